using System.Diagnostics;

namespace KernelGen.Benchmarks;

/// <summary>Times things in turns, so that a change in the machine's load falls on all of them alike.</summary>
internal static class Timing
{
    /// <summary>Nanoseconds for one call of each action, undisturbed.</summary>
    public static double[] Nanoseconds(params Action[] actions) => Undisturbed([.. actions.Select(Timer)]);

    /// <summary>Warms an action up, and returns what times about a millisecond of it, in nanoseconds a call.</summary>
    public static Func<double> Timer(Action action)
    {
        // Long enough for tiered compilation to reach its last tier.
        int calls = (int)Math.Clamp(2e4 / Round(action, 1, 0.3), 1, 10_000);
        return () => Round(action, calls, 0.001);
    }

    /// <summary>
    /// The tenth fastest round in a hundred, of rounds that go on for some seconds. Neighbours on a shared host only ever add time, and
    /// they slow vector code and scalar code by different amounts, so measures are compared undisturbed.
    /// </summary>
    public static double[] Undisturbed(params Func<double>[] timers)
    {
        double round = Seconds(() => Array.ForEach(timers, timer => timer()));
        return InTurns((int)Math.Clamp(0.5 * timers.Length / round, 20, 500), timers, times => times.Order().ElementAt(times.Count() / 10));
    }

    /// <summary>The least of each measure, for those that take too long to have many rounds.</summary>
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
