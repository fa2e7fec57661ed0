using System.Runtime.CompilerServices;

namespace KernelGen.Spectral;

/// <summary>Fills gaps by a linear rule that needs no model.</summary>
/// <remarks>
/// A place that is a steps from the value before its gap and b steps from the one after it gets a blend of the mean of
/// a values before and the mean of b values after. So a single gap gets the straight line, while a long one does not
/// carry the noise of its two neighbours all the way across.
/// </remarks>
internal static class Bridge
{
    /// <summary>Overwrites the values at the places where the pattern has NaN. Its ends must not be gaps.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public static void Fill(double[] values, double[] pattern)
    {
        for (int start = 1, end; start < values.Length; start = end + 1)
        {
            for (end = start; double.IsNaN(pattern[end]); end++)
                values[end] = 0;
            if (end == start)
                continue;
            AddSide(values, pattern, start - 1, 1, end - start);
            AddSide(values, pattern, end, -1, end - start);
        }
    }

    [MethodImpl(Vectors.HotLoop)]
    private static void AddSide(double[] values, double[] pattern, int edge, int direction, int length)
    {
        double sum = 0;
        for (int distance = 1, count = 0, source = edge; distance <= length; distance++, source -= direction)
        {
            while ((uint)source < (uint)values.Length && double.IsNaN(pattern[source]))
                source -= direction;
            if ((uint)source < (uint)values.Length)
                (sum, count) = (sum + values[source], count + 1);
            values[edge + direction * distance] += sum / count * (1 - distance / (length + 1.0));
        }
    }
}
