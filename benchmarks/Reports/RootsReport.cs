using KernelGen.Compiler;

namespace KernelGen.Benchmarks.Reports;

/// <summary>What the analysis of a model costs. Five roots of a delta or step model must take under 10 ms.</summary>
internal static class RootsReport
{
    public static void Print()
    {
        Markdown.Table(
            "Milliseconds to analyse a new model",
            ["five roots", "regime", "thresholds", "variance", "one more C(t)", "error of Δt"]);
        Row("delta", 0, MemoryKernel.Delta(1, 1), timeStep: 0.025);
        Row("step", 0, MemoryKernel.Step(4, 1), timeStep: 0.025);
        Row("exponential", 1.96, MemoryKernel.Exponential(0.74, 0.24), timeStep: 0.1);
        foreach (int steps in (int[])[200, 4096, 65_536])
            Row($"random table of {steps:N0} steps", 1, RandomTable(steps, 0.01), timeStep: 0.01);
    }

    private static void Row(string name, double damping, MemoryKernel kernel, double timeStep)
    {
        // A model keeps its answers, so each question goes to a new one.
        MemoryModel New() => new(damping, 1, kernel);
        MemoryModel used = New();
        DiscreteModel discrete = used.Discretize(timeStep);
        Action[] questions =
        [
            () => New().Roots(5),
            () => _ = New().Regime,
            () => New().Thresholds(),
            () => _ = New().Variance,
            () => used.Correlation(1.3),
            () => TimeStepAdvice.Error(New(), discrete, rescaled: false),
        ];
        Markdown.Row(name, Timing.Medians(3, [.. questions.Select(Timing.Timer)]).Select(time => time / 1e6));
    }

    // Scaled so that its transform is about a tenth of the damping at any depth.
    private static MemoryKernel RandomTable(int steps, double spacing)
    {
        var random = new Random(steps);
        double height = 0.4 / spacing / Math.Sqrt(steps);
        double[] values = [.. Enumerable.Range(0, steps + 1).Select(_ => height * (random.NextDouble() - 0.5))];
        return MemoryKernel.Tabulated(values, spacing);
    }
}
