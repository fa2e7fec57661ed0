using KernelGen.Planning;

namespace KernelGen.Benchmarks.Reports;

/// <summary>Each loop forced on the same recurrences. The planner's costs come from here; a star marks its choice.</summary>
internal static class CrossoversReport
{
    public static void Print()
    {
        Compare(
            "dense table of this depth",
            [16, 24, 32, 40, 48, 56, 63, 128, 512, 1024, 4096],
            depth => DepthReport.RandomTable(depth));
        Compare(
            "table of 4,096 steps with this many taps",
            [2, 4, 8, 16, 32, 64, 128, 256],
            taps => DepthReport.RandomTable(4096, lag => lag % (4096 / taps) == 0));
    }

    private static void Compare(string title, int[] sizes, Func<int, DiscreteModel> build)
    {
        DiscreteModel[] models = [.. sizes.Select(build)];
        Markdown.Table($"Nanoseconds a sample for a {title}", sizes.Select(size => $"{size:N0}"));
        Row("eight steps at once", model => LoopPlanner.InBlocks(model.Recurrence));
        Row("FFT", model => LoopPlanner.ByFourier(model.Recurrence));

        void Row(string label, Func<DiscreteModel, LoopPlan> plan)
        {
            double[] times = DepthReport.PerSample(models.Select(model =>
            {
                BlockSimulator simulator = CompilerServices.Simulators.Factory(new(model, model.Start), plan(model))();
                simulator.Reset(1);
                return simulator;
            }));
            Markdown.Row(
                label,
                models.Select(
                    (model, i) =>
                        Markdown.Figure(times[i]) + (LoopPlanner.Plan(model.Recurrence).Kind == plan(model).Kind ? "*" : "")));
        }
    }
}
