using KernelGen.Fitting;

namespace KernelGen.Tool.Fitting;

/// <summary>C(lag)/C(0) of data and of a model, and the standard errors by which the two may differ.</summary>
internal static class Correlogram
{
    private const int Fewest = 20, Most = 4000;

    /// <summary>1.5 times the last lag at which the correlation exceeds 3% of C(0).</summary>
    public static int LagsWorthShowing(Func<int, double[]> autocovariance)
    {
        double[] covariance = autocovariance(Most);
        int last = Array.FindLastIndex(covariance, value => Math.Abs(value) > 0.03 * covariance[0]);
        return Math.Max(Fewest, Math.Min(last * 3 / 2, Most));
    }

    /// <summary>The measured C(lag)/C(0). A lag that the gaps leave without a pair is NaN.</summary>
    public static (double[] Correlation, double Deviation) Measure(ReadOnlySpan<double> series, int maxLag)
    {
        var centred = CentredSeries.Of(series);
        double[] covariance = LagSums.Autocovariance(centred.Values, maxLag);
        return (Normalised(covariance), Math.Sqrt(covariance[0]) * centred.Unit);
    }

    public static double[] Normalised(double[] covariance) => [.. covariance.Select(value => value / covariance[0])];

    /// <summary>Bartlett's errors of a correlogram: n·Var(r_k) = Σ_j (ρ_(j+k) + ρ_(j−k) − 2ρ_j ρ_k)².</summary>
    public static double[] CorrelationErrors(Func<int, double[]> autocovariance, int maxLag, int count)
    {
        int terms = Math.Min(count, maxLag + Most);
        double[] rho = Normalised(autocovariance(terms + maxLag)), errors = new double[maxLag + 1];
        for (int k = 1; k <= maxLag; k++)
        {
            double sum = 0;
            for (int j = 1; j <= terms; j++)
            {
                double term = rho[j + k] + rho[Math.Abs(j - k)] - 2 * rho[j] * rho[k];
                sum += term * term;
            }

            errors[k] = Math.Sqrt(sum / count);
        }

        return errors;
    }

    /// <summary>The large-sample errors of fitted coefficients: the diagonal of the Gohberg–Semencul inverse.</summary>
    public static double[] CoefficientErrors(double[] coefficients, int count)
    {
        double[] errors = new double[coefficients.Length];
        double sum = 0;
        for (int r = 0; r < errors.Length; r++)
        {
            sum += Portable.Pow(r == 0 ? 1 : coefficients[r - 1], 2) - Portable.Pow(coefficients[errors.Length - 1 - r], 2);
            errors[r] = Math.Sqrt(Math.Max(0, sum) / count);
        }

        return errors;
    }
}
