namespace KernelGen.Numerics;

/// <summary>The standard normal distribution, with the same bits on every machine. MathNet's calls the platform's functions.</summary>
internal static class NormalLaw
{
    // With this step, the trapezoid rule for erfc is off by e^(−π²/step²), and needs so many nodes.
    private const double Step = 0.5;
    private const int Nodes = 13;

    private static readonly double[] Bell = [.. Enumerable.Range(1, Nodes).Select(n => Portable.Exp(-n * n * Step * Step))];

    public static double Density(double z) => Portable.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);

    /// <summary>The share of the numbers that lie below z.</summary>
    public static double Share(double z) => Erfc(-z / Math.Sqrt(2)) / 2;

    /// <summary>The z below which this share lies, for a share between 0 and 1.</summary>
    public static double Quantile(double share)
    {
        if (share >= 0.5)
            return share == 0.5 ? 0 : -Quantile(1 - share);

        // The logarithm of the share is concave, so Newton's method rises to the root from this bound below it.
        double z = -Math.Sqrt(-2 * Portable.Log(2 * share)), change;
        do
        {
            double below = Share(z);
            z += change = Portable.Log(share / below) * below / Density(z);
        }
        while (change > 1e-9);
        return z;
    }

    /// <summary>The complementary error function, by the trapezoid rule with its pole term (Chiarella and Reichel, Math. Comp. 22, 1968).</summary>
    public static double Erfc(double x)
    {
        if (x < -0.5)
            return 2 - Erfc(-x);
        double square = x * x, sum = 0;
        if (x < 0.5)
        {
            // Here the rule's two parts would cancel, and Taylor's series is quick.
            for (int k = 13; k > 0; k--)
                sum = -square / k * (1.0 / (2 * k + 1) + sum);
            return 1 - 2 / Math.Sqrt(Math.PI) * x * (1 + sum);
        }

        for (int n = Nodes; n > 0; n--)
            sum += Bell[n - 1] / (n * n * Step * Step + square);
        double pole = x < Math.PI / Step ? 2 / Portable.ExpM1(2 * Math.PI / Step * x) : 0;
        return x > 30 ? 0 : 2 * Step / Math.PI * x * Portable.Exp(-square) * (sum + 0.5 / square) - pole;
    }
}
