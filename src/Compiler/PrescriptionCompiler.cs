using KernelGen.Approximation;

namespace KernelGen.Compiler;

/// <summary>Compiles a process that is a sum of independent parts, each given by its correlation or spectrum.</summary>
internal sealed class PrescriptionCompiler(CompileContext context)
{
    private readonly PrescribedSum _sum = new(context, context.Spec.Parts);

    public ProcessPlan Compile()
    {
        Distribution? distribution = context.Spec.Distribution is { } spec ? Distribution.Of(spec, context.Cancellation) : null;
        double timeStep = context.Spec.TimeStep?.Value ?? OwnTimeStep();
        ShapeSpec[] approximated = [.. _sum.Noises, .. _sum.Curves.Select(curve => curve.Points).Where(points => points.IsApproximated(timeStep)).Select(points => points.Spec)];
        (DiscreteModel model, Origin origin) = approximated.Length == 0
            ? new ExactSum(context, _sum.Curves, timeStep).Solve()
            : Approximate(timeStep, Approximations.Tolerance(approximated));
        if (distribution is not null)
        {
            (model, origin) = origin is PrescribedOrigin table
                ? new CorrectedTable(context, distribution.Correlation, model, table).Solve()
                : new CorrectedStates(context, distribution.Correlation, model, (ApproximatedOrigin)origin).Solve();
        }

        model = context.Spec.Variance is { } variance ? model.WithVariance(variance.Value) : model;
        return new(model, isStationary: true, origin, context.Spec.TimeStepSite) { Stages = distribution is null ? [] : [distribution] };
    }

    private double OwnTimeStep()
    {
        if (Array.Find(_sum.Curves, curve => !curve.Spec.IsSpectrum) is { } correlation)
            return correlation.Points.OverTime().Spacing ?? throw NoTimeStep(correlation.Spec.Source.Site, "The lags are not evenly spaced");
        throw NoTimeStep(_sum.Curves.Length > 0 ? _sum.Curves[0].Spec.Source.Site : _sum.Noises[0].Site, "A spectrum does not fix the time step");
    }

    private RefusalException NoTimeStep(Site site, string cause) =>
        new(Rule.IncompleteCurve, site, $"{cause}, so give {context.Name("timeStep")}.");

    private (DiscreteModel Model, Origin Origin) Approximate(double timeStep, Setting<double> tolerance)
    {
        double lowest = _sum.Lowest(timeStep);
        Func<double, SpectralPart[]> parts = _sum.Parts(timeStep, tolerance.Value);
        SpectrumApproximator approximator = _sum.Approximator(
            timeStep, tolerance.Value, _sum.Noises.Length > 0 ? "" : Approximations.TableAdvice(context, [.. _sum.Curves.Select(curve => curve.Points)], timeStep));

        PrescribedCurve? only = _sum is { Noises: [], Curves: [var curve] } ? curve : null;
        Approximated found = only?.Stated(timeStep, lowest, tolerance.Value) ?? RefusalException.Guard(
            Rule.CannotApproximate,
            tolerance.Site,
            () => approximator.Solve([.. parts(double.PositiveInfinity).Select(part => only?.Alone(part, timeStep) ?? part)]),
            reason => approximator is { NeedsWhole: true, IsWide: true } ? reason + approximator.DepthAdvice(_sum.Noises.Max(noise => noise.Depth!.Value), parts) : reason);
        return (
            new(found) { Cancellation = context.Cancellation },
            new ApproximatedOrigin(_sum.Labels, new(found.Chain.States, found.Error, tolerance.Value, _sum.Band(timeStep), found.Decibels)));
    }
}
