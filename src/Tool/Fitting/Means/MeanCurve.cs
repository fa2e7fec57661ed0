using KernelGen.Fitting;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>What was taken out of a series before its fit. The constant mean stays in the series. Time is in steps.</summary>
/// <param name="Slope">The change of a straight line in one step, if there is a line.</param>
/// <param name="Centre">Where that line is zero.</param>
/// <param name="Cycles">The mean cycles.</param>
/// <param name="Share">The share of the variance that they held together.</param>
internal sealed record MeanCurve(double? Slope, double Centre, Cycle[] Cycles, double Share)
{
    /// <summary>Fits the line and the cycles together, and takes them out of the series. NaN is a gap.</summary>
    public static MeanCurve Remove(Span<double> series, bool hasSlope, double[] periods)
    {
        if (periods is [])
        {
            var trend = Trend.Of(series);
            trend.Remove(series);
            return new(trend.Slope, trend.Centre, [], trend.Share);
        }

        var centred = CentredSeries.Of(series);
        CycleRegression fit = CycleFit.Of(centred.Values, periods, hasSlope);
        for (int n = 0; n < series.Length; n++)
            series[n] = centred.Mean + centred.Unit * (fit.Constant + fit.Residuals[n]);
        return new(
            hasSlope ? centred.Unit * fit.Slope : null,
            fit.Centre,
            [.. fit.Cycles.Select(cycle => cycle with { Harmonics = [.. cycle.Harmonics.Select(harmonic => centred.Unit * harmonic)] })],
            1 - Vectors.Squares(fit.Residuals) / Vectors.Squares(centred.Values));
    }
}
