using System.Globalization;

namespace KernelGen.Benchmarks.Reports;

/// <summary>
/// <c>MonteCarlo</c> on two threads beside two independent processes, which share nothing but the machine and so show
/// the most that a second core can give.
/// </summary>
internal static class MonteCarloReport
{
    public const string Child = "montecarlo-rate";

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.2), Window = TimeSpan.FromSeconds(0.8);

    public static void Print()
    {
        Markdown.Table(
            "Monte Carlo on the step kernel",
            "one thread, ns a sample",
            "two threads",
            "two processes",
            "threads/processes");
        foreach ((string method, int steps) in ((string, int)[])[("Measure", 64), ("Measure", 4096), ("Moments", 4096)])
        {
            double Rate(int processes, int threads)
            {
                // All are timed from the same moment, after each has warmed up.
                string start = $"{(DateTime.UtcNow + WarmUp).Ticks}";
                return Task.WhenAll(Enumerable.Range(0, processes).Select(
                    _ => Task.Run(
                        () => Shell.Number(
                            "dotnet", Shell.Self, Child, method, $"{steps}", $"{threads}", start)))).Result.Sum();
            }

            double[] times = Timing.Fastest(7, () => 1e9 / Rate(1, 1), () => 1e9 / Rate(1, 2), () => 1e9 / Rate(2, 1));
            Markdown.Row(
                $"`{method}`, {steps:N0} steps",
                Markdown.Figure(times[0]),
                $"{times[0] / times[1]:F2}×",
                $"{times[0] / times[2]:F2}×",
                $"{100 * times[2] / times[1]:F0}%");
        }
    }

    /// <summary>In a process of its own: prints the samples a second of whole runs, with the start of their threads.</summary>
    public static void PrintRate(string[] arguments)
    {
        long Number(int index) => long.Parse(arguments[index], CultureInfo.InvariantCulture);

        // A run takes about a third of a second on one thread.
        long paths = 200_000_000 / (Number(1) + 512);
        var job = new MonteCarlo(() => new Step(0)) { Paths = paths, Steps = (int)Number(1), Threads = (int)Number(2) };
        Action run = arguments[0] == "Moments" ? () => job.Moments() : () => job.Measure(path => path[0] * path[^1]);
        int RunUntil(DateTime end)
        {
            int runs = 0;
            for (; runs == 0 || DateTime.UtcNow < end; runs++)
                run();
            return runs;
        }

        RunUntil(new(Number(3)));
        int timed = 0;
        double seconds = Timing.Seconds(() => timed = RunUntil(DateTime.UtcNow + Window));
        Console.WriteLine(timed * job.Paths * job.Steps / seconds);

        // The other process may still be timing, and must not find a core free.
        RunUntil(DateTime.UtcNow);
    }
}
