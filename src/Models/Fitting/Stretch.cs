namespace KernelGen.Fitting;

/// <summary>A part of a series that begins and ends with a known value.</summary>
internal readonly record struct Stretch(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>The parts between the runs of NaN that are at least <paramref name="leastGap"/> long.</summary>
    public static Stretch[] Of(double[] series, int leastGap = 1)
    {
        List<Stretch> stretches = [];
        int start = Array.FindIndex(series, value => !double.IsNaN(value)), last = start;
        for (int i = start + 1; i < series.Length && start >= 0; i++)
        {
            if (double.IsNaN(series[i]))
                continue;
            if (i - last > leastGap)
            {
                stretches.Add(new(start, last + 1 - start));
                start = i;
            }

            last = i;
        }

        return start < 0 ? [] : [.. stretches, new(start, last + 1 - start)];
    }
}
