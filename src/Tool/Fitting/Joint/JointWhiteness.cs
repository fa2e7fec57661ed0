using KernelGen.Fitting;
using KernelGen.Fitting.Joint;
using MathNet.Numerics;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>
/// The test of whether the residuals of a joint fit are white: the likelihood ratio of its order against a higher one.
/// </summary>
/// <remarks>
/// Ljung and Box's test has a version for several channels too, but its degrees of freedom are not known well enough where
/// there are many channels or the model is persistent. Here each further lag adds a χ² with one for each coefficient.
/// </remarks>
/// <param name="PValue">Its p-value.</param>
/// <param name="Lags">How many lags beyond the order were tried.</param>
/// <param name="WorstLag">The one of them that predicts most.</param>
internal sealed record JointWhiteness(double PValue, int Lags, int WorstLag)
{
    private const int UsualLags = 20;

    /// <summary>Null if there are too few values to tell.</summary>
    public static JointWhiteness? Of(JointAutoregression fit, double[][] residuals)
    {
        JointEstimator series = fit.Completed;
        int size = residuals.Length, order = fit.Estimate.Order;

        // The lags reach well past the order, and their coefficients are still few beside the rows.
        int most = Math.Min(series.Rows / (2 * size + 2), series.Stretches.Max(stretch => stretch.Length) - 1);
        int last = Math.Min(most, order + Math.Max(order / 2, UsualLags));
        if (last <= order)
            return null;

        double[] logErrors = [.. series.Fit(FitMethod.Burg, last).Predictors().Select(predictor => predictor.LogError)];
        double[] spreads = Spreads(residuals, last);
        double Term(int lag) => (logErrors[lag - 1] - logErrors[lag]) * Freedom(series, lag) / spreads[lag];
        int[] lags = [.. Enumerable.Range(order + 1, last - order)];
        return new(SpecialFunctions.GammaUpperRegularized(size * size * lags.Length / 2.0, Math.Max(0, lags.Sum(Term)) / 2), lags.Length, lags.MaxBy(Term));
    }

    // Bartlett's factor: the rows that are left at this lag, less the coefficients that each channel has by then.
    private static double Freedom(JointEstimator series, int lag) =>
        Math.Max(0, series.Stretches.Sum(stretch => Math.Max(0, stretch.Length - lag)) - series.Channels.Length * lag - 1.5);

    // Residuals that come in bursts make the correlations at a lag stray further, by this factor in variance.
    private static double[] Spreads(double[][] residuals, int lastLag)
    {
        double[] sizes = new double[residuals[0].Length];
        foreach (double[] channel in residuals)
        {
            double squares = Vectors.Dot(channel, channel);
            for (int n = 0; n < sizes.Length && squares > 0; n++)
                sizes[n] += channel[n] * channel[n] / squares * sizes.Length / residuals.Length;
        }

        double[] products = LagSums.Products(sizes, lastLag), pairs = LagSums.Pairs(sizes, lastLag);
        return [.. products.Zip(pairs, (sum, count) => Math.Max(1, sum / Math.Max(1, count)))];
    }
}
