namespace KernelGen.Tests;

/// <summary>Assertions on floating-point numbers. NaN always fails.</summary>
internal static class Close
{
    public static void Absolute(double expected, double actual, double tolerance, string what = "value") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            $"{what}: expected {expected:G17} within {tolerance:G3}, found {actual:G17}, off by {actual - expected:G3}");

    public static void Relative(double expected, double actual, double tolerance, string what = "value") =>
        Absolute(expected, actual, tolerance * Math.Abs(expected), what);

    public static void All(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(actual[i] - expected[i]) <= tolerance))
                Absolute(expected[i], actual[i], tolerance, $"element {i}");
        }
    }
}
