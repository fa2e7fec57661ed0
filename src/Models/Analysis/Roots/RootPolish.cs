using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>Newton's method for the roots of a box whose count is known.</summary>
internal static class RootPolish
{
    private const int MostSteps = 40;

    /// <summary>The box's one root, or null if the iteration leaves the box.</summary>
    public static Complex? Single(CharacteristicFunction function, Box box)
    {
        // A pole of small amplitude has a root so close that Newton's steps miss it, so iterate on F·Π(λ − pole).
        Complex[] poles = [.. function.Poles.Select(term => term.Pole).Where(box.Contains)];
        Complex root = box.Centre;
        for (int i = 0; i < MostSteps; i++)
        {
            double radius = function.SmoothRadius(root);
            if (radius == 0)
                return i > 0 ? root : null;
            Expansion f = function.Along(root, radius, order: 1);
            Complex slope = f.Coefficients[1] / radius;
            foreach (Complex pole in poles)
                slope += f.Value / (root - pole);
            Complex step = f.Value / slope;
            root -= box.IsMirrored ? step.Real : step;
            if (!box.Contains(root))
                return null;
            bool vanishes = f.Value.Modulus <= 2 * Expansion.Epsilon * (f.Size - radius);
            if (vanishes || step.Modulus <= 2 * Expansion.Epsilon * root.Modulus)
                return root;
        }

        return null;
    }

    /// <summary>Roots that rounding cannot tell apart are one root of multiplicity m, and a simple root of F^(m−1).</summary>
    public static Complex Multiple(CharacteristicFunction function, Box box, int multiplicity)
    {
        Complex root = box.Centre;
        for (int i = 0; i < 6 && multiplicity <= Expansion.FullOrder; i++)
        {
            double radius = function.SmoothRadius(root);
            Complex[] series = function.Along(root, radius).Coefficients;
            Complex step = series[multiplicity - 1] / series[multiplicity] * (radius / multiplicity);
            root -= box.IsMirrored ? step.Real : step;
            if (!box.Contains(root))
                return box.Centre;
        }

        return root;
    }
}
