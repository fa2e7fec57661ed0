using KernelGen.Discrete;
using KernelGen.Filtering;
using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>
/// Takes a fit across gaps the rest of the way to the greatest exact likelihood. Scaled by a root of the determinant, the
/// prediction errors make that a least-squares problem (Ansley, Biometrika 66, 1979).
/// </summary>
internal static class ExactFit
{
    private const double MostWork = 5e7, MostChangeOfVariance = 1.25;

    /// <summary>
    /// Null if it is too much work, or if the model would lose the variance of the series, as it does where that is no
    /// stationary noise.
    /// </summary>
    public static Estimate? Refine(CentredSeries series, Estimate estimate, int order)
    {
        if (order == 0 || series.Values.Length * (order + 1.0) * (30.0 + order * order) > MostWork)
            return null;

        double[] start = [.. estimate.Bounded(order).Select(Estimate.FisherZ)];
        if (Of(start) is not (Likelihood first, _))
            return null;
        double[] errors = first.Known;
        double deviation = Math.Sqrt(Vectors.Dot(errors, errors) / series.Known);
        var search = new BoxedSquares([.. start.Select(_ => -15.0)], [.. start.Select(_ => 15.0)]) { MostSteps = 12, LeastGain = 1e-3 };
        double[] best = search.Minimise(Residuals, start).Point;
        if (Of(best) is not (Likelihood last, Lattice lattice))
            return null;

        errors = last.Known;
        double variance = Vectors.Dot(errors, errors) / series.Known * lattice.Deviation * lattice.Deviation;
        return Math.Abs(Portable.Log(variance / series.Variance)) < Portable.Log(MostChangeOfVariance)
            ? new(variance, [.. best.Select(Portable.Tanh)], estimate.ChanceVariances)
            : null;

        (Likelihood, Lattice)? Of(double[] point)
        {
            var model = Recurrence.Autoregressive(1, Predictor.Of([.. point.Select(Portable.Tanh)]).Coefficients(), 1);
            return StepDown.Solve(model, CancellationToken.None) is { } law ? (Likelihood.Of(new LatticeForm(model, law, series.Values)), law) : null;
        }

        // In this unit, their squares change as twice the log-likelihood does.
        double[] Residuals(double[] point)
        {
            if (Of(point) is not (Likelihood likelihood, _))
                return [.. errors.Select(_ => double.NaN)];
            double scale = Portable.Exp((likelihood.LogScale - first.LogScale) / series.Known) / deviation;
            return [.. likelihood.Known.Select(error => error * scale)];
        }
    }
}
