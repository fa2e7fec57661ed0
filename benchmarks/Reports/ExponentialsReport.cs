namespace KernelGen.Benchmarks.Reports;

/// <summary>What many exponential states cost, beside a process without memory.</summary>
internal static class ExponentialsReport
{
    public static void Print()
    {
        DiscreteModel pink = DiscreteModel.ApproximateSpectrum(omega => 1 / omega, timeStep: 1, depth: 1e9);
        (string Name, IMemoryProcess Process)[] cases =
        [
            ("no memory, generated", new NoMemory(1)),
            ("20 kernels, generated", new Exponentials20(1)),
            ("no memory, `CreateSimulator`", NoMemory.Discrete.CreateSimulator(1)),
            .. ((int[])[4, 20, 32, 64]).Select(count => ($"{count} kernels, `CreateSimulator`", Kernels(count).CreateSimulator(1))),
            ($"1/f over 10⁹ steps, in {pink.Filter.States} states, `CreateSimulator`", pink.CreateSimulator(1)),
        ];
        double[] times = DepthReport.PerSample(cases.Select(one => one.Process));
        Markdown.Table("Exponential kernels with rates over nine decades", "ns a sample", "over no memory, generated");
        for (int i = 0; i < cases.Length; i++)
            Markdown.Row(cases[i].Name, Markdown.Figure(times[i]), Markdown.Figure(times[i] / times[0]) + "×");
    }

    private static DiscreteModel Kernels(int count)
    {
        IEnumerable<double> rates = Enumerable.Range(0, count).Select(k => Math.Pow(10, -9.0 * k / (count - 1)));
        return new MemoryModel(1, 1, [.. rates.Select(rate => MemoryKernel.Exponential(rate / count, rate))]).Discretize(0.1);
    }
}
