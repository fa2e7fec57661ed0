using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Fitting;
using KernelGen.Spectral;
using MathNet.Numerics;

namespace KernelGen.Tool.Report;

/// <summary>The spectrum of a series for a plot: the periodogram that the fits use, in wider bands.</summary>
internal static class MeasuredSpectrum
{
    // An autoregression of this order flattens a steep spectrum, whose power would otherwise leak from band to band.
    private const int WhiteningOrder = 16;

    // A point spans a fortieth of a decade or more, and has a relative standard error of √(2/12) or less.
    private const double LeastWidth = 1.06, LeastFreedom = 12;

    /// <summary>The two-sided S(ω), in radians per unit time. It is empty if the series is too short or constant.</summary>
    public static IEnumerable<(double Omega, double Power)> Of(ReadOnlySpan<double> series, double timeStep)
    {
        if (series.Length - series.Count(double.NaN) <= LeastFreedom || !series.ContainsAnyExcept(series[0]))
            return [];
        var centred = CentredSeries.ToFit(series, 2, "a spectrum");
        double[] filled = [.. centred.Values];
        Bridge.Fill(filled, centred.Values);
        int order = Math.Min(WhiteningOrder, centred.Known / 32);
        Recurrence fitted = Burg.Fit(filled, order).Model(order);
        double[] taps = Blunted(fitted.Coefficients(order));
        var whitening = Recurrence.Autoregressive(1, taps, fitted.Innovation);
        Band[] residuals = new Periodogram(centred.Values, taps).Given(band => fitted.Innovation * fitted.Innovation * Gain(fitted, band) / Gain(whitening, band));
        return Widened(residuals.Select(band => band with { Power = band.Power * Gain(whitening, band) }))
            .Select(band => (Omega: band.Omega / timeStep, Power: band.Power * centred.Unit * centred.Unit * timeStep))
            .Where(point => double.IsNormal(point.Power));
    }

    // A notch that is narrower than a point would take a line out of the residuals, and the mean gain could not put it back.
    private static double[] Blunted(double[] taps)
    {
        if (RecurrenceRoots.Factors(taps) is not { } factors)
            return taps;
        Polynomial product = new(1.0);
        foreach (Complex factor in factors)
        {
            Complex p = factor * Math.Min(1, Math.Pow(LeastWidth, -Math.Abs(factor.Phase)) / factor.Magnitude);
            product *= p.Imaginary == 0 ? new Polynomial(1, -p.Real) : new Polynomial(1, -2 * p.Real, p.SquaredModulus);
        }

        return [.. product.Coefficients.Skip(1).Select(coefficient => -coefficient)];
    }

    private static double Gain(Recurrence filter, Band band)
    {
        Complex low = filter.InverseAt(new(0, band.Low)), high = filter.InverseAt(new(0, band.High));
        return Band.MeanInverseSquare(low.Real, low.Imaginary, high.Real, high.Imaginary);
    }

    private static List<Band> Widened(IEnumerable<Band> bands)
    {
        static bool IsNarrow(Band band) => band.Freedom < LeastFreedom || band.High < LeastWidth * band.Low;
        List<Band> points = [];
        foreach (Band band in bands)
        {
            if (points is [.., var last] && IsNarrow(last))
                points[^1] = last.Join(band);
            else
                points.Add(band);
        }

        // What is left below the Nyquist frequency joins the point before it.
        return points is [.., var before, var rest] && IsNarrow(rest) ? [.. points[..^2], before.Join(rest)] : points;
    }
}
