using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Kernels;

namespace KernelGen.Compiler;

/// <summary>Compiles a process that is given by its damping and kernels.</summary>
internal sealed class KernelCompiler(CompileContext context)
{
    private readonly ProcessSpec _spec = context.Spec;

    public ProcessPlan Compile()
    {
        (MemoryKernel[] kernels, Accuracy? accuracy) = Kernels();
        if (_spec.Response is { } response)
            return WithResponse(response.Value, kernels, accuracy);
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
            discrete.WithInnovation(sigma * discrete.Innovation).WithLeeway(LeewayOf(accuracy, timeStep) ?? discrete.Leeway),
            isStationary,
            new ContinuousOrigin(model, context.Scheme, error) { Accuracy = accuracy },
            _spec.TimeStepSite);
    }

    private ProcessPlan WithResponse(string function, MemoryKernel[] kernels, Accuracy? accuracy)
    {
        MemoryModel model = RefusalException.Guard(
            Rule.Overflow, _spec.Site, () => new MemoryModel(_spec.Damping?.Value ?? 0, _spec.Sigma?.Value ?? 1, kernels));
        NonlinearRecurrence step = RefusalException.Guard(Rule.Overflow, _spec.TimeStepSite, () => Discretizer.WithResponse(
            model.Damping, model.Sigma, MemoryKernel.Weights(kernels, _spec.TimeStep!.Value, context.Scheme, context.Cancellation), context.Scheme));
        var memory = new DiscreteModel(step.Memory) { Leeway = LeewayOf(accuracy, step.Memory.TimeStep) };
        return new(memory, isStationary: false, new ContinuousOrigin(model, context.Scheme, null) { Accuracy = accuracy }, _spec.TimeStepSite)
        {
            Stages = [new Response(function, step)],
        };
    }

    private Leeway? LeewayOf(Accuracy? accuracy, double timeStep) => accuracy is null ? null
        : new(accuracy.Tolerance, SpectralPart.LowestAngle(accuracy.Depth, timeStep), IsRescaled: _spec.Variance is not null);

    private (MemoryKernel[] Kernels, Accuracy? Accuracy) Kernels()
    {
        List<MemoryKernel> exact = [];
        List<CurvePoints> approximated = [];
        foreach (PartSpec part in _spec.Parts)
        {
            if (part is FormulaSpec formula)
                exact.Add(new ExactKernels(context).Create(formula));
            else if (new CurvePoints(context, (TableSpec)part) is var points && IsApproximated(points))
                approximated.Add(points);
            else
                exact.Add(new ExactKernels(context).Tabulate(points));
        }

        MemoryKernel[] kernels = [.. exact.OrderBy(kernel => kernel, ExactKernels.Order)];
        if (approximated.Count == 0)
            return (kernels, null);
        (ExponentialSum fitted, Accuracy accuracy) = LongKernels.Fit(context, [.. approximated], kernels);
        return (fitted.Modes.Length == 0 ? kernels : [.. kernels, fitted], accuracy);
    }

    private bool IsApproximated(CurvePoints points)
    {
        if (_spec.TimeStep is null && points.Spec.Tolerance is { } tolerance)
        {
            throw new RefusalException(
                Rule.IncompleteCurve, tolerance.Site, $"{context.Name("Tolerance")} is an error of the samples, so give {context.Name("timeStep")}.");
        }

        // A single point is no kernel, and is refused as a table.
        return _spec.TimeStep is { } timeStep && points.IsApproximated(timeStep.Value)
            && (points.Spec.Source is FunctionSource || points.OverTime().Values.Length > 1);
    }
}
