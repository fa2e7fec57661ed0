using KernelGen.Chains;
using KernelGen.Discrete;

namespace KernelGen.Approximation;

/// <summary>
/// Turns poles p and zeros ρ into the recurrence with a(z) = Π(1 − pz)/Π(1 − ρz). Each zero is the ratio of a tail,
/// and one tap is left over. Roots are held as their gaps to 1, so that the slow ones keep their digits.
/// </summary>
internal static class PartialFractions
{
    /// <summary>The recurrence, with unit innovation.</summary>
    public static Recurrence Of(Section[] sections, double timeStep)
    {
        // The weights are worked out for the ratios as they are rounded.
        Complex[] poles = Gaps(sections, -1), zeros = [.. Gaps(sections, 1).Select(gap => 1 - (1 - gap))];
        List<Tail> tails = [];
        for (int j = 0; j < zeros.Length; j++)
        {
            // −Π(ρ_j − p_k)/Π(ρ_j − ρ_k), taking turns so that the product stays in range.
            Complex gap = zeros[j], weight = gap - poles[zeros.Length];
            for (int k = 0; k < zeros.Length; k++)
                weight *= (poles[k] - gap) / (k == j ? 1 : zeros[k] - gap);
            if (gap.Imaginary <= 0 && weight != 0)
                tails.Add(new(gap.Imaginary == 0 ? weight.Real : 2 * weight, 1 - gap));
        }

        // f₁ = Σp − Σρ.
        DoubleDouble tap = 1;
        foreach (Complex gap in zeros.Concat(poles.Select(gap => -gap)))
            tap += gap.Real;
        return new(timeStep, [tap.High], [], [.. tails.OrderBy(tail => (tail.Ratio.Real, tail.Ratio.Imaginary))], 1, timeStep);
    }

    // The bilinear map: 1 − (1 − s)/(1 + s).
    private static Complex[] Gaps(Section[] sections, int sign) =>
    [
        .. sections.Where(section => section.Sign == sign).SelectMany(section => section.Roots)
            .OrderBy(root => root.Modulus).Select(root => 2 * root / (1 + root)),
    ];
}
