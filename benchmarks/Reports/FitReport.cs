using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace KernelGen.Benchmarks.Reports;

/// <summary>
/// Each kind of fit on a long series, and <c>DiscreteModel.Fit</c> at a given order beside statsmodels and R. Only
/// KernelGen also tests its residuals.
/// </summary>
internal static class FitReport
{
    public const string Child = "fit-kind";

    private const int Length = 10_000_000, Order = 100;

    private static readonly MemoryModel Stepped = new(1, 1, MemoryKernel.Step(2, 1));

    private static readonly (string Name, Func<DiscreteModel> Source, Action<double[], double> Fit)[] Kinds =
    [
        ("ar, step kernel at 0.05", () => Stepped.Discretize(0.05), (series, step) => DiscreteModel.Fit(series, step)),
        ("ar, step kernel at 0.001", () => Stepped.Discretize(0.001), (series, step) => DiscreteModel.Fit(series, step)),
        ("ar, gyro", Gyro, (series, step) => DiscreteModel.Fit(series, step)),
        ("ou", () => new MemoryModel(1, 1).Discretize(0.001), (series, step) => MemoryModel.Fit(series, step)),
        Continuous("delta", new(0.5, 1, MemoryKernel.Delta(1, 2)), KernelKind.Delta),
        Continuous("step", Stepped, KernelKind.Step),
        Continuous("exponential", new(0.5, 1, MemoryKernel.Exponential(3, 1.5)), KernelKind.Exponential),
        ("sensor", Gyro, (series, step) => SensorModel.Fit(series, step)),
    ];

    /// <summary>Each fit has a fresh process, so its time includes compilation, and its memory the series.</summary>
    public static void PrintKinds()
    {
        Markdown.Table(
            $"Each kind of fit on {Length:N0} samples (the targets are 10 s and 1,000 MB)", "s", "peak MB", "with 5% gaps, s", "peak MB");
        foreach ((string name, _, _) in Kinds)
            Markdown.Row(name, [.. Measure(name, "0"), .. Measure(name, "0.05")]);

        static double[] Measure(string name, string gaps) => Numbers(Shell.Run("dotnet", [Shell.Self, Child, name, gaps]));
    }

    /// <summary>The seconds and the peak megabytes of one fit in this process.</summary>
    public static void PrintKind(string name, double gaps)
    {
        (_, Func<DiscreteModel> source, Action<double[], double> fit) = Kinds.Single(kind => kind.Name == name);
        DiscreteModel model = source();
        double[] series = new double[Length];
        model.CreateSimulator(seed: 1).Fill(series);
        var random = new Random(1);
        for (int i = 0; i < Length; i++)
            series[i] = random.NextDouble() < gaps ? double.NaN : series[i];

        double seconds = Timing.Seconds(() => fit(series, model.TimeStep));
        using var process = Process.GetCurrentProcess();
        Console.Write($"{seconds} {process.PeakWorkingSet64 / 1e6}");
    }

    public static void PrintPeers()
    {
        double[] series = new double[Length];
        new Step(seed: 1).Fill(series);
        string file = Path.Combine(Shell.Scratch, "series.bin");
        File.WriteAllBytes(file, MemoryMarshal.AsBytes(series.AsSpan()));
        try
        {
            Markdown.Table(
                $"Fitting {Length:N0} samples at order {Order}",
                "KernelGen, s", "statsmodels, s", "R, s", "against the faster", "bytes a sample", "with 5% gaps, s");
            PrintRow(series, file, FitMethod.Burg, "burg");
            PrintRow(series, file, FitMethod.YuleWalker, "yule-walker");
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static DiscreteModel Gyro() => new SensorModel(1e-3, 2e-4, 2e-5).Discretize(0.005, 1e6);

    private static (string, Func<DiscreteModel>, Action<double[], double>) Continuous(string name, MemoryModel model, KernelKind kind) =>
        (name, () => model.Discretize(0.001), (series, step) => MemoryModel.Fit(series, step, kind));

    private static double[] Numbers(string output) =>
        [.. output.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    private static void PrintRow(double[] series, string file, FitMethod method, string name)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        double[] coefficients = DiscreteModel.Fit(series, 1, Order, method).Model.Coefficients(Order);
        double bytes = (double)(GC.GetAllocatedBytesForCurrentThread() - before) / Length;
        double Own(double[] values) => Timing.Seconds(() => DiscreteModel.Fit(values, 1, Order, method));

        // A peer's time counts only if it found the same model.
        double Peer(string program, string script)
        {
            double[] numbers = Numbers(Shell.Run(program, [Shell.Peer(script), file, $"{Order}", name]));
            return numbers.Length == Order + 1
                && coefficients.Zip(numbers.Skip(1)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6)
                ? numbers[0]
                : throw new InvalidOperationException($"{script} found other coefficients for {name}.");
        }

        double[] seconds = Timing.Medians(
            3, () => Own(series), () => Peer("/usr/bin/python3", "fit_statsmodels.py"), () => Peer("Rscript", "fit.R"));
        var random = new Random(1);
        double gaps = Own([.. series.Select(value => random.NextDouble() < 0.05 ? double.NaN : value)]);
        string ratio = Markdown.Figure(Math.Min(seconds[1], seconds[2]) / seconds[0]) + "×";
        Markdown.Row($"{method}", [.. seconds.Select(Markdown.Figure), ratio, Markdown.Figure(bytes), Markdown.Figure(gaps)]);
    }
}
