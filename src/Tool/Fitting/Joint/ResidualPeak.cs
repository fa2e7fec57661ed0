using KernelGen.Fitting;
using KernelGen.Fitting.Joint;
using MathNet.Numerics.Distributions;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>A lag at which the residuals of one channel follow those of another, as they do after a delay that the model lacks.</summary>
/// <param name="Later">The channel that follows.</param>
/// <param name="Earlier">The one that it follows, which may be the same.</param>
/// <param name="Lag">In steps.</param>
/// <param name="Correlation">That of the two residuals at this lag.</param>
internal sealed record ResidualPeak(int Later, int Earlier, int Lag, double Correlation)
{
    private const int MostLags = 4096;

    // The chance of a false alarm among all lags and pairs together.
    private const double Level = 0.005;

    // A weaker correlation is no fault, however long the record that shows it.
    private const double LeastCorrelation = 0.05;

    /// <summary>The strongest one that chance does not explain, if any.</summary>
    /// <remarks>It goes by the signs of the residuals, since any two outliers would give a peak at the lag between them.</remarks>
    public static ResidualPeak? Find(double[][] residuals)
    {
        int count = residuals[0].Length, lags = Math.Min(MostLags, count / 4);
        if (lags == 0)
            return null;
        double[][] signs = Array.ConvertAll(residuals, Signs);
        double[][,] sums = JointSeries.ByLag(signs, lags, LagSums.Products);
        IEnumerable<int> channels = Enumerable.Range(0, signs.Length);
        (double score, int lag, int later, int earlier) = (
            from step in Enumerable.Range(1, lags)
            from i in channels
            from j in channels
            select (Math.Abs(sums[step][i, j]) / Math.Sqrt(count - step), step, i, j)).Max();

        double[] x = residuals[earlier], y = residuals[later];
        double correlation = Vectors.Dot(y.AsSpan(lag), x) * count / (count - lag) / Math.Sqrt(Vectors.Dot(x, x) * Vectors.Dot(y, y));
        bool isClear = 2 * Normal.CDF(0, 1, -score) * lags * signs.Length * signs.Length < Level;
        return isClear && Math.Abs(correlation) > LeastCorrelation ? new(later, earlier, lag, correlation) : null;
    }

    // With mean zero, and so a variance of at most 1.
    private static double[] Signs(double[] values)
    {
        double mean = values.Average(value => (double)Math.Sign(value));
        return Array.ConvertAll(values, value => Math.Sign(value) - mean);
    }
}
