namespace KernelGen.Fitting;

/// <summary>
/// The inverse covariance of a stretch of an autoregression whose frames lie one after another, times the square of
/// <see cref="Innovation"/>. It is a band, whose rows repeat from frame to frame except near the ends.
/// </summary>
internal abstract class BandPrecision(int channels, int lags)
{
    /// <summary>How many places the band reaches from the diagonal.</summary>
    public int Order => (lags + 1) * channels - 1;

    public double Innovation { get; protected init; } = 1;

    // For each channel, a row that is far from both ends, over the frames within reach on either side.
    private double[][] Rows => field ??= [.. Enumerable.Range(lags * channels, channels).Select(InnerRow)];

    /// <summary>The entry for the places i ≤ j of a stretch, which must have more frames than the model has lags.</summary>
    public double At(int i, int j, int length)
    {
        int first = i / channels, second = j / channels;
        if (second - first > lags)
            return 0;
        return second >= lags && first + lags < length / channels ? Rows[i % channels][j - (first - lags) * channels] : Entry(i, j, length / channels);
    }

    /// <summary>Row i times the stretch.</summary>
    public double Times(int i, ReadOnlySpan<double> stretch)
    {
        int start = (i / channels - lags) * channels, end = start + Rows[0].Length;
        if (start >= 0 && end <= stretch.Length)
            return Vectors.Dot(Rows[i % channels], stretch.Slice(start));

        double sum = 0;
        for (int j = Math.Max(0, start); j < Math.Min(stretch.Length, end); j++)
            sum += At(Math.Min(i, j), Math.Max(i, j), stretch.Length) * stretch[j];
        return sum;
    }

    /// <summary>Works out the entry for the places i ≤ j of a stretch of so many frames.</summary>
    protected abstract double Entry(int i, int j, int frames);

    private double[] InnerRow(int i) => [.. Enumerable.Range(0, (2 * lags + 1) * channels).Select(j => Entry(Math.Min(i, j), Math.Max(i, j), int.MaxValue))];
}
