namespace KernelGen.Fitting;

/// <summary>A value much farther from all others than they are from each other, like a logger's -9999.</summary>
/// <param name="Value">The least or the greatest value.</param>
/// <param name="Count">How often it occurs.</param>
internal sealed record Outlier(double Value, int Count)
{
    /// <summary>With fewer other values, chance alone leaves such a distance too often.</summary>
    private const int FewestOthers = 20;

    public static Outlier? Of(ReadOnlySpan<double> series)
    {
        (double least, double greatest, int count) = Range(series, except: double.NaN);
        foreach (double end in (double[])[least, greatest])
        {
            (double low, double high, int others) = Range(series, except: end);
            if (others >= FewestOthers && high > low && Math.Max(low - end, end - high) > 1.5 * (high - low))
                return new(end, count - others);
        }

        return null;
    }

    private static (double Low, double High, int Count) Range(ReadOnlySpan<double> series, double except)
    {
        (double low, double high, int count) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        foreach (double value in series)
        {
            if (!double.IsNaN(value) && value != except)
                (low, high, count) = (Math.Min(low, value), Math.Max(high, value), count + 1);
        }

        return (low, high, count);
    }
}
