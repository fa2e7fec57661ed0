using KernelGen.Kernels;

namespace KernelGen.Tests.Analysis;

/// <summary>Models that the tests of the analysis share.</summary>
internal static class Examples
{
    /// <summary>Random sums of kernels, strengthened or reversed so that every regime turns up.</summary>
    public static readonly Gen<MemoryModel> AnyRegime = Gen.Select(
        RandomModels.Model,
        RandomModels.OneOf(1.0, 1, 4, -1),
        RandomModels.OneOf(1.0, 1, 0, -0.3),
        (model, factor, share) => Rescale(new(share * model.Damping, model.Sigma, [.. model.Kernels]), factor));

    public static readonly Gen<MemoryModel> Stationary = AnyRegime.Where(model => model.IsStationary);

    public static MemoryModel Delta(double damping, double strength) => new(damping, 1, MemoryKernel.Delta(strength, 1));

    public static MemoryModel Step(double damping, double strength) => new(damping, 1, MemoryKernel.Step(strength, 1));

    /// <summary>A stationary model whose kernel is white noise at the spacing 0.01.</summary>
    public static MemoryModel Rough(int pieces, bool even = true)
    {
        var random = new Random(pieces);
        double[] values =
            [.. Enumerable.Range(0, pieces + 1).Select(_ => (random.NextDouble() - 0.5) * 150 / Math.Sqrt(pieces))];
        double[] times = [.. values.Select((_, i) => (i + 0.999 * random.NextDouble()) * 0.01)];
        return new(3, 1, even ? MemoryKernel.Tabulated(values, 0.01) : TabulatedMemory.Uneven(times, values));
    }

    /// <summary>The model with its kernels times a factor, and all its times multiplied by a unit.</summary>
    public static MemoryModel Rescale(MemoryModel model, double factor, double unit = 1)
    {
        MemoryKernel Rescaled(MemoryKernel kernel) => kernel switch
        {
            DeltaMemory { Arguments: [var strength, var delay] } => MemoryKernel.Delta(factor * strength, delay * unit),
            StepMemory { Arguments: [var strength, var depth] } => MemoryKernel.Step(factor * strength, depth * unit),
            ExponentialMemory { Arguments: [var amplitude, var rate, var frequency] } =>
                MemoryKernel.Exponential(factor * amplitude / unit / unit, rate / unit, frequency / unit),
            TabulatedMemory table => TabulatedMemory.Uneven(
                [.. table.Times.Select(time => time * unit)], [.. table.Values.Select(value => factor * value / unit / unit)]),
            _ => throw new NotSupportedException(),
        };
        return new(model.Damping / unit, model.Sigma / Math.Sqrt(unit), [.. model.Kernels.Select(Rescaled)]);
    }
}
