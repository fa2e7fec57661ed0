namespace KernelGen.Discrete;

/// <summary>Half the mean square of the difference between two successive means of so many samples.</summary>
internal static class AllanVariance
{
    private const int MostLags = 1 << 26;

    /// <summary>As a share of the variance. With T(m) the variance of a sum of m samples, it is (4T(m) − T(2m))/2m².</summary>
    public static double Of(Recurrence recurrence, Lattice lattice, int steps, CancellationToken cancellation)
    {
        double m = steps;
        int size = LongForecast.Size(recurrence);
        if (size <= LongForecast.MostSize && steps > 16 * size * size)
        {
            var forecast = new LongForecast(recurrence, lattice, cancellation);
            return (4 * forecast.SumVariance(steps) - forecast.SumVariance(2L * steps)).High / (2 * m * m);
        }

        double[] covariance = UntilFaded(recurrence.WithInnovation(1), lattice, 2L * steps, cancellation);
        DoubleDouble sum = (DoubleDouble)m * covariance[0];
        for (int lag = 1; lag < covariance.Length; lag++)
            sum += (DoubleDouble)(lag <= steps ? 2 * m - 3.0 * lag : lag - 2 * m) * covariance[lag];
        return sum.High / covariance[0] / (m * m);
    }

    private static double[] UntilFaded(Recurrence recurrence, Lattice lattice, long wanted, CancellationToken cancellation)
    {
        for (long lags = 4096 + 4L * recurrence.Order; ; lags = Math.Min(4 * lags, MostLags))
        {
            double[] covariance = MeanPath.Autocovariance(recurrence, lattice, (int)Math.Min(lags, wanted), cancellation);
            if (lags >= wanted || covariance.Skip(covariance.Length / 2).All(value => Math.Abs(value) < 1e-20 * covariance[0]))
                return covariance;
            if (lags == MostLags)
            {
                throw Require.Refuse(
                    "steps", $"steps must be at most {MostLags / 2:N0} for a recurrence with so many taps and so long a correlation.");
            }
        }
    }
}
