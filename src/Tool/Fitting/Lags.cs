using KernelGen.Fitting;

namespace KernelGen.Tool.Fitting;

/// <summary>The lags over which a model and data are compared.</summary>
internal static class Lags
{
    private const int Fewest = 20, Most = 4000;

    /// <summary>Half as far again as the model's correlation stays above 3% of C(0).</summary>
    public static int WorthShowing(DiscreteModel model)
    {
        double[] covariance = model.Autocovariance(Most);
        return Math.Clamp(Array.FindLastIndex(covariance, value => Math.Abs(value) > 0.03 * covariance[0]) * 3 / 2, Fewest, Most);
    }

    /// <summary>The measured C(lag)/C(0). A lag that the gaps leave without a pair is NaN.</summary>
    public static (double[] Correlation, double Deviation) Measure(ReadOnlySpan<double> series, int maxLag)
    {
        var centred = CentredSeries.Of(series);
        double[] covariance = LagSums.Autocovariance(centred.Values, maxLag);
        return (Normalised(covariance), Math.Sqrt(covariance[0]) * centred.Unit);
    }

    public static double[] Normalised(double[] covariance) => [.. covariance.Select(value => value / covariance[0])];

    /// <summary>Bartlett's standard error of a measured correlation at long lags, which about bounds that at short ones.</summary>
    public static double StandardError(double[] correlation, int count) =>
        Math.Sqrt((2 * correlation.Sum(value => value * value) - 1) / count);

    /// <summary>The large-sample errors of fitted coefficients: the diagonal of the Gohberg–Semencul inverse.</summary>
    public static double[] CoefficientErrors(double[] coefficients, int count)
    {
        double[] errors = new double[coefficients.Length];
        double sum = 0;
        for (int r = 0; r < errors.Length; r++)
        {
            sum += (r == 0 ? 1 : Math.Pow(coefficients[r - 1], 2)) - Math.Pow(coefficients[^(r + 1)], 2);
            errors[r] = Math.Sqrt(Math.Max(0, sum) / count);
        }

        return errors;
    }
}
