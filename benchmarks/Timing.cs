using System.Diagnostics;

namespace KernelGen.Benchmarks;

/// <summary>Times things in turns, so that a change in the machine's load falls on all of them alike.</summary>
internal static class Timing
{
    /// <summary>Nanoseconds for one call of each action, in its fastest round.</summary>
    public static double[] Nanoseconds(params Action[] actions) => Fastest(15, [.. actions.Select(Timer)]);

    /// <summary>Warms an action up, and returns what times one round of it in nanoseconds a call.</summary>
    public static Func<double> Timer(Action action)
    {
        // Long enough for tiered compilation to reach its last tier.
        int calls = (int)Math.Clamp(2e5 / Round(action, 1, 0.3), 1, 10_000);
        return () => Round(action, calls, 0.02);
    }

    /// <summary>
    /// The least of each measure. Neighbours on a shared host only ever add time, and they slow vector code and scalar
    /// code by different amounts, so short measures are compared undisturbed.
    /// </summary>
    public static double[] Fastest(int rounds, params Func<double>[] measures) => InTurns(rounds, measures, Enumerable.Min);

    public static double[] Medians(int rounds, params Func<double>[] measures) => InTurns(rounds, measures, Median);

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }

    private static double[] InTurns(int rounds, Func<double>[] measures, Func<IEnumerable<double>, double> summarise)
    {
        double[][] results = [.. Enumerable.Range(0, rounds).Select(_ => measures.Select(measure => measure()).ToArray())];
        return [.. measures.Select((_, i) => summarise(results.Select(round => round[i])))];
    }

    private static double Round(Action action, int calls, double seconds)
    {
        long start = Stopwatch.GetTimestamp(), count = 0;
        do
        {
            for (int i = 0; i < calls; i++)
                action();
            count += calls;
        }
        while (Stopwatch.GetElapsedTime(start).TotalSeconds < seconds);
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / count;
    }
}
