namespace KernelGen.Discrete;

/// <summary>Half the mean square of the difference between two successive means of so many samples.</summary>
internal static class AllanVariance
{
    private const int MostLags = 1 << 26;

    /// <summary>As a share of the variance. With T(m) the variance of a sum of m samples, it is (4T(m) − T(2m))/2m².</summary>
    public static double Of(StationaryLaw law, int steps, CancellationToken cancellation)
    {
        double m = steps;
        if (law.Size <= LongForecast.MostSize && steps > 16 * law.Size * law.Size)
        {
            LongForecast forecast = law.Forecast(cancellation);
            return (4 * forecast.SumVariance(steps) - forecast.SumVariance(2L * steps)).High / (2 * m * m);
        }

        DoubleDouble sum = 0;
        int lag = 0;
        foreach (DoubleDouble correlation in law.WideCorrelation(LagsUntilFaded(law, 2L * steps, cancellation), cancellation))
        {
            sum += (lag == 0 ? m : lag <= steps ? 2 * m - 3.0 * lag : lag - 2 * m) * correlation;
            lag++;
        }

        return sum.High / (m * m);
    }

    private static int LagsUntilFaded(StationaryLaw law, long wanted, CancellationToken cancellation)
    {
        for (long lags = 4096 + 4L * law.Size; lags < wanted; lags = Math.Min(4 * lags, MostLags))
        {
            if (law.Correlation((int)lags, cancellation).Skip((int)lags / 2).All(value => Math.Abs(value) < 1e-20))
                return (int)lags;
            if (lags == MostLags)
            {
                throw Require.Refuse(
                    "steps", $"steps must be at most {MostLags / 2:N0} for a recurrence with so many taps and so long a correlation.");
            }
        }

        return (int)wanted;
    }
}
