namespace KernelGen.Fitting;

/// <summary>A part of a series that begins and ends with a known value.</summary>
internal readonly record struct Stretch(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>The parts between the runs of NaN that are at least <paramref name="leastGap"/> long.</summary>
    public static Stretch[] Of(double[] series, int leastGap = 1)
    {
        List<Stretch> stretches = [];
        int start = -1, last = -1;
        for (int i = 0; i < series.Length; i++)
        {
            if (double.IsNaN(series[i]))
                continue;
            if (start < 0 || i - last > leastGap)
            {
                Close();
                start = i;
            }

            last = i;
        }

        Close();
        return [.. stretches];

        void Close()
        {
            if (start >= 0)
                stretches.Add(new(start, last + 1 - start));
        }
    }
}
