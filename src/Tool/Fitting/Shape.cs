using KernelGen.Fitting;

namespace KernelGen.Tool.Fitting;

/// <summary>How the values of a series are distributed, beside the Gaussian that every model here gives.</summary>
/// <param name="Deviation">The standard deviation.</param>
/// <param name="Skewness">0 for a Gaussian.</param>
/// <param name="Kurtosis">The excess, so also 0.</param>
/// <param name="Least">The least value.</param>
/// <param name="Negatives">The share of a Gaussian with the same mean and variance that is negative.</param>
/// <param name="IsFar">Whether the difference is both large and beyond chance.</param>
internal sealed record Shape(double Deviation, double Skewness, double Kurtosis, double Least, double Negatives, bool IsFar)
{
    private const int MostCorrelated = 1 << 16;

    public static Shape Of(ReadOnlySpan<double> series)
    {
        var centred = CentredSeries.Of(series);
        double second = 0, third = 0, fourth = 0, least = double.MaxValue;
        for (int i = 0; i < series.Length; i++)
        {
            double value = centred.Values[i], square = value * value;
            if (!double.IsNaN(value))
                (second, third, fourth, least) = (second + square, third + square * value, fourth + square * square, Math.Min(least, series[i]));
        }

        double variance = second / centred.Known, deviation = Math.Sqrt(variance) * centred.Unit;
        double skewness = third / second / Math.Sqrt(variance), kurtosis = fourth / second / variance - 3;
        double negatives = MathNet.Numerics.Distributions.Normal.CDF(0, 1, -centred.Mean / deviation);

        // Correlated values are worth n/Σρ^k independent ones to the k-th moment (Lobato and Velasco, Econometric Theory 20,
        // 2004). The sums are taken on a thinned series, which only makes the test more careful.
        int stride = (series.Length - 1) / MostCorrelated + 1;
        double[] thinned = [.. Enumerable.Range(0, series.Length / stride).Select(i => centred.Values[i * stride + Dither(i, stride)])];
        double[] rho = [.. Correlogram.Normalised(LagSums.Autocovariance(thinned, thinned.Length / 2)).Where(double.IsFinite)];
        double Independent(int power) => thinned.Count(double.IsFinite) / Math.Max(1, 2 * rho.Sum(r => Math.Pow(r, power)) - 1);

        // A sample's kurtosis strays much farther upwards than downwards.
        double skewError = Math.Sqrt(6 / Independent(3)), kurtosisError = Math.Sqrt(24 / Independent(4));
        bool isFar = Math.Abs(skewness) > Math.Max(0.5, 3.5 * skewError)
            || kurtosis > Math.Max(1, 6 * kurtosisError)
            || -kurtosis > Math.Max(0.8, 3 * kurtosisError)
            || (least >= 0 && negatives > Math.Max(0.02, 10 / Independent(2)));
        return new(deviation, skewness, kurtosis, least, negatives, isFar);
    }

    /// <summary>Which value to take from a block of a thinned series. An even stride could fall in step with a cycle, or with gaps.</summary>
    public static int Dither(int index, int stride) => (int)(index * 0.6180339887498949 % 1 * stride);
}
