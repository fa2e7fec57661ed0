using KernelGen.Kernels;
using KernelGen.Numerics;

namespace KernelGen.Compiler;

/// <summary>Compiles a process that is given by its damping and kernels.</summary>
internal sealed class KernelCompiler(CompileContext context)
{
    private static readonly Comparer<double[]> Lexicographic = Comparer<double[]>.Create(
        (x, y) => x.Zip(y, (a, b) => a.CompareTo(b)).FirstOrDefault(order => order != 0));

    private readonly ProcessSpec _spec = context.Spec;

    public ProcessPlan Compile()
    {
        // Sorted, so that the samples do not depend on the order in which the kernels were written.
        MemoryKernel[] kernels =
        [
            .. _spec.Parts.Select(part => part is FormulaSpec formula ? Create(formula) : Tabulate((TableSpec)part))
                .OrderBy(kernel => kernel.SortKey, Lexicographic),
        ];
        var model = new MemoryModel(_spec.Damping?.Value ?? 0, 1, kernels) { Cancellation = context.Cancellation };
        var check = new StabilityCheck(context, model);
        check.CheckModel();
        context.Model = model;

        double timeStep = _spec.TimeStep?.Value ?? check.SuitableStep();
        DiscreteModel discrete = RefusalException.Guard(Rule.Overflow, _spec.TimeStepSite, () => model.Discretize(timeStep, context.Scheme));
        bool isStationary = check.CheckRecurrence(discrete);
        double? error = isStationary && _spec.TimeStep is not null ? check.CheckAccuracy(discrete) : null;

        double sigma = _spec.Variance is { } variance
            ? discrete.WithVariance(variance.Value).Innovation / discrete.Innovation
            : _spec.Sigma?.Value ?? 1;
        model = RefusalException.Guard(Rule.Overflow, _spec.Site, () => model.WithSigma(sigma));
        return new(
            discrete.WithInnovation(sigma * discrete.Innovation),
            isStationary,
            new ContinuousOrigin(model, context.Scheme, error),
            _spec.TimeStepSite);
    }

    private MemoryKernel Create(FormulaSpec kernel)
    {
        foreach (Setting<double>? depth in kernel.Arguments.Where((_, i) => kernel.Family.Parameters[i].IsDepth))
            CheckDepth(depth!);
        return RefusalException.Guard<MemoryKernel>(
            Rule.Overflow, kernel.Arguments[0]!.Site, () => kernel.Family.Create([.. kernel.Arguments.Select(x => x?.Value ?? 0)]));
    }

    private TabulatedMemory Tabulate(TableSpec kernel)
    {
        var points = new CurvePoints(context, kernel);
        Curve curve = points.OverTime();
        Setting<double> depth = points.Depth(curve);
        CheckDepth(depth);
        curve = curve.Until(depth.Value);
        return RefusalException.Guard(Rule.IncompleteCurve, kernel.Source.Site, () => curve.Spacing is double spacing
            ? TabulatedMemory.Even(curve.Values, spacing)
            : TabulatedMemory.Uneven(curve.Abscissas, curve.Values));
    }

    // A time step that the compiler chooses keeps within the limit by itself.
    private void CheckDepth(Setting<double> depth)
    {
        if (_spec.TimeStep is { } timeStep)
            CurvePoints.Steps(depth, timeStep.Value);
    }
}
