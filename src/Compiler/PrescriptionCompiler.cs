using KernelGen.Approximation;
using KernelGen.Messages;

namespace KernelGen.Compiler;

/// <summary>Compiles a process that is a sum of independent parts, each given by its correlation or spectrum.</summary>
internal sealed class PrescriptionCompiler(CompileContext context)
{
    private readonly NoiseSpec[] _noises = [.. context.Spec.Parts.OfType<NoiseSpec>()];
    private readonly PrescribedCurve[] _curves =
        [.. context.Spec.Parts.OfType<PrescriptionSpec>().Select(spec => new PrescribedCurve(context, spec))];

    public ProcessPlan Compile()
    {
        Distribution? distribution = context.Spec.Distribution is { } spec ? Distribution.Of(spec, context.Cancellation) : null;
        double timeStep = context.Spec.TimeStep?.Value ?? OwnTimeStep();
        ShapeSpec[] approximated = [.. _noises, .. _curves.Select(curve => curve.Points).Where(points => points.IsApproximated(timeStep)).Select(points => points.Spec)];
        (DiscreteModel model, Origin origin) = approximated.Length == 0
            ? new ExactSum(context, _curves, timeStep).Solve()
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
        if (Array.Find(_curves, curve => !curve.Spec.IsSpectrum) is { } correlation)
            return correlation.Points.OverTime().Spacing ?? throw NoTimeStep(correlation.Spec.Source.Site, "The lags are not evenly spaced");
        throw NoTimeStep(_curves.Length > 0 ? _curves[0].Spec.Source.Site : _noises[0].Site, "A spectrum does not fix the time step");
    }

    private RefusalException NoTimeStep(Site site, string cause) =>
        new(Rule.IncompleteCurve, site, $"{cause}, so give {context.Name("timeStep")}.");

    private (DiscreteModel Model, Origin Origin) Approximate(double timeStep, Setting<double> tolerance)
    {
        Setting<double>[] depths = [.. _noises.Select(noise => noise.Depth!), .. _curves.Select(curve => curve.Points.BandDepth)];
        double lowest = depths.Min(depth => CurvePoints.LowestAngle(depth, timeStep));
        SpectralPart[] curves = [.. _curves.Select(curve => curve.Target(timeStep, lowest, tolerance.Value))];
        var approximator = new SpectrumApproximator(timeStep, tolerance.Value, context.Cancellation)
        {
            Wording = context.Wording,
            NeedsWhole = _noises.Length > 0,
            FloorAdvice = _curves.Length == 0 ? "" : $" Add {context.Name("WhiteNoise")}, as a floor, and let the spectrum fall to it without a jump.{string.Concat(_curves.Select(curve => curve.Shortfall(timeStep)))}",
            Advice = _noises.Length > 0 ? "" : Approximations.TableAdvice(context, [.. _curves.Select(curve => curve.Points)], timeStep),
        };

        // Sorted, so that the samples do not depend on the order in which the parts were written.
        Approximated Solve(double mostDepth) => RefusalException.Guard(Rule.CannotApproximate, tolerance.Site, () => approximator.Solve(
        [
            .. _noises.Select(noise => SpectralPart.Of(noise.Spectrum, timeStep, Math.Min(noise.Depth!.Value, mostDepth)))
                .Concat(curves).OrderBy(part => part.At(Math.PI / 2).Value),
        ]));

        Approximated found;
        try
        {
            found = (_noises is [] && _curves is [PrescribedCurve only] ? only.Stated(timeStep, lowest, tolerance.Value) : null) ?? Solve(double.PositiveInfinity);
        }
        catch (RefusalException refusal) when (approximator is { NeedsWhole: true, IsWide: true })
        {
            throw new RefusalException(refusal.Problem with { Message = refusal.Problem.Message + DepthAdvice(Solve, timeStep) });
        }

        string[] labels = [.. _noises.Select(noise => noise.Label), .. _curves.Select(curve => curve.Label)];
        double band = Math.Max(depths.Max(depth => depth.Value), SpectralPart.LeastBandSteps * timeStep);
        return (
            new(found) { Cancellation = context.Cancellation },
            new ApproximatedOrigin(labels, new(found.Chain.States, found.Error, tolerance.Value, band, found.Decibels)));
    }

    // Tries the powers of ten below the depth of the deepest noise.
    private string DepthAdvice(Func<double, Approximated> solve, double timeStep)
    {
        int index = RoundSteps.Ceiling(_noises.Max(noise => noise.Depth!.Value)) - 1;
        for (index -= index & 3; RoundSteps.At(index) >= SpectralPart.LeastBandSteps * timeStep; index -= 4)
        {
            try
            {
                solve(RoundSteps.At(index));
                return $" With {context.Wording.Set("Depth", Text.Round(RoundSteps.At(index)))} it can.";
            }
            catch (RefusalException refusal) when (refusal.Problem.Rule == Rule.CannotApproximate)
            {
            }
        }

        return " A white noise beside it narrows that range.";
    }
}
