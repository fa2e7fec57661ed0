using System.Diagnostics;
using System.Globalization;

namespace KernelGen.Benchmarks.Embedded;

/// <summary>The measures that need a program of their own. This folder is built again as one, for .NET and for Mono.</summary>
internal static class SmallProgram
{
    public const string FirstSample = "first-sample", Fill = "fill";

    public static void Run(string measure)
    {
        double[] figures = measure == FirstSample ? [FirstSampleMilliseconds()] : FillNanoseconds();
        Console.WriteLine(string.Join(" ", figures.Select(figure => figure.ToString(CultureInfo.InvariantCulture))));
    }

    // Behind a delegate, the struct is loaded and compiled only after the clock has started.
    private static double FirstSampleMilliseconds() => Milliseconds(() => new Gust(seed: 1).Next());

    // The plain loop, the struct, and the two classes, each in its fastest round.
    private static double[] FillNanoseconds()
    {
        double[] path = new double[100_000];
        var (plain, value, damping, step) = (new PlainGusts(), new Gust(seed: 1), new GustClass(seed: 1), new StepClass(seed: 1));
        Action[] fills = [() => plain.Fill(path), () => value.Fill(path), () => damping.Fill(path), () => step.Fill(path)];
        double[][] rounds = [.. Enumerable.Range(0, 100).Select(_ => fills.Select(Milliseconds).ToArray())];
        return [.. fills.Select((_, i) => rounds.Min(round => round[i]) * 1e6 / path.Length)];
    }

    private static double Milliseconds(Action action)
    {
        var clock = Stopwatch.StartNew();
        action();
        return clock.Elapsed.TotalMilliseconds;
    }
}
