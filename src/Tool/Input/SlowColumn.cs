using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>Notices a column that was sampled less often than the rows were written.</summary>
internal static class SlowColumn
{
    private const int MostCounted = 100_000, FewestCounted = 8;

    /// <summary>The k of a series that has a value only in every kth place, or 1. Every 2nd or 3rd in turn is 2.5.</summary>
    public static double Stride(ReadOnlySpan<double> series)
    {
        List<int> distances = [];
        for (int i = 0, last = -1; i < series.Length && distances.Count < MostCounted; i++)
        {
            if (double.IsNaN(series[i]))
                continue;
            if (last >= 0)
                distances.Add(i - last);
            last = i;
        }

        if (distances.Count < FewestCounted || (distances.Count == MostCounted && series.Count(double.NaN) <= series.Length / 3))
            return 1;
        int usual = distances.CountBy(distance => distance).MaxBy(entry => entry.Value).Key;
        if (distances.Count(distance => distance % usual == 0) >= 0.9 * distances.Count)
            return usual;

        List<int> near = distances.FindAll(distance => distance > 1 && Math.Abs(distance - usual) <= 1);
        return near.Count >= 0.9 * distances.Count
            ? EvenGrid.Simplest((near.Sum() - 1.0) / near.Count, (near.Sum() + 1.0) / near.Count)
            : 1;
    }

    /// <summary>Keeps the rows in which the slow column has a value, and the gaps that remain on a grid of k times the step.</summary>
    /// <param name="series">It is changed in place, and may be the slow column itself.</param>
    /// <param name="slow">The slow column.</param>
    /// <param name="stride">Its k.</param>
    public static Memory<double> Thin(Memory<double> series, ReadOnlySpan<double> slow, double stride)
    {
        Span<double> values = series.Span;
        int length = 0;
        for (int i = 0, last = -1; i < values.Length; i++)
        {
            double value = values[i];
            if (double.IsNaN(slow[i]))
                continue;
            int gaps = last < 0 ? 0 : Math.Max(0, (int)((i - last) / stride + 0.5) - 1);
            values.Slice(length, gaps).Fill(double.NaN);
            (values[length + gaps], length, last) = (value, length + gaps + 1, i);
        }

        return series[..length];
    }

    /// <summary>
    /// A signal that is merely slow or coarse stays level too. But it does not do so for the same time again and again, and it
    /// moves on by its least step.
    /// </summary>
    public static string? HeldWarning(ReadOnlySpan<double> series)
    {
        List<(int Rows, double Value, double Change)> runs = [];
        for (int i = 1, start = 0; i < series.Length && runs.Count < MostCounted; i++)
        {
            if (series[i] == series[i - 1])
                continue;
            if (start > 0 && !double.IsNaN(series[i] - series[i - 1]))
                runs.Add((i - start, series[start], Math.Abs(series[i] - series[start])));
            start = i;
        }

        if (runs.Count < FewestCounted || 3 * runs.Count(run => run.Rows > 1) < runs.Count)
            return null;
        int usual = runs.CountBy(run => run.Rows).MaxBy(entry => entry.Value).Key;
        int regular = runs.Count(run => run.Rows % usual == 0 || Math.Abs(run.Rows - usual) <= Math.Max(1, usual / 10));
        bool isRegular = usual > 1 && 10 * runs.Count(run => run.Rows == 1) < runs.Count && regular >= 0.85 * runs.Count;
        double[] changes = [.. runs.Select(run => run.Change).Order()];
        bool leaps = changes[changes.Length / 2] > 4 * changes[0]
            && runs.Where(run => run.Rows > 1).DistinctBy(run => run.Value).Count() >= FewestCounted;
        return isRegular || leaps
            ? $"Each value is held for about {runs.Average(run => run.Rows):0.#} rows, so the sensor is slower than the log, and "
                + "the fit takes that for memory. Keep one row of each reading for a true fit."
            : null;
    }
}
