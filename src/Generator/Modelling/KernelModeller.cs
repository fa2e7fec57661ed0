using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Kernels;

namespace KernelGen.Generator.Modelling;

/// <summary>Models a process that is given by its damping and kernels.</summary>
internal static class KernelModeller
{
    public static ProcessModel Model(
        ProcessSettings settings, EquatableArray<KernelDeclaration> declared, CancellationToken cancellation)
    {
        double timeStep = settings.TimeStep.Value;

        // Sorted, so that the output does not depend on the order of the files.
        MemoryKernel[] kernels = [.. declared.Select(kernel => Build(kernel, timeStep, cancellation)).OrderBy(SortKey)];
        var model = new MemoryModel(settings.Damping?.Value ?? 0, 1, kernels);
        DiscreteModel discrete = RefusalException.Guard(
            Rules.Overflow, settings.TimeStep.Site, () => model.Discretize(timeStep, settings.Scheme));
        cancellation.ThrowIfCancellationRequested();

        var check = new StationarityCheck(settings, declared, model, discrete);
        Lattice? start = check.IsStationary() ? discrete.Lattice : null;
        cancellation.ThrowIfCancellationRequested();
        Problem[] warnings = start is not null && check.CoarseStep() is Problem warning ? [warning] : [];

        double sigma = settings.Variance is Number variance
            ? discrete.WithVariance(variance.Value).Innovation / discrete.Innovation
            : settings.Sigma?.Value ?? 1;
        model = RefusalException.Guard(Rules.Overflow, settings.Site, () => model.WithSigma(sigma));
        var facts = new ContinuousFacts(model, settings.Scheme, Attempt<Regime>(() => model.Regime), SlowestRoot(model));
        return new(discrete.WithInnovation(sigma * discrete.Innovation), start, facts, null, warnings);
    }

    public static Complex? SlowestRoot(MemoryModel model) => Attempt<Complex>(() => model.Roots(1)[0]);

    /// <summary>A fact for a comment or a message, which is not worth failing a build for.</summary>
    public static T? Attempt<T>(Func<T?> search)
        where T : struct
    {
        try
        {
            return search();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static MemoryKernel Build(KernelDeclaration kernel, double timeStep, CancellationToken cancellation)
    {
        return RefusalException.Guard(Rules.Overflow, kernel.Site, () => kernel switch
        {
            DeltaDeclaration delta => MemoryKernel.Delta(delta.Strength.Value, Reach(delta.Delay)),
            StepDeclaration step => MemoryKernel.Step(step.Strength.Value, Reach(step.Depth)),
            ExponentialDeclaration fading =>
                MemoryKernel.Exponential(fading.Amplitude.Value, fading.Rate.Value, fading.Frequency),
            _ => Tabulate(((TabulatedDeclaration)kernel).Curve, timeStep, cancellation),
        });

        double Reach(Number time)
        {
            Curves.Steps(time, timeStep);
            return time.Value;
        }
    }

    private static TabulatedMemory Tabulate(CurveDeclaration declared, double timeStep, CancellationToken cancellation)
    {
        Curve curve = Curves.OverTime(declared, timeStep, cancellation);
        if (curve.Values.Length < 2)
        {
            throw new RefusalException(
                Rules.IncompleteCurve,
                declared.Source.Site,
                $"A tabulated kernel needs at least 2 values, but has {curve.Values.Length}.");
        }
        curve = curve.Until(Curves.Depth(declared, curve, timeStep).Time);
        return curve.Spacing is double spacing
            ? TabulatedMemory.Even(curve.Values, spacing)
            : TabulatedMemory.Uneven(curve.Abscissas, curve.Values);
    }

    private static (int Kind, double, double, double) SortKey(MemoryKernel kernel) => kernel switch
    {
        DeltaMemory delta => (0, delta.Delay, delta.Strength, 0),
        StepMemory step => (1, step.Depth, step.Strength, 0),
        ExponentialMemory fading => (2, fading.Rate, fading.Frequency, fading.Amplitude),
        _ => (3, kernel.Reach, ((TabulatedMemory)kernel).Values[0], ((TabulatedMemory)kernel).Values.Sum()),
    };
}
