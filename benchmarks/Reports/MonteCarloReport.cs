using System.Diagnostics;
using System.Globalization;

namespace KernelGen.Benchmarks.Reports;

/// <summary>
/// <c>MonteCarlo</c> on two threads beside two independent processes, which share nothing but the machine and so show
/// the most that a second core can give.
/// </summary>
internal static class MonteCarloReport
{
    public const string Child = "montecarlo-rate";

    private const int WarmUp = 2, Rounds = 21;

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
            using Process first = Start(method, steps), second = Start(method, steps);

            // The host's load drifts over seconds, so each ratio is taken within a round.
            (double One, double Threads, double Processes)[] rounds =
            [
                .. Enumerable.Range(0, WarmUp + Rounds).Select(_ => (Rate(1, first), Rate(2, first), Rate(1, first, second))),
            ];
            rounds = rounds[WarmUp..];
            Markdown.Row(
                $"`{method}`, {steps:N0} steps",
                Markdown.Figure(1e9 / Timing.Median(rounds.Select(rate => rate.One))),
                $"{Timing.Median(rounds.Select(rate => rate.Threads / rate.One)):F2}×",
                $"{Timing.Median(rounds.Select(rate => rate.Processes / rate.One)):F2}×",
                $"{100 * Timing.Median(rounds.Select(rate => rate.Threads / rate.Processes)):F0}%");
            first.StandardInput.Close();
            second.StandardInput.Close();
        }
    }

    /// <summary>
    /// In a process of its own: for each number of threads that it reads, prints the samples a second of one whole run,
    /// with the start of its threads.
    /// </summary>
    public static void PrintRates(string method, int steps)
    {
        // A run takes about a second on one thread. The system takes some milliseconds to find a new thread a core.
        long paths = 600_000_000 / (steps + 512);
        while (Console.ReadLine() is string line)
        {
            int threads = int.Parse(line, CultureInfo.InvariantCulture);
            var job = new MonteCarlo(() => new Step(0)) { Paths = paths, Steps = steps, Threads = threads };
            Action run = method == "Moments" ? () => job.Moments() : () => job.Measure(path => path[0] * path[^1]);
            Console.WriteLine(paths * steps / Timing.Seconds(run));
        }
    }

    private static Process Start(string method, int steps) => Process.Start(
        new ProcessStartInfo("dotnet", [Shell.Self, Child, method, $"{steps}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;

    private static double Rate(int threads, params Process[] processes)
    {
        foreach (Process process in processes)
            process.StandardInput.WriteLine(threads);
        return processes.Sum(process => double.Parse(
            process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("A Monte Carlo process has ended."),
            CultureInfo.InvariantCulture));
    }
}
