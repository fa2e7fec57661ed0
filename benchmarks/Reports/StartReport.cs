namespace KernelGen.Benchmarks.Reports;

/// <summary>The cost of <c>Reset</c> beside that of filling ten times the depth, which it must not pass.</summary>
internal static class StartReport
{
    public static void Print()
    {
        // At 43,700 steps the FFT has just doubled, so it is at its longest for the depth.
        int[] depths = [512, 4096, 43_700, 65_536];
        Markdown.Table(
            "`Reset` in µs, and in brackets as a share of `Fill` of 10 times the depth", depths.Select(depth => $"{depth:N0}"));
        Row("delta, generated", [(512, new Delta512(1)), (4096, new Delta4096(1)), null, (65_536, new Delta65536(1))]);
        Row("step, generated", [(512, new Step512(1)), (4096, new Step4096(1)), null, (65_536, new Step65536(1))]);
        Row("table, generated", [null, (4096, new Table4096(1)), null, (65_536, new Table65536(1))]);
        AtRunTime("delta", depth => Sampled(depth, MemoryKernel.Delta(1, 1)));
        AtRunTime("step", depth => Sampled(depth, MemoryKernel.Step(4, 1)));
        AtRunTime("table", depth => DepthReport.RandomTable(depth));
        AtRunTime("delta and 20 exponentials", depth => Sampled(
            depth, [MemoryKernel.Delta(0.5, 1), .. Enumerable.Range(1, 20).Select(i => MemoryKernel.Exponential(0.1, i))]));

        Workload[] shallow = [.. Workload.Standard.SkipLast(1)];
        Markdown.Table("Shorter memories", [.. shallow.Select(workload => workload.Name), "table64"]);
        PrintResets([.. shallow.Select(workload => workload.Create()), DepthReport.RandomTable(64).CreateSimulator(1)]);
        PrintLongMemories();

        void AtRunTime(string name, Func<int, DiscreteModel> model) =>
            Row($"{name}, `CreateSimulator`", [.. depths.Select(depth => (depth, model(depth).CreateSimulator(1)))]);
    }

    private static void PrintLongMemories()
    {
        DiscreteModel[] models =
        [
            DiscreteModel.ApproximateSpectrum(omega => 1 / omega, timeStep: 1, depth: 1e10, tolerance: 0.005),
            Exponentials(states: 18, depth: 7),
            Exponentials(states: 64, depth: 1),
            Exponentials(states: 64, depth: 7),
            Exponentials(states: 64, depth: 31),
        ];
        Markdown.Table(
            "Long memories: exponential states + steps of other memory",
            models.Select(model => $"{model.Filter.States} + {model.Filter.Order}"));
        PrintResets([.. models.Select(model => model.CreateSimulator(1))]);
    }

    private static void PrintResets(IMemoryProcess[] processes) => Markdown.Row(
        "`Reset`, µs",
        Timing.Nanoseconds([.. processes.Select(process => (Action)(() => process.Reset(1)))]).Select(time => time / 1e3));

    // The rates span nine decades.
    private static DiscreteModel Exponentials(int states, int depth) => Sampled(depth, [
        MemoryKernel.Delta(0.1, 1),
        .. Enumerable.Range(0, states).Select(i => Math.Pow(10, -9.0 * i / states))
            .Select(rate => MemoryKernel.Exponential(0.01 * rate, rate))]);

    private static DiscreteModel Sampled(int depth, params MemoryKernel[] kernels) =>
        new MemoryModel(0, 1, kernels).Discretize(1.0 / depth);

    private static void Row(string name, (int Depth, IMemoryProcess Process)?[] cells) =>
        Markdown.Row(name, cells.Select(cell => cell is var (depth, process) ? Cell(depth, process) : "–"));

    // Fill reuses a short buffer, as in the other reports, so it does not wait for memory.
    private static string Cell(int depth, IMemoryProcess process)
    {
        double[] buffer = new double[Workload.Samples];
        double[] seconds = Timing.Fastest(
            Math.Max(15, 500_000 / depth), () => Timing.Seconds(Reset), () => Timing.Seconds(Fill));
        return $"{Markdown.Figure(1e6 * seconds[0])} ({seconds[0] / seconds[1]:F2})";

        void Reset() => process.Reset(1);

        void Fill()
        {
            for (int left = 10 * depth; left > 0; left -= buffer.Length)
                process.Fill(buffer.AsSpan(0, Math.Min(left, buffer.Length)));
        }
    }
}
