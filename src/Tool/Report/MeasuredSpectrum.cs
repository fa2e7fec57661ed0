using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Fitting;
using KernelGen.Spectral;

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
        Recurrence whitening = Burg.Fit(filled, order).Model(order);
        double[] taps = whitening.Coefficients(order);
        Band[] residuals = new Periodogram(centred.Values, taps).Given(_ => whitening.Innovation * whitening.Innovation);
        return Widened(residuals.Select(band => band with { Power = band.Power * Gain(whitening, band) }))
            .Select(band => (Omega: band.Omega / timeStep, Power: band.Power * centred.Unit * centred.Unit * timeStep))
            .Where(point => double.IsNormal(point.Power));
    }

    private static double Gain(Recurrence filter, Band band)
    {
        Complex low = filter.InverseAt(new(0, band.Low)), high = filter.InverseAt(new(0, band.High));
        return Band.MeanInverseSquare(low.Real, low.Imaginary, high.Real, high.Imaginary);
    }

    private static IEnumerable<Band> Widened(IEnumerable<Band> bands)
    {
        Band? open = null;
        foreach (Band band in bands)
        {
            Band sum = open?.Join(band) ?? band;
            open = sum.Freedom < LeastFreedom || sum.High < LeastWidth * sum.Low ? sum : null;
            if (open is null)
                yield return sum;
        }
    }
}
