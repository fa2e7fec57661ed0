using System.Runtime.CompilerServices;

namespace KernelGen.Fitting;

/// <summary>Sums over the complete pairs of a series at the lags 0 … maxLag, by FFT, block by block.</summary>
internal static class LagSums
{
    /// <summary>Σ x_t x_{t+lag}.</summary>
    public static double[] Products(double[] series, int maxLag) => Correlate(series, maxLag, count: false);

    /// <summary>How many pairs are complete.</summary>
    public static double[] Pairs(double[] series, int maxLag) => Array.Exists(series, double.IsNaN)
        ? [.. Correlate(series, maxLag, count: true).Select(pairs => Math.Round(pairs))]
        : [.. Enumerable.Range(0, maxLag + 1).Select(lag => (double)Math.Max(0, series.Length - lag))];

    /// <summary>The mean over complete pairs times (n − lag)/n. A lag without pairs is NaN.</summary>
    public static double[] Autocovariance(double[] series, int maxLag)
    {
        double[] sums = Products(series, maxLag), pairs = Pairs(series, maxLag);
        for (int lag = 0; lag <= maxLag; lag++)
            sums[lag] = pairs[lag] > 0 ? sums[lag] * ((series.Length - lag) / pairs[lag]) / series.Length : double.NaN;
        return sums;
    }

    [MethodImpl(Vectors.HotLoop)]
    private static double[] Correlate(double[] series, int maxLag, bool count)
    {
        var fft = new Fft((int)Math.Min(Math.Max(1024, 4L * maxLag), (long)series.Length + maxLag));
        int size = fft.Size, block = size - maxLag;
        double[] re = new double[size], im = new double[size];
        double[] sumRe = new double[size / 2 + 1], sumIm = new double[size / 2 + 1];
        for (long start = 0; start < series.Length; start += block)
        {
            // One transform serves two real sequences: x is the block, and y the block with the lags that follow it.
            ReadOnlySpan<double> rest = series.AsSpan((int)start);
            for (int i = 0; i < size; i++)
            {
                im[i] = i >= rest.Length || double.IsNaN(rest[i]) ? 0 : count ? 1 : rest[i];
                re[i] = i < block ? im[i] : 0;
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
