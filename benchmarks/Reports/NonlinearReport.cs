namespace KernelGen.Benchmarks.Reports;

/// <summary>What a distribution and a response cost, beside Gaussian and linear processes.</summary>
internal static partial class NonlinearReport
{
    public static void Print()
    {
        (string Name, IMemoryProcess Process, DiscreteModel Gaussian)[] cases =
        [
            ("Weibull, 0.5^lag", new ShortWeibull(1), ShortWeibull.Discrete),
            ("two values, 0.5^lag", new ShortTelegraph(1), ShortTelegraph.Discrete),
            ("Weibull, 0.9^lag", new Weibull(1), Weibull.Discrete),
            ("Weibull, 0.9^lag, `Tolerance` 0.01", new LooseWeibull(1), LooseWeibull.Discrete),
        ];
        IMemoryProcess[] others = [new Linear(1), new Explicit(1), new Implicit(1)];
        double[] times = DepthReport.PerSample(
            [.. cases.SelectMany(one => (IMemoryProcess[])[one.Process, one.Gaussian.CreateSimulator(1)]), .. others]);
        double[] responses = times[^others.Length..];

        Markdown.Table("`Fill` with a distribution", "ns a sample", "times its own Gaussian recurrence", "times a Gaussian step kernel");
        for (int i = 0; i < cases.Length; i++)
        {
            double time = times[2 * i];
            Markdown.Row(cases[i].Name, Markdown.Figure(time), Markdown.Figure(time / times[2 * i + 1]) + "×", Markdown.Figure(time / responses[0]) + "×");
        }

        Markdown.Table("`Fill` with the response v/(1 + v²)", "linear step kernel", "delta kernel", "step kernel, which is implicit");
        Markdown.Row("ns a sample", responses);
    }

    private static double WeibullQuantile(double p) => 8 * Math.Sqrt(-Math.Log(1 - p));

    [MemoryProcess(1), PrescribedCorrelation(Values = [1, 0.5]), PrescribedDistribution(Function = nameof(Q))]
    private sealed partial class ShortWeibull
    {
        private static double Q(double p) => WeibullQuantile(p);
    }

    [MemoryProcess(1), PrescribedCorrelation(Values = [1, 0.5]), PrescribedDistribution(Values = [-1, 1])]
    private sealed partial class ShortTelegraph;

    [MemoryProcess(1), PrescribedCorrelation(Function = nameof(C), Depth = 100), PrescribedDistribution(Function = nameof(Q))]
    internal sealed partial class Weibull
    {
        private static double C(double t) => Math.Pow(0.9, t);

        private static double Q(double p) => WeibullQuantile(p);
    }

    [MemoryProcess(1), PrescribedCorrelation(Function = nameof(C), Depth = 100, Tolerance = 0.01), PrescribedDistribution(Function = nameof(Q))]
    private sealed partial class LooseWeibull
    {
        private static double C(double t) => Math.Pow(0.9, t);

        private static double Q(double p) => WeibullQuantile(p);
    }

    [MemoryProcess(0.025), StepKernel(4, 1)]
    private sealed partial class Linear;

    [MemoryProcess(0.025, Damping = 1, Response = nameof(G)), DeltaKernel(1, 1)]
    private sealed partial class Explicit
    {
        private static double G(double v) => v / (1 + v * v);
    }

    [MemoryProcess(0.025, Damping = 1, Response = nameof(G)), StepKernel(4, 1)]
    internal sealed partial class Implicit
    {
        private static double G(double v) => v / (1 + v * v);
    }
}
