using System.Numerics;
using KernelGen.Fitting;
using KernelGen.Spectral;

namespace KernelGen.Tool.Report;

/// <summary>The squared coherence of two series for a plot, by Welch's method. It does not rest on the fitted model.</summary>
internal static class MeasuredCoherence
{
    // The series is at least so many segments long. Each overlaps the one before by half.
    private const int LeastSpan = 12, ShortestSegment = 8;

    // Under Hann's window, an overlapping segment is worth this share of an independent one.
    private const double WorthOfASegment = 0.947;

    // An autoregression of this order flattens a steep spectrum, whose power would otherwise leak. No filter changes a coherence.
    private const int WhiteningOrder = 16;

    // A point spans a fortieth of a decade or more.
    private const double LeastWidth = 1.06;

    /// <summary>The angles are in radians a step. It is empty if the series are too short.</summary>
    /// <param name="first">A series with mean zero.</param>
    /// <param name="second">Another, with NaN in the same places.</param>
    public static IEnumerable<(double Angle, double Squared)> Of(double[] first, double[] second)
    {
        int known = first.Count(double.IsFinite), order = Math.Min(WhiteningOrder, known / 32);
        if (known - order < LeastSpan * ShortestSegment)
            yield break;
        var fft = new Fft(Fft.PowerOfTwo((known - order) / LeastSpan + 1) / 2);
        double[] x = Whitened(first, order), y = Whitened(second, order);
        double[] squares = Squares(x, y, fft);

        // A delay turns the phase from one frequency to the next, so the coherences are averaged, and not the cross-spectra.
        // The lowest frequency is left out, since it holds what is slower than a segment.
        for (int low = 2, high; low < squares.Length; low = high)
        {
            high = Math.Min(squares.Length, (int)Math.Ceiling(LeastWidth * low));
            yield return (Math.PI * (low + high - 1) / fft.Size, Math.Max(0, squares[low..high].Average()));
        }
    }

    private static double[] Whitened(double[] series, int order) =>
        Array.FindAll(Filter.Residuals(series, Burg.Fit(series, order).Model(order).Coefficients(order)), double.IsFinite);

    private static double[] Squares(double[] x, double[] y, Fft fft)
    {
        int size = fft.Size, half = size / 2, segments = x.Length / half - 1;
        double[] window = [.. Enumerable.Range(0, size).Select(n => 1 - Math.Cos(2 * Math.PI * n / size))];
        double[] xx = new double[half], yy = new double[half];
        var xy = new Complex[half];
        for (int segment = 0; segment < segments; segment++)
        {
            (Complex[] a, Complex[] b) = (Transform(x, segment * half), Transform(y, segment * half));
            for (int k = 0; k < half; k++)
                (xx[k], yy[k], xy[k]) = (xx[k] + a[k].SquaredModulus, yy[k] + b[k].SquaredModulus, xy[k] + a[k] * Complex.Conjugate(b[k]));
        }

        // From N segments, the estimate is too high by about (1 − coherence²)²/N (Carter, Knapp and Nuttall, 1973).
        double Unbiased(double square) => square - (1 - square) * (1 - square) / (WorthOfASegment * segments - 2);
        return segments < LeastSpan ? [] : [.. xy.Select((cross, k) => Unbiased(cross.SquaredModulus / xx[k] / yy[k]))];

        Complex[] Transform(double[] series, int start)
        {
            double[] re = [.. window.Select((weight, n) => weight * series[start + n])], im = new double[size];
            fft.Transform(re, im);
            return [.. re.Zip(im, (real, imaginary) => new Complex(real, imaginary)).Take(half)];
        }
    }
}
