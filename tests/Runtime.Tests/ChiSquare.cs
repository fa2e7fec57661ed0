using MathNet.Numerics.Distributions;

namespace KernelGen.Tests;

/// <summary>Pearson's test of counts against their expected shares.</summary>
internal static class ChiSquare
{
    /// <summary>Fails a fit that is too bad or too good, with a false alarm in 50,000 tests.</summary>
    public static void AssertFits(double[] shares, int[] counts)
    {
        double total = counts.Sum(count => (double)count), sum = 0, expected = 0, seen = 0;
        int bins = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            // Bins that expect too little for the test join the next.
            expected += total * shares[i];
            seen += counts[i];
            if (expected < 20 && i < counts.Length - 1)
                continue;
            sum += (seen - expected) * (seen - expected) / expected;
            (expected, seen, bins) = (0, 0, bins + 1);
        }

        Assert.InRange(ChiSquared.CDF(bins - 1, sum), 1e-5, 1 - 1e-5);
    }
}
