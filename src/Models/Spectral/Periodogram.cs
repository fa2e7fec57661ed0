namespace KernelGen.Spectral;

/// <summary>What a series says about its spectrum at every time scale, whatever its gaps.</summary>
/// <remarks>
/// Gaps are bridged, which changes the power of each band by a factor that depends on the spectrum. That factor is
/// measured on surrogates with the model's spectrum and the same gaps, and taken out (indirect inference: Gouriéroux,
/// Monfort and Renault, 1993). A band keeps the share of its degrees of freedom that its coherence with the unbroken
/// surrogate shows to have survived.
/// </remarks>
internal sealed class Periodogram
{
    private const int MostRounds = 6, MostSurrogates = 16, SurrogateValues = 1 << 18, LeastPooledFreedom = 48;

    private readonly CosinePeriodogram _transform;
    private readonly double[] _series, _filter;
    private readonly Band[] _measured;
    private readonly bool _hasGaps;

    // Room for a surrogate, and for what bridging its gaps changes. Both are empty if there are no gaps.
    private readonly double[] _surrogate = [], _error = [];

    /// <param name="series">NaN is a gap, but not at the ends.</param>
    /// <param name="filter">
    /// The coefficients of an autoregression whose residuals are taken first. The power of a steep spectrum would
    /// otherwise leak from band to band.
    /// </param>
    /// <param name="resolvesLines">As for <see cref="CosinePeriodogram"/>.</param>
    /// <param name="sibling">One of the same series, whose room is used again.</param>
    public Periodogram(double[] series, double[] filter, bool resolvesLines = false, Periodogram? sibling = null)
    {
        _transform = new(resolvesLines);
        (_series, _filter, _hasGaps) = (series, filter, Array.Exists(series, double.IsNaN));
        if (_hasGaps)
        {
            (_surrogate, _error) = (sibling?._surrogate ?? new double[series.Length], sibling?._error ?? new double[series.Length]);
            series.CopyTo(_surrogate, 0);
        }

        _measured = _transform.Of(_hasGaps ? BridgedResiduals(_surrogate) : filter.Length == 0 ? series : Filter.Residuals(series, filter));
    }

    /// <summary>The bands as they would be without gaps, if the series has this spectrum.</summary>
    public Band[] Given(Func<Band, double> spectrum) => Given([.. _measured.Select(spectrum)]);

    /// <summary>Fits a model to the bands, and again with the gaps seen through that model, until it settles.</summary>
    /// <returns>The model, and the bands that it was fitted to.</returns>
    public (T Model, Band[] Bands) Fit<T>(Func<Band[], T> fit, Func<T, Band[], double[]> spectrum)
    {
        Band[] bands = _measured;
        double[]? before = null;
        for (int round = 1; ; round++)
        {
            T model = fit(bands);
            if (!_hasGaps || round == MostRounds)
                return (model, bands);

            // Settled means a move of less than a standard error, or of less than 0.3% in power.
            double[] after = spectrum(model, bands);
            if (before?.Select((power, i) => (bands[i] with { Power = power }).Deviance(after[i])).Sum() < 1 + 5e-6 * _series.Length)
                return (model, bands);
            bands = Given(before = after);
        }
    }

    // They take the place of the values.
    private Span<double> BridgedResiduals(double[] values)
    {
        Bridge.Fill(values, _series);
        return Filter.Apply(values, _filter, values);
    }

    private Band[] Given(double[] spectrum)
    {
        if (!_hasGaps)
            return _measured;

        int count = Math.Max(1, Math.Min(MostSurrogates, SurrogateValues / _series.Length));
        double[] whole = new double[spectrum.Length], bridged = [.. whole], errors = [.. whole], values = _surrogate;
        Span<double> error = _error.AsSpan(_filter.Length);
        var surrogate = new Surrogate(_measured, spectrum);
        for (int i = 0; i < count; i++)
        {
            surrogate.Fill(values);
            Add(whole, values.AsSpan(_filter.Length));
            values.AsSpan(_filter.Length).CopyTo(error);
            Filter.Drive(values, _filter);
            Span<double> residuals = BridgedResiduals(values);
            Add(bridged, residuals);
            for (int n = 0; n < error.Length; n++)
                error[n] -= residuals[n];
            Add(errors, error);
        }

        (whole, bridged, errors) = (Pooled(whole, count), Pooled(bridged, count), Pooled(errors, count));
        return [.. _measured.Select(Corrected)];

        void Add(double[] sums, Span<double> series)
        {
            Band[] bands = _transform.Of(series);
            for (int i = 0; i < sums.Length; i++)
                sums[i] += bands[i].Freedom * bands[i].Power / spectrum[i];
        }

        // The factor's own error costs some freedom too.
        Band Corrected(Band band, int i)
        {
            double coherence = Portable.Pow(whole[i] + bridged[i] - errors[i], 2) / (4 * whole[i] * bridged[i]);
            double loss = 1 / Math.Max(1e-6, Math.Min(1, coherence)) - 1;
            return new(band.Low, band.High, band.Freedom / (1 + loss + loss / count), band.Power * whole[i] / bridged[i]);
        }
    }

    // Sums over as many neighbours as a steady ratio takes.
    private double[] Pooled(double[] sums, int surrogates) =>
    [
        .. sums.Select((_, i) =>
        {
            int reach = (int)(LeastPooledFreedom / (2 * surrogates * _measured[i].Freedom)), first = Math.Max(0, i - reach);
            return sums.Skip(first).Take(i + reach + 1 - first).Sum();
        }),
    ];
}
