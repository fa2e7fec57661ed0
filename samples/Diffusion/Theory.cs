namespace Samples;

/// <summary>dV = −strength·V(t − 1) dt + dW from rest, solved exactly.</summary>
internal static class Theory
{
    /// <summary>∫₀ᵗ h(s)² ds, by the midpoint rule.</summary>
    public static double Variance(double strength, double t)
    {
        const int Parts = 2000;
        return Enumerable.Range(0, Parts).Sum(i => Math.Pow(Response(strength, (i + 0.5) * t / Parts), 2)) * t / Parts;
    }

    // The response to a unit kick gains one term with each delay: h(t) = Σ (−strength)^k (t − k)^k/k! over k ≤ t.
    private static double Response(double strength, double t)
    {
        double sum = 1, coefficient = 1;
        for (int k = 1; k <= t; k++)
        {
            coefficient *= -strength / k;
            sum += coefficient * Math.Pow(t - k, k);
        }

        return sum;
    }
}
