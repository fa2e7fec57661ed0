namespace KernelGen.Benchmarks.Reports;

/// <summary>Short paths in <c>MonteCarlo.Measure</c> on one thread, beside a long one and beside C.</summary>
internal static class ShortPathsReport
{
    public const string Child = "short-here";

    private const int LongSteps = 8192, SamplesOfARun = 1 << 20;

    public static void Print() => Console.Write(Shell.WithoutAvx512(Child));

    public static void PrintHere()
    {
        (string Label, Func<IMemoryProcess> Create, string InC, int Steps)[] cases =
        [
            ("damping alone", () => new NoMemory(0), "damped_paths", 64), ("damping alone", () => new NoMemory(0), "damped_paths", 252),
            ("step", () => new Step(0), "step_paths", 64), ("step", () => new Step(0), "step_paths", 252),
            ("fractional noise", () => new Fractional252(0), "fractional_paths", 252),
        ];
        double[][] times =
        [
            .. Timing.Undisturbed([.. cases.SelectMany(one => (Func<double>[])[Timer(one.Create, one.Steps), Timer(one.Create, LongSteps), Peers.PathsInC(one.InC, one.Steps)])]).Chunk(3),
        ];
        Markdown.Table("Short paths", "steps", "ns a sample", "over a sample of a long path", "times as fast as C");
        foreach ((var one, double[] time) in cases.Zip(times))
            Markdown.Row(one.Label, $"{one.Steps}", Markdown.Figure(time[0]), Markdown.Figure(time[0] / time[1]) + "×", Markdown.Figure(time[2] / time[0]) + "×");
    }

    // One process serves all runs, so that making it does not count.
    private static Func<double> Timer(Func<IMemoryProcess> create, int steps)
    {
        IMemoryProcess process = create();
        var job = new MonteCarlo(() => process) { Paths = SamplesOfARun / steps, Steps = steps, Threads = 1 };
        Func<double> timer = Timing.Timer(() => job.Measure(path => path[0] * path[^1]));
        return () => timer() / (job.Paths * steps);
    }
}
