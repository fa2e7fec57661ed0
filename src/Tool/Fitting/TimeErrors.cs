using System.Text.RegularExpressions;
using KernelGen.Tool.Input;
using KernelGen.Tool.Input.Timing;

namespace KernelGen.Tool.Fitting;

/// <summary>Turns the time errors x of a clock into its fractional frequency, y_n = (x_(n+1) − x_n)/Δt.</summary>
internal static partial class TimeErrors
{
    private static readonly string[] Angles = ["rad", "radian", "radians", "deg", "degree", "degrees", "cycle", "cycles"];
    private static readonly string[] Lengths = ["m", "km", "cm", "mm", "um", "µm", "μm", "nm", "metre", "metres", "meter", "meters", "ft", "feet", "inch", "inches"];

    /// <summary>The errors are in seconds, unless their title shows another unit. A difference across a gap is a gap.</summary>
    public static Recording ToFrequency(Recording errors, List<string> warnings)
    {
        if (errors.IsRegridded)
            throw new ToolException("--phase needs time errors at even times, but these are uneven. If only the stamps are, give --time none --dt STEP.");
        if (TimeUnits.Words(errors.Column).Intersect(Angles).Any())
            throw new ToolException($"--phase takes time errors, but {errors.Source} holds an angle. Divide it by the angle through which the carrier turns in a second first.");
        if (TimeUnits.Words(errors.Column).Skip(1).TakeLast(1).Intersect(Lengths).Any())
            throw new ToolException($"--phase takes time errors, but {errors.Source} holds a length. Divide it by the speed of light first.");
        if (UnitIntervals().IsMatch(errors.Column))
            throw new ToolException($"--phase takes time errors, but {errors.Source} holds unit intervals. Divide it by the symbol rate first.");
        string? titled = TimeUnits.InTitle(errors.Column, isTime: true);
        string unit = titled ?? "s";
        if (titled is null && errors.Column.AsSpan().ContainsAny("([/"))
            warnings.Add($"The time errors in {errors.Source} are taken to be in seconds, because its title shows no unit of time.");
        else if (unit != "s")
            warnings.Add($"The time errors in {errors.Source} are taken to be in {unit}, as its title says.");

        double scale = TimeUnits.Seconds(unit) / SecondsOf.Step(errors, "--phase");
        Span<double> values = errors.Values.Span;
        for (int n = 0; n + 1 < values.Length; n++)
            values[n] = (values[n + 1] - values[n]) * scale;
        return errors.With(errors.Values[..^1]) is { Count: > 0 } frequency ? frequency
            : throw new ToolException($"--phase needs time errors that are one step apart, but {errors.Source} has none.");
    }

    [GeneratedRegex(@"(?<!\p{L})m?UI(pp|rms)?(?!\p{L})|unit.?interval", RegexOptions.IgnoreCase)]
    private static partial Regex UnitIntervals();
}
