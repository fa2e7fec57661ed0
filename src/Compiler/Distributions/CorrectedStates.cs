using KernelGen.Approximation;
using KernelGen.Discrete;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>As <see cref="CorrectedTable"/>, for a shape that is made of exponential states. So is the result.</summary>
internal sealed class CorrectedStates(CompileContext context, CorrelationMap map, DiscreteModel shape, ApproximatedOrigin origin)
{
    private const int NearLags = 1 << 15, MostRounds = 3;

    // Only the correlation is promised here. It depends on the power below the band, in which releases differ, and the
    // distribution turns that into a change of the whole spectrum.
    private const double SpectralLeeway = 0.1;

    private readonly Site _site = context.Spec.Distribution!.Site;
    private readonly double _steps = origin.Accuracy.Depth / shape.TimeStep;

    public (DiscreteModel Model, Origin Origin) Solve()
    {
        Func<double, double> wanted = CorrelationOf(shape);
        double[] lags = [.. Enumerable.Range(0, 1 + (int)(8 * Portable.Log(_steps))).Select(i => Math.Round(Portable.Exp(i / 8.0))).Distinct()];
        Dictionary<double, double> corrected = new() { [0] = 1 };
        double Corrected(double lag)
        {
            if (corrected.TryGetValue(lag, out double known))
                return known;
            double correlation = wanted(lag);
            LeastCorrelation.Check(map, correlation, lag, shape.TimeStep, _site);
            return corrected[lag] = map.Inverse(correlation);
        }

        // The map magnifies an error of the Gaussian process, which may therefore need a tighter tolerance and a wider band.
        double tolerance = origin.Accuracy.Tolerance, error = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            double margin = Portable.Pow(4, round);
            DiscreteModel model = RefusalException.Guard(
                Rule.Unattainable,
                _site,
                () => Approximate(Corrected, tolerance / margin, Math.Min(_steps * margin, TimeGrid.MaxLongSteps)),
                reason => $"The distribution cannot reach this correlation, because the Gaussian process behind it cannot be made. {reason}");
            Func<double, double> own = CorrelationOf(model);
            error = lags.Max(lag => Math.Abs(map.Forward(own(lag)) - wanted(lag)));
            if (error <= tolerance)
                return (model.WithLeeway(shape.Leeway! with { Tolerance = Math.Max(tolerance, SpectralLeeway), IsRescaled = true }), new CorrectedOrigin(origin.Parts, model.Filter.States, error));
        }

        throw new RefusalException(
            Rule.Unattainable, _site, $"With this distribution, the correlation is off by {Percent(error)} of C(0), and the tolerance is {Percent(tolerance)}.");
    }

    private Func<double, double> CorrelationOf(DiscreteModel model)
    {
        double[] near = model.Autocovariance(NearLags);
        LongForecast far = model.Law!.Forecast(context.Cancellation);
        return lag => lag <= NearLags ? near[(int)lag] / near[0] : far.Correlation((long)lag);
    }

    private DiscreteModel Approximate(Func<double, double> correlation, double tolerance, double steps)
    {
        double lowest = SpectralPart.LowestAngle(steps, 1);
        var curve = new LagCurve(correlation, LagCurve.Depths * Math.Max(steps, NearLags), [], endsAtZero: true);
        Approximated found = new SpectrumApproximator(shape.TimeStep, tolerance, context.Cancellation) { Wording = context.Wording }
            .Solve(GivenParts.OfCorrelation(curve, 0, shape.TimeStep, lowest, tolerance, context.Cancellation));
        return new DiscreteModel(found) { Cancellation = context.Cancellation }.WithVariance(1);
    }
}
