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
}
