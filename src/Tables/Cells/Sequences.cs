namespace KernelGen.Tables;

/// <summary>What is often asked of a column of times.</summary>
internal static class Sequences
{
    public static double[] Steps(this IReadOnlyList<double> values) => [.. values.Zip(values.Skip(1), (before, after) => after - before)];

    /// <summary>The upper of the middle values, or 0 if there are none.</summary>
    public static double UpperMedian(this IReadOnlyList<double> values) => values.OrderBy(value => value).ElementAtOrDefault(values.Count / 2);
}
