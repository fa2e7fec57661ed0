namespace KernelGen.Benchmarks.Reports;

/// <summary>What exponential states cost to run, to start and to build, beside a process without memory.</summary>
internal static class LongMemoryReport
{
    private const int Length = 4096;

    public static void Print()
    {
        // Before the builds, which keep the JIT too busy to optimise a struct's step in time.
        PrintStructs();
        PrintClasses();
    }

    private static void PrintClasses()
    {
        (string Name, IMemoryProcess Process, DiscreteModel Model, string Source)[] cases =
        [
            ("no memory", new Memoryless(1), Memoryless.Discrete, Declarations.Memoryless),
            ("1/f, nine decades", new NineDecades(1), NineDecades.Discrete, Declarations.NineDecades),
            ("gyroscope", new Gyroscope(1), Gyroscope.Discrete, Declarations.Gyroscope),
            ("kernel 1/√(1 + t)", new LongKernel(1), LongKernel.Discrete, Declarations.LongKernel),
        ];
        double[] buffer = new double[Length];
        IMemoryProcess[] processes = [.. cases.Select(one => one.Process), .. cases.Select(one => one.Model.CreateSimulator(1))];
        double[] fill = [.. Timing.Nanoseconds([.. processes.Select<IMemoryProcess, Action>(process => () => process.Fill(buffer))]).Select(time => time / Length)];
        double[] reset = Timing.Nanoseconds([.. cases.Select(one => (Action)(() => one.Process.Reset(2)))]);
        double[] build = Timing.Fastest(5, [.. cases.Select(one => (Func<double>)(() => Timing.Seconds(() => GeneratorReport.Build(one.Source))))]);

        Markdown.Table("Long memory", cases.Select(one => one.Name));
        Markdown.Row("exponential states", cases.Select(one => $"{one.Model.Filter.States}"));
        Markdown.Row("`Fill`, ns a sample", fill.Take(cases.Length));
        Markdown.Row("times no memory", fill.Take(cases.Length).Select(time => time / fill[0]), "×");
        Markdown.Row("`CreateSimulator`, ns a sample", fill.Skip(cases.Length));
        Markdown.Row("`Reset`, µs", reset.Select(time => time / 1000));
        Markdown.Row("generating and compiling, warm, s", build);
        double circulant = Peers.Circulant();
        Console.WriteLine($"\nCirculant embedding costs {circulant:F1} ns a sample, so nine decades are {circulant / fill[1]:F1} times as fast.");
    }

    private static void PrintStructs()
    {
        NineDecadesValue[] today = [.. Enumerable.Range(0, Length).Select(entity => new NineDecadesValue(1, entity))];
        Release020.PinkValue[] earlier = [.. Enumerable.Range(0, Length).Select(entity => new Release020.PinkValue(1, entity))];
        double[] buffer = new double[Length];
        double[] times = Timing.Nanoseconds(() => StepEach(today, buffer), () => StepEach(earlier, buffer), () => today[0].Fill(buffer), () => earlier[0].Fill(buffer));
        Markdown.Table("A struct with nine decades, ns a sample", "chain", "version 0.2.0", "ratio");
        Markdown.Row($"one step of each of {Length:N0}", [times[0] / Length, times[1] / Length, times[0] / times[1]]);
        Markdown.Row("`Fill` of one", [times[2] / Length, times[3] / Length, times[2] / times[3]]);
    }

    private static void StepEach(NineDecadesValue[] entities, double[] samples)
    {
        for (int i = 0; i < entities.Length; i++)
            samples[i] = entities[i].Next();
    }

    private static void StepEach(Release020.PinkValue[] entities, double[] samples)
    {
        for (int i = 0; i < entities.Length; i++)
            samples[i] = entities[i].Next();
    }
}
