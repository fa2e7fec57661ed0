namespace KernelGen.Approximation;

/// <summary>A row of terms with evenly rising rates, as a power law needs.</summary>
internal static class Ladder
{
    /// <summary>One more value than the given ones, with the same ends, read off the straight lines between them.</summary>
    public static double[] Stretch(double[] values)
    {
        var curve = Curve.Even(values, 1);
        return [.. Enumerable.Range(0, values.Length + 1).Select(i => curve.At(i * curve.End / values.Length))];
    }
}
