namespace KernelGen.Numerics;

/// <summary>Shortens a table that is mostly zeros: each run of them becomes one zero and then its length.</summary>
internal static class ZeroRuns
{
    public static double[] Pack(IEnumerable<double> values)
    {
        List<double> packed = [];
        bool isInRun = false;
        foreach (double value in values)
        {
            if (value != 0)
                packed.Add(value);
            else if (isInRun)
                packed[packed.Count - 1]++;
            else
                packed.AddRange([0, 1]);
            isInRun = value == 0;
        }

        return [.. packed];
    }

    public static double[] Unpack(double[] packed)
    {
        List<double> values = [];
        for (int i = 0; i < packed.Length; i++)
        {
            if (packed[i] != 0)
                values.Add(packed[i]);
            else
                values.AddRange(new double[(int)packed[++i]]);
        }

        return [.. values];
    }
}
