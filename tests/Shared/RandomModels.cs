namespace KernelGen.Tests;

/// <summary>Random sums of kernels, on and off the grid. Most are stationary.</summary>
internal static class RandomModels
{
    public static readonly Gen<MemoryKernel> Kernel = Gen.OneOf(
        Gen.Select(Between(-0.3, 1), Length, MemoryKernel.Delta),
        Gen.Select(Between(-0.3, 3), Length, MemoryKernel.Step),
        Gen.Select(Between(-0.1, 2), Between(0.4, 6), (amplitude, rate) => MemoryKernel.Exponential(amplitude, rate)),
        Gen.Select(Between(-0.1, 2), Between(0.4, 6), Between(0, 6), MemoryKernel.Exponential),
        Gen.Select(
            Between(-0.3, 0.6).Array[2, 12],
            Between(0.02, 0.5),
            (values, spacing) => MemoryKernel.Tabulated(values, spacing)));

    public static readonly Gen<MemoryModel> Model = Gen.Select(
        Between(0.1, 2), Between(0.2, 3), Kernel.Array[0, 4], (damping, sigma, kernels) =>
            new MemoryModel(damping, sigma, kernels));

    /// <summary>A scheme whose coefficients are a formula. Those of the exact scheme are solved for, to a tolerance.</summary>
    public static readonly Gen<Scheme> AnyScheme = OneOf(Scheme.Trapezoid, Scheme.Euler);

    public static readonly Gen<DiscreteModel> Stationary = Gen
        .Select(Model, OneOf(0.02, 0.05, 0.1), AnyScheme, (model, timeStep, scheme) => model.Discretize(timeStep, scheme))
        .Where(discrete => discrete.IsStationary);

    private static Gen<double> Length => Gen.OneOf(Between(0.01, 4), Gen.Int[1, 40].Select(steps => steps * 0.1));

    public static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>Evenly spread, where CsCheck's own doubles favour tiny and simple numbers.</summary>
    public static Gen<double> Between(double low, double high) =>
        Gen.Int[0, 1_000_000].Select(i => low + (high - low) * i / 1e6);
}
