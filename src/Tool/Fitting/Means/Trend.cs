namespace KernelGen.Tool.Fitting.Means;

/// <summary>The least-squares line through a series with gaps.</summary>
/// <param name="Slope">The change in one step.</param>
/// <param name="Centre">The mean position of the values, where the line equals their mean.</param>
/// <param name="Share">The share of the variance that the line explains.</param>
/// <param name="IsClear">Whether the line is large, and too steady to be the wandering of a stationary process.</param>
internal sealed record Trend(double Slope, double Centre, double Share, bool IsClear)
{
    private const int Blocks = 10;

    /// <param name="series">NaN is a gap.</param>
    /// <param name="trials">How many series share the chance of a false alarm.</param>
    public static Trend Of(ReadOnlySpan<double> series, int trials = 1)
    {
        // Neighbours are correlated, so the line is tested on the means of ten blocks, which hardly are.
        int blocks = Math.Min(Blocks, series.Length);
        double[] means = new double[blocks];
        for (int block = 0; block < blocks; block++)
        {
            int start = (int)((long)block * series.Length / blocks), end = (int)((block + 1L) * series.Length / blocks);
            means[block] = Line(series.Slice(start, end - start)).Mean;
        }

        int freedom = means.Count(Require.IsFinite) - 2;
        double steadiness = Line(means).Share;
        bool steady = freedom > 0
            && MathNet.Numerics.SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, 1 - steadiness) < 0.002 / trials;

        (_, double centre, double slope, double share) = Line(series);
        return new(slope, centre, share, steady && share > 0.02);
    }

    /// <summary>Takes the line away and leaves the mean.</summary>
    public void Remove(Span<double> series)
    {
        for (int i = 0; i < series.Length; i++)
            series[i] -= Slope * (i - Centre);
    }

    private static (double Mean, double Centre, double Slope, double Share) Line(ReadOnlySpan<double> series)
    {
        // Welford's updates, measured from the first value, which keeps the digits of a noise far below the mean.
        double count = 0, centre = 0, mean = 0, xx = 0, xy = 0, yy = 0, origin = double.NaN;
        for (int i = 0; i < series.Length; i++)
        {
            if (double.IsNaN(series[i]))
                continue;
            if (count++ == 0)
                origin = series[i];
            double y = series[i] - origin, dx = i - centre, dy = y - mean;
            (centre, mean) = (centre + dx / count, mean + dy / count);
            (xx, xy, yy) = (xx + dx * (i - centre), xy + dx * (y - mean), yy + dy * (y - mean));
        }

        bool varies = xx > 0 && yy > 0 && Require.IsFinite(yy);
        return (origin + mean, centre, varies ? xy / xx : 0, varies ? Math.Min(1, xy / xx * (xy / yy)) : 0);
    }
}
