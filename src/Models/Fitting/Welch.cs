using KernelGen.Numerics;
using MathNet.Numerics;

namespace KernelGen.Fitting;

/// <summary>Welch's estimate of a spectrum, with Hann windows (IEEE Trans. Audio Electroacoust. 15, 1967).</summary>
internal static class Welch
{
    private const int ShortestSegment = 8, MostSegments = 500, BinsPerDecade = 40;

    /// <summary>
    /// S(ω) in the convention of the models, averaged over bands of equal logarithmic width. It may be empty.
    /// </summary>
    public static (double Omega, double Power)[] Spectrum(
        ReadOnlySpan<double> series, double mean, double timeStep, int longestSegment = 8192)
    {
        for (int length = longestSegment; length >= ShortestSegment; length /= 2)
        {
            bool fits = 4 * length <= series.Length || length == ShortestSegment;
            if (!fits || Power(series, mean, length) is not { } power)
                continue;
            return
            [
                .. Enumerable.Range(1, length / 2)
                    .GroupBy(k => (int)(BinsPerDecade * Portable.Log10(k)))
                    .Select(band => (
                        Omega: 2 * Math.PI * band.Average() / length / timeStep,
                        Power: timeStep * band.Average(k => power[k])))
                    .Where(point => point.Power > 0),
            ];
        }

        return [];
    }

    /// <summary>
    /// The mean periodogram of the segments that are at least four fifths whole, or null if there are too few.
    /// </summary>
    private static double[]? Power(ReadOnlySpan<double> series, double mean, int length)
    {
        double[] window = Window.HannPeriodic(length), power = new double[length / 2 + 1];
        var fft = new Fft(length);
        int used = 0, stride = Math.Max(length / 2, series.Length / MostSegments);
        for (int start = 0; start + length <= series.Length; start += stride)
        {
            double[] re = series.Slice(start, length).ToArray(), im = new double[length];
            if (5 * re.Count(double.IsNaN) > length)
                continue;
            BridgeGaps(re);
            for (int i = 0; i < length; i++)
                re[i] = window[i] * (re[i] - mean);
            fft.Transform(re, im);
            for (int k = 0; k < power.Length; k++)
                power[k] += re[k] * re[k] + im[k] * im[k];
            used++;
        }

        double scale = used * window.Sum(weight => weight * weight);
        return used < (length > ShortestSegment ? 3 : 1) ? null : [.. power.Select(sum => sum / scale)];
    }

    /// <summary>
    /// Straight lines across the gaps. Zeros there would spread the power of a peak over all frequencies.
    /// </summary>
    private static void BridgeGaps(double[] values)
    {
        for (int start = 0; (start = Array.FindIndex(values, start, double.IsNaN)) >= 0;)
        {
            int end = Array.FindIndex(values, start, Require.IsFinite);
            double left = values[start > 0 ? start - 1 : end], right = end < 0 ? left : values[end];
            end = end < 0 ? values.Length : end;
            for (int i = start; i < end; i++)
                values[i] = left + (right - left) * (i - start + 1) / (end - start + 1);
        }
    }
}
