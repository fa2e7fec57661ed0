using KernelGen.Inverse;
using KernelGen.Spectral;
using MathNet.Numerics;

namespace KernelGen.Fitting;

#pragma warning disable RS0030 // MathNet gives a p-value, whose last bits reach no model.

/// <summary>The test of whether the residuals of a fit are white (Ljung and Box, Biometrika 65, 1978).</summary>
/// <param name="PValue">Its p-value.</param>
/// <param name="WorstLag">The lag at which the residuals are most correlated.</param>
internal sealed record LjungBox(double PValue, int WorstLag)
{
    public const double Level = 0.01;

    /// <summary>Null if there are too few residuals to tell.</summary>
    public static LjungBox? OfSeries(double[] series, double[] reflections) =>
        OfResiduals(Filter.Residuals(series, Predictor.Of(reflections).Coefficients()), reflections);

    /// <param name="residuals">NaN is a gap. They lose their mean.</param>
    /// <param name="reflections">Those of the autoregression that was fitted.</param>
    public static LjungBox? OfResiduals(double[] residuals, double[] reflections)
    {
        double sum = 0;
        int count = 0, order = reflections.Length;
        foreach (double residual in residuals)
        {
            if (!double.IsNaN(residual))
                (sum, count) = (sum + residual, count + 1);
        }

        // The χ² law needs lags that reach well past the order, and are still few beside the residuals.
        int lags = Math.Min(2 * order + 20, count / 4);
        if (lags < 2 * order + 3)
            return null;

        for (int i = 0; i < residuals.Length; i++)
            residuals[i] -= sum / count;
        double[] products = LagSums.Products(residuals, lags), pairs = LagSums.Pairs(residuals, lags);
        int[] seen = [.. Enumerable.Range(1, lags).Where(lag => pairs[lag] > 0)];
        if (seen.Length <= order || products[0] <= 0)
            return null;

        Func<int, double> spread = Spread(residuals, count, products[0] / count, pairs);
        double Term(int lag) => count * (count + 2.0) * Portable.Pow(products[lag] / products[0], 2) / pairs[lag] / spread(lag);
        double freedom = seen.Length - FreedomUsed(reflections, lags);
        return new(
            SpecialFunctions.GammaUpperRegularized(freedom / 2, seen.Sum(Term) / 2), seen.OrderByDescending(Term).First());
    }

    // Residuals with heavy tails often come in bursts, which makes their correlation at a lag stray further by this factor
    // in variance (Lobato, Nankervis and Savin, Int. Econ. Rev. 42, 2001).
    private static Func<int, double> Spread(double[] residuals, int count, double variance, double[] pairs)
    {
        double kurtosis = 0;
        foreach (double residual in residuals)
            kurtosis += double.IsNaN(residual) ? 0 : residual * residual / variance * (residual * residual / variance) / count;
        if (kurtosis < 3 + Math.Max(0.5, 6 * Math.Sqrt(24.0 / count)))
            return _ => 1;
        double[] products = LagSums.Products(Array.ConvertAll(residuals, residual => residual * residual / variance), pairs.Length - 1);
        return lag => Math.Max(1, products[lag] / pairs[lag]);
    }

    // The fit uses up one degree of freedom for each coefficient, but those of a persistent model are spread over more
    // lags than are tested. The share within them is tr(XΓ⁻¹Xᵀ), where X holds the impulse response (McLeod, J. R. Stat.
    // Soc. B 40, 1978). That is the sum of the squared, normalised backward errors of the response.
    private static double FreedomUsed(double[] reflections, int lags)
    {
        double[] backward = new double[reflections.Length + 1];
        double used = 0;
        for (int lag = 0; lag < lags; lag++)
        {
            double forward = lag == 0 ? 1 : 0;
            for (int k = reflections.Length - 1; k >= 0; k--)
            {
                double sine = reflections[k], cosine = Math.Sqrt((1 - sine) * (1 + sine));
                (forward, backward[k + 1]) = (cosine * forward + sine * backward[k], cosine * backward[k] - sine * forward);
            }

            backward[0] = forward;
            used += backward.Take(reflections.Length).Sum(error => error * error);
        }

        return used;
    }
}
