using System.Numerics;
using MathNet.Numerics;
using OxyPlot;
using Transforms = MathNet.Numerics.IntegralTransforms;

namespace KernelGen.Tool.Report;

/// <summary>Two-sided spectra in radians per unit time, so that C(0) = (1/2π)∫S(ω)dω.</summary>
internal static class Spectra
{
    private const int LongestSegment = 8192, ShortestSegment = 8, MostSegments = 500, BinsPerDecade = 40;

    /// <summary>
    /// Welch's estimate with Hann windows, averaged over bands of equal logarithmic width. It may be empty.
    /// </summary>
    public static DataPoint[] Measured(ReadOnlySpan<double> series, double mean, double timeStep)
    {
        int longest = Math.Clamp(1 << BitOperations.Log2((uint)series.Length / 4), ShortestSegment, LongestSegment);
        for (int length = longest; length >= ShortestSegment; length /= 2)
        {
            if (Power(series, mean, length) is not { } power)
                continue;
            return
            [
                .. Enumerable.Range(1, length / 2)
                    .GroupBy(k => (int)(BinsPerDecade * Math.Log10(k)))
                    .Select(
                        band => new DataPoint(
                            2 * Math.PI * band.Average() / length / timeStep, timeStep * band.Average(k => power[k])))
                    .Where(point => point.Y > 0),
            ];
        }

        return [];
    }

    /// <summary>Δt·innovation²/|1 − Σ f_r e^(−iωrΔt)|², for a recurrence with a finite number of coefficients.</summary>
    public static double Of(DiscreteModel model, double omega)
    {
        Complex turn = Complex.FromPolarCoordinates(1, -omega * model.TimeStep), sum = 0;
        for (int r = model.Recurrence.Order - 1; r >= 0; r--)
            sum = (sum + model.Recurrence.Finite[r]) * turn;
        return model.TimeStep * Math.Pow(model.Innovation / (1 - sum).Magnitude, 2);
    }

    /// <summary>
    /// The mean periodogram of the segments that are at least four fifths whole, or null if there are too few.
    /// </summary>
    private static double[]? Power(ReadOnlySpan<double> series, double mean, int length)
    {
        double[] window = Window.HannPeriodic(length), power = new double[length / 2 + 1];
        var segment = new Complex[length];
        int used = 0;
        for (int start = 0; start + length <= series.Length; start += Math.Max(length / 2, series.Length / MostSegments))
        {
            if (5 * series.Slice(start, length).Count(double.NaN) > length)
                continue;
            double[] values = Bridged(series.Slice(start, length));
            for (int i = 0; i < length; i++)
                segment[i] = window[i] * (values[i] - mean);
            Transforms.Fourier.Forward(segment, Transforms.FourierOptions.NoScaling);
            for (int k = 0; k < power.Length; k++)
                power[k] += segment[k].MagnitudeSquared();
            used++;
        }

        double scale = used * window.Sum(weight => weight * weight);
        return used < (length > ShortestSegment ? 3 : 1) ? null : [.. power.Select(sum => sum / scale)];
    }

    /// <summary>
    /// Straight lines across the gaps. Zeros there would spread the power of a peak over all frequencies.
    /// </summary>
    private static double[] Bridged(ReadOnlySpan<double> segment)
    {
        double[] values = segment.ToArray();
        for (int start = Array.IndexOf(values, double.NaN); start >= 0; start = Array.IndexOf(values, double.NaN, start))
        {
            int end = Array.FindIndex(values, start, double.IsFinite);
            double left = values[start > 0 ? start - 1 : end], right = end < 0 ? left : values[end];
            end = end < 0 ? values.Length : end;
            for (int i = start; i < end; i++)
                values[i] = left + (right - left) * (i - start + 1) / (end - start + 1);
        }

        return values;
    }
}
