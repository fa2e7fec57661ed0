namespace KernelGen.Numerics;

/// <summary>The φ-functions of exponential integrators, accurate also where their closed forms cancel.</summary>
internal static class Phi
{
    /// <summary>φ₁(x) = (1 − e^(−x))/x = ∫₀¹ e^(−xu) du.</summary>
    public static Complex First(Complex x) => x.Modulus < 1 ? Series(x, 1) : (1 - Portable.Exp(-x)) / x;

    /// <summary>φ₂(x) = (e^(−x) − 1 + x)/x² = ∫₀¹ (1 − u) e^(−xu) du.</summary>
    public static Complex Second(Complex x) => x.Modulus < 1 ? Series(x, 2) / 2 : (1 - First(x)) / x;

    /// <summary>φ₁(x) − φ₂(x) = ∫₀¹ u e^(−xu) du.</summary>
    public static Complex Difference(Complex x) =>
        x.Modulus < 1 ? First(x) - Second(x) : (First(x) - Portable.Exp(-x)) / x;

    // Σ (−x)^k order!/(k + order)!, by Horner's rule; the first term left out is below 1/20!.
    private static Complex Series(Complex x, int order)
    {
        Complex sum = 1;
        for (int k = order + 18; k > order; k--)
            sum = 1 - x * sum * (1.0 / k);
        return sum;
    }
}
