using KernelGen.Fitting;

namespace KernelGen;

/// <summary>Statistics of a measured or simulated series.</summary>
public static class TimeSeries
{
    /// <summary>The autocovariance at the lags 0 … maxLag, with the mean removed and divided by the length n.</summary>
    /// <param name="series">
    /// Values one time step apart. NaN is a gap: a lag is then the mean over its complete pairs, times (n − lag)/n.
    /// </param>
    /// <param name="maxLag">The last lag, less than n.</param>
    /// <exception cref="ArgumentException">
    /// The series is empty or has an infinite value, a lag has no complete pair, or the result overflows.
    /// </exception>
    public static double[] Autocovariance(ReadOnlySpan<double> series, int maxLag)
    {
        var centred = CentredSeries.Of(series);
        double[] covariance = LagSums.Autocovariance(centred.Values, Require.Between(maxLag, 0, series.Length - 1));
        for (int lag = 0; lag <= maxLag; lag++)
        {
            if (double.IsNaN(covariance[lag]))
                throw Require.Refuse(nameof(maxLag), $"The gaps leave no pair of values at lag {lag}. Ask for fewer lags.");
            covariance[lag] = covariance[lag] * centred.Unit * centred.Unit;
            if (double.IsInfinity(covariance[lag]))
                throw Require.Refuse(nameof(series), $"The autocovariance of the series overflows. Change its unit.");
        }

        return covariance;
    }

    /// <summary>The overlapping estimate of the Allan deviation, for an averaging time of so many steps.</summary>
    /// <param name="series">
    /// Rates or frequencies, not phases, one time step apart. NaN is a gap: pairs of means that touch one are left out.
    /// </param>
    /// <param name="steps">The number of values in one mean, at most half of the series.</param>
    /// <exception cref="ArgumentException">A value is infinite, or the series has no 2·steps values in a row.</exception>
    public static double AllanDeviation(ReadOnlySpan<double> series, int steps)
    {
        var centred = CentredSeries.Of(series);
        double variance = Require.Between(steps, 1, int.MaxValue) <= series.Length / 2
            ? OverlappingAllan.Variance(centred.Values, steps)
            : double.NaN;
        return !double.IsNaN(variance) ? Math.Sqrt(variance) * centred.Unit : throw Require.Refuse(
            nameof(steps), $"steps = {steps} needs {2L * steps:N0} values in a row without a gap, and the series has fewer.");
    }
}
