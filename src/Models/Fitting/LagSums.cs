using System.Runtime.CompilerServices;

namespace KernelGen.Fitting;

/// <summary>Sums over the complete pairs of a series at the lags 0 … maxLag, by FFT, block by block.</summary>
internal static class LagSums
{
    /// <summary>Σ x_t x_{t+lag}.</summary>
    public static double[] Products(double[] series, int maxLag) => Products(series, series, maxLag);

    /// <summary>Σ x_t y_{t+lag}, for an earlier x and a later y of the same length.</summary>
    public static double[] Products(double[] earlier, double[] later, int maxLag) => Correlate(earlier, later, maxLag, count: false);

    /// <summary>How many pairs are complete.</summary>
    public static double[] Pairs(double[] series, int maxLag) => Pairs(series, series, maxLag);

    /// <inheritdoc cref="Pairs(double[], int)"/>
    public static double[] Pairs(double[] earlier, double[] later, int maxLag) => Array.Exists(earlier, double.IsNaN) || Array.Exists(later, double.IsNaN)
        ? [.. Correlate(earlier, later, maxLag, count: true).Select(pairs => Math.Round(pairs))]
        : [.. Enumerable.Range(0, maxLag + 1).Select(lag => (double)Math.Max(0, earlier.Length - lag))];

    /// <summary>The mean over complete pairs times (n − lag)/n. A lag without pairs is NaN.</summary>
    public static double[] Autocovariance(double[] series, int maxLag) => Covariance(series, series, maxLag);

    /// <inheritdoc cref="Autocovariance"/>
    public static double[] Covariance(double[] earlier, double[] later, int maxLag)
    {
        double[] sums = Products(earlier, later, maxLag), pairs = Pairs(earlier, later, maxLag);
        for (int lag = 0; lag <= maxLag; lag++)
            sums[lag] = pairs[lag] > 0 ? sums[lag] * ((earlier.Length - lag) / pairs[lag]) / earlier.Length : double.NaN;
        return sums;
    }

    [MethodImpl(Vectors.HotLoop)]
    private static double[] Correlate(double[] earlier, double[] later, int maxLag, bool count)
    {
        var fft = new Fft((int)Math.Min(Math.Max(1024, 4L * maxLag), (long)earlier.Length + maxLag));
        int size = fft.Size, block = size - maxLag;
        double[] re = new double[size], im = new double[size];
        double[] sumRe = new double[size / 2 + 1], sumIm = new double[size / 2 + 1];
        for (long start = 0; start < earlier.Length; start += block)
        {
            // One transform serves two real sequences: x is the block, and y the block with the lags that follow it.
            ReadOnlySpan<double> first = earlier.AsSpan((int)start), rest = later.AsSpan((int)start);
            for (int i = 0; i < size; i++)
            {
                im[i] = i >= rest.Length || double.IsNaN(rest[i]) ? 0 : count ? 1 : rest[i];
                re[i] = i >= block || i >= first.Length || double.IsNaN(first[i]) ? 0 : count ? 1 : first[i];
            }

            fft.Transform(re, im);
            for (int k = 0; k < sumRe.Length; k++)
            {
                int mirror = (size - k) & (size - 1);
                double xRe = re[k] + re[mirror], xIm = im[k] - im[mirror];
                double yRe = im[k] + im[mirror], yIm = re[mirror] - re[k];
                sumRe[k] += xRe * yRe + xIm * yIm;
                sumIm[k] += xIm * yRe - xRe * yIm;
            }
        }

        // The sums are 4·X·conj(Y), whose forward transform is the inverse one of the cross-spectrum.
        for (int k = 0; k < size; k++)
            (re[k], im[k]) = k < sumRe.Length ? (sumRe[k], sumIm[k]) : (sumRe[size - k], -sumIm[size - k]);
        fft.Transform(re, im);
        return [.. re.Take(maxLag + 1).Select(sum => sum / (4.0 * size))];
    }
}
