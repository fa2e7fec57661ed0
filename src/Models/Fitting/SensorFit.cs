using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>The three noise terms of IEEE 952 in a series, by Whittle's likelihood.</summary>
/// <param name="Mean">The mean of the series.</param>
/// <param name="Terms">N, B and K. One that the record cannot detect is zero, with the error that it would have had.</param>
/// <param name="Misfit">Where the model parts from the data at the frequencies that it was fitted to, if it does.</param>
/// <param name="Cutoff">The highest of those, in radians a step.</param>
/// <param name="FastMisfit">Where it parts from them above the cutoff, if it does.</param>
internal sealed record SensorFit(double Mean, ParameterEstimate[] Terms, Misfit? Misfit, double Cutoff, Misfit? FastMisfit)
{
    private const int FewestValues = 16, FewestBelowCutoff = 500;

    // A term that is absent gains this much deviance once in 250 records.
    private const double TermPenalty = 7;

    public static SensorFit Of(ReadOnlySpan<double> series, double timeStep)
    {
        Require.Positive(timeStep);
        var centred = CentredSeries.ToFit(series, FewestValues, "a sensor's model");
        ((double[] variances, double[] errors, double cutoff), Band[] bands) = new Periodogram(centred.Values, [])
            .Fit(BelowFilter, (fit, bands) => Spectrum(bands, fit.Variances));
        ParameterEstimate[] terms =
        [
            .. variances.Select((variance, j) => new ParameterEstimate(Math.Sqrt(variance), Whittle.ErrorOfRoot(variance, errors[j]))
                .Times(centred.Unit * Portable.Pow(timeStep, (1 - j) / 2.0))),
        ];
        if (!terms.All(term => Require.IsFinite(term.Value)) || !terms.Any(term => term.Value > 0))
            throw CentredSeries.OutOfRange();

        Misfit? Compare(Band[] part) => Misfit.Find(part, Spectrum(part, variances));
        return new(
            centred.Mean, terms, Compare([.. bands.Where(band => band.Omega <= cutoff)]), cutoff, Compare([.. bands.Where(band => band.Omega > cutoff)]));
    }

    // S(ω) = N² + B²/ω + K²/ω², averaged over a band.
    private static double Shape(Band band, int term) =>
        term == 0 ? 1 : term == 1 ? 1 / Math.Sqrt(band.Low * band.High) : 1 / (band.Low * band.High);

    private static double[] Spectrum(Band[] bands, double[] variances) =>
        [.. bands.Select(band => variances[0] + variances[1] * Shape(band, 1) + variances[2] * Shape(band, 2))];

    // The top octaves hold most of the values, but a real sensor's filter, vibration or rounding shapes them, and they
    // would then set N alone. So octaves are left out until the highest three that remain agree with the fit.
    private static (double[] Variances, double[] Errors, double Cutoff) BelowFilter(Band[] bands)
    {
        for (double cutoff = Math.PI; ; cutoff /= 2)
        {
            Band[] used = [.. bands.Where(band => band.Omega <= cutoff)];
            (double[] Variances, double[] Errors) fit = Select(used);
            double[] expected = Spectrum(used, fit.Variances);
            bool Agrees(double top)
            {
                int[] octave = [.. Enumerable.Range(0, used.Length).Where(i => used[i].Omega > top / 2 && used[i].Omega <= top)];
                double freedom = octave.Sum(i => used[i].Freedom), ratio = octave.Sum(i => used[i].Freedom * used[i].Power / expected[i]) / freedom;
                return Math.Abs(ratio - 1) < 0.005 + 3 * Math.Sqrt(2 / freedom);
            }

            if (used.Sum(band => band.Freedom) < 2 * FewestBelowCutoff || (Agrees(cutoff) && Agrees(cutoff / 2) && Agrees(cutoff / 4)))
                return (fit.Variances, fit.Errors, cutoff);
        }
    }

    // The best of the seven choices of terms.
    private static (double[] Variances, double[] Errors) Select(Band[] bands)
    {
        // Each term's unit is the size at which it would meet the data somewhere.
        double[] units =
        [
            .. Enumerable.Range(0, 3).Select(term => bands.GroupBy(band => (int)Portable.Log(1 + band.Omega / bands[0].Omega / 4))
                .Min(group => group.Average(band => band.Power / Shape(band, term)))),
        ];
        double[] Scaled(double[] x) => [.. x.Select((share, term) => share * units[term])];
        double[] best = Enumerable.Range(1, 7).Select((int choice) =>
        {
            double[] present = [choice & 1, (choice >> 1) & 1, (choice >> 2) & 1];
            var search = new BoxedSquares([0, 0, 0], [.. present.Select(flag => flag * 1e3)]);
            (double[] point, double deviance) = Whittle.Maximise(bands, x => Spectrum(bands, Scaled(x)), [.. present.Select(flag => flag / 2)], search);
            return (Point: point, Cost: deviance + TermPenalty * present.Sum());
        }).OrderBy(fit => fit.Cost).First().Point;
        return (Scaled(best), Scaled(Whittle.StandardErrors(bands, x => Spectrum(bands, Scaled(x)), best)));
    }
}
