using KernelGen.Tables;
using KernelGen.Tool.Fitting.Means;

namespace KernelGen.Tool.Fitting;

/// <summary>Writes the members of an emitted class that give the mean of the data.</summary>
/// <param name="declaration">The class. Its unit of time may differ from the recording's.</param>
/// <param name="columns">The column of each channel.</param>
/// <param name="means">The constant mean of each.</param>
internal sealed class MeanWriter(ClassDeclaration declaration, StudiedColumn[] columns, IReadOnlyList<double> means)
{
    public static readonly string[] Names = ["Mean", "MeanAt"];

    private bool HasCurve => columns[0].Removed is not null;

    /// <summary>The time between two values of the recording, in the unit of the class.</summary>
    private double Step => declaration.TimeUnit == "s" ? columns[0].Recording.StepInSeconds ?? columns[0].Recording.TimeStep : columns[0].Recording.TimeStep;

    /// <summary>The lines of the class's body.</summary>
    public IEnumerable<string> Lines() => (declaration.Distribution is not null && !HasCurve ? [] : Constants()).Concat(HasCurve ? Curve() : [])
        .Select(line => line.Length == 0 ? line : $"    {line}");

    private static string Sum(double value) => value < 0 ? $"- {-value:R}" : $"+ {value + 0.0:R}";

    private static string Real(double value) => $"{value + 0.0:R}" is var text && text.All(c => char.IsAsciiDigit(c) || c == '-') ? $"{text}.0" : $"{value:R}";

    private IEnumerable<string> Constants()
    {
        string about = HasCurve ? "without its trend and cycles." : "The samples have mean zero, so add it to them.";
        if (columns.Length == 1)
            return [$"/// <summary>The mean of the data{(HasCurve ? "," : ".")} {about}</summary>", $"public const double Mean = {means[0]:R};"];
        return
        [
            $"/// <summary>The mean of each channel in the data{(HasCurve ? "," : ".")} {about}</summary>",
            "public static readonly double[] Means =",
            "{",
            .. columns.Select((column, i) => $"    {means[i]:R}, // Channel {i} is {Format.OneLine(column.Recording.Source)}."),
            "};",
        ];
    }

    private IEnumerable<string> Curve()
    {
        Cycle[] cycles = [.. columns.SelectMany(column => column.Removed!.Cycles)];
        string unit = declaration.TimeUnit is null ? "" : $" (in {declaration.TimeUnit})";
        string use = declaration.Distribution is null ? "The samples have mean zero, so add it to them." : "The samples have the constant mean, so add MeanAt(t) - Mean to them.";
        return
        [
            .. cycles.SelectMany(Harmonics),
            "",
            "/// <summary>",
            $"/// The mean of the data with its trend and cycles, at the time t{unit} after the first row.",
            $"/// {use}",
            "/// </summary>",
            .. columns.Length == 1 ? (string[])["public static double MeanAt(double t) =>", $"    {Formula(0, "Mean")};"] :
            [
                "public static double MeanAt(double t, int channel) => channel switch",
                "{",
                .. columns.Select((_, i) => $"    {i} => {Formula(i, $"Means[{i}]")},"),
                "    _ => throw new global::System.ArgumentOutOfRangeException(nameof(channel)),",
                "};",
            ],
            .. cycles is [] ? [] : (string[])
            [
                "",
                "// The harmonics are added by Horner's rule in the complex number e^(i·angle).",
                "private static double _Cycle(double turns, double[] harmonics)",
                "{",
                "    double angle = 2 * global::System.Math.PI * (turns % 1);",
                "    double cos = global::System.Math.Cos(angle), sin = global::System.Math.Sin(angle), real = 0, imaginary = 0;",
                "    for (int k = harmonics.Length - 2; k >= 0; k -= 2)",
                "    {",
                "        double x = real + harmonics[k], y = imaginary - harmonics[k + 1];",
                "        real = x * cos - y * sin;",
                "        imaginary = x * sin + y * cos;",
                "    }",
                "",
                "    return real;",
                "}",
            ],
        ];
    }

    private IEnumerable<string> Harmonics(Cycle cycle, int index) =>
    [
        "",
        $"// The cosine and the sine of each harmonic of the period {Format.Time(cycle.Period * Step, declaration.TimeUnit)}.",
        $"private static readonly double[] _cycle{index} =",
        "{",
        .. cycle.Delayed(columns[0].Recording.Start).Harmonics.Select(harmonic => $"    {harmonic.Real + 0.0:R}, {0.0 - harmonic.Imaginary:R},"),
        "};",
    ];

    private string Formula(int channel, string mean)
    {
        MeanCurve curve = columns[channel].Removed!;
        string line = curve.Slope is double slope ? $" {Sum(slope / Step)} * (t - {Real((curve.Centre + columns[0].Recording.Start) * Step)})" : "";
        return mean + line + string.Concat(curve.Cycles.Select((cycle, i) =>
            $" + _Cycle(t / {Real(DecimalNumbers.ToDigits(cycle.Period * Step, 15))}, _cycle{channel * curve.Cycles.Length + i})"));
    }
}
