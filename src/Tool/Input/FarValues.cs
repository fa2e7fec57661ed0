using KernelGen.Messages;

namespace KernelGen.Tool.Input;

/// <summary>Finds values that are much farther from the rest than those are from each other, like a logger's -9999.</summary>
internal static class FarValues
{
    /// <summary>A value is far if it is this many times the range of the rest away from them.</summary>
    private const double Margin = 1.5;

    /// <summary>With fewer other values, chance alone leaves such a distance too often.</summary>
    private const int FewestOthers = 20;
    private const int MostNamed = 20, Sampled = 10_000;

    public static string? Warning(ReadOnlySpan<double> series)
    {
        (double low, double high) = Bulk(series);
        Dictionary<double, int> far = [];
        int others = 0, rows = 0;
        foreach (double value in series)
        {
            others += value >= low && value <= high ? 1 : 0;
            if (!(value < low || value > high))
                continue;
            rows++;
            if (far.Count <= MostNamed || far.ContainsKey(value))
                far[value] = far.GetValueOrDefault(value) + 1;
        }

        // Many different values in many rows are a second level of the signal.
        if (rows == 0 || others < FewestOthers || (far.Count > MostNamed && rows > others / 20))
            return null;
        double[] named = [.. far.Keys.Take(MostNamed).Order()];
        string list = string.Join(", and ", named.Select(value => $"{value:R}, in {Text.Count(far[value], "row")}"));
        string options = string.Join(' ', named.Select(value => $"--missing {value:R}"));
        return far.Count switch
        {
            1 => $"The value {list}, lies far from all others and sways the fit. If it stands for a gap, give {options}.",
            <= MostNamed => $"The values {list}, lie far from all others and sway the fit. If they stand for gaps, give {options}.",
            _ => $"{rows:N0} values lie far from the others, which run from {low:R} to {high:R}, and sway the fit. "
                + $"Among them are {Format.List(named, MostNamed)}.",
        };
    }

    /// <summary>Grows the densest part of the values for as long as others are within reach.</summary>
    private static (double Low, double High) Bulk(ReadOnlySpan<double> series)
    {
        (double low, double high) = Densest(series);
        for (double range = 0; high - low > range;)
        {
            range = high - low;
            (double least, double most) = (low - Margin * range, high + Margin * range);
            foreach (double value in series)
            {
                if (value >= least && value <= most)
                    (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }
        }

        return (low, high);
    }

    /// <summary>The shortest interval with three quarters of the distinct values. A code counts once, however common.</summary>
    private static (double Low, double High) Densest(ReadOnlySpan<double> series)
    {
        HashSet<double> distinct = [];
        for (int i = 0; i < series.Length; i += distinct.Count < Sampled ? 1 : 1 + series.Length / Sampled)
            distinct.Add(series[i]);
        double[] sorted = [.. distinct.Where(double.IsFinite).Order()];
        int span = Math.Max(1, 3 * sorted.Length / 4 - 1);
        return sorted.Length < 3
            ? (double.NegativeInfinity, double.PositiveInfinity)
            : sorted.Zip(sorted.Skip(span)).MinBy(ends => ends.Second - ends.First);
    }
}
