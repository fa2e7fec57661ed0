using System.Diagnostics;

namespace KernelGen.Benchmarks.Reports;

/// <summary>The cost of every way to call a process but <c>Stepper</c> and <c>Reset</c>.</summary>
internal static class CallsReport
{
    private static readonly Workload[] Workloads =
    [
        .. Workload.Standard,
        new("table65536", () => new Table65536(1), () => Table65536.Discrete, () => new Table65536.Ensemble(Workload.Paths, 1).Step,
            () => Workload.Loop(new Table65536(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
    ];

    public static void Print()
    {
        Markdown.Table("The cost of each call", Workloads.Select(workload => workload.Name));
        double[][] times = [.. Timing.Undisturbed([.. Workloads.SelectMany(Measures)]).Chunk(3)];
        Markdown.Row("`Fill`, ns a sample", times.Select(time => time[0] / Workload.Samples));
        Markdown.Row("`Next` over `Fill`", times.Select(time => time[1] / time[0]), "×");
        Markdown.Row(
            "`Ensemble.Step` of 1,024 paths over `Fill`",
            times.Select(
                time => time[2] == 0 ? "–" : Markdown.Figure(time[2] / Workload.Paths / (time[0] / Workload.Samples)) + "×"));
        Markdown.Row("slowest `Next`, µs", Workloads.Select(workload => SlowestNext(workload.Create())));
        Markdown.Row("memory of one path, KB", Workloads.Select(Kilobytes));
    }

    // The deep tables have no ensemble here: its cost grows with their depth.
    private static Func<double>[] Measures(Workload workload) =>
    [
        Timing.Timer(Workload.FillOf(workload.Create())),
        Timing.Timer(workload.NextLoop()),
        workload.Discrete().Recurrence.Order > 1000 ? () => 0 : Timing.Timer(workload.EnsembleStep()),
    ];

    // The work repeats with the position in the path, while interruptions by the system do not. So each position
    // counts with its median over several runs, and the slowest position is reported.
    private static double SlowestNext(IMemoryProcess process)
    {
        const int Positions = 140_000, Runs = 5;
        long[][] ticks = [.. Enumerable.Range(0, Positions).Select(_ => new long[Runs])];
        for (int run = 0; run < Runs; run++)
        {
            process.Reset(run);
            foreach (long[] position in ticks)
            {
                long start = Stopwatch.GetTimestamp();
                process.Next();
                position[run] = Stopwatch.GetTimestamp() - start;
            }
        }

        return ticks.Max(position => Timing.Median(position.Select(tick => tick * 1e6 / Stopwatch.Frequency)));
    }

    private static double Kilobytes(Workload workload)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        workload.Create();
        return (GC.GetAllocatedBytesForCurrentThread() - before) / 1024.0;
    }
}
