using System.Globalization;
using System.Runtime.InteropServices;

namespace KernelGen.Benchmarks.Reports;

/// <summary>
/// <c>DiscreteModel.Fit</c> beside statsmodels and R, on one series. Only KernelGen also tests its residuals.
/// </summary>
internal static class FitReport
{
    private const int Length = 10_000_000, Order = 100;

    public static void Print()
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

    private static void PrintRow(double[] series, string file, FitMethod method, string name)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        double[] coefficients = DiscreteModel.Fit(series, 1, Order, method).Model.Coefficients(Order);
        double bytes = (double)(GC.GetAllocatedBytesForCurrentThread() - before) / Length;
        double Own(double[] values) => Timing.Seconds(() => DiscreteModel.Fit(values, 1, Order, method));

        // A peer's time counts only if it found the same model.
        double Peer(string program, string script)
        {
            string output = Shell.Run(program, [Shell.Peer(script), file, $"{Order}", name]);
            double[] numbers = [.. output.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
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
