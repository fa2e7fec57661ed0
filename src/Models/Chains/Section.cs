using KernelGen.Discrete;

namespace KernelGen.Chains;

/// <summary>
/// One or two poles or zeros of a spectrum, as the factor s + c or s² + 2ζcs + c² at s = i·tan(ωΔt/2). By this bilinear
/// map every positive c and ζ give a stable filter, and their logarithms are as well scaled at 10¹⁰ steps as at one.
/// </summary>
/// <param name="Sign">1 for zeros, and −1 for poles.</param>
/// <param name="Corner">c.</param>
/// <param name="Damping">ζ, or null for a single root.</param>
internal readonly record struct Section(int Sign, double Corner, double? Damping = null)
{
    // A double root has no partial fractions. Two that lie 0.1% apart differ from it by less than 1e-6.
    private const double LeastSplit = 1e-7;

    public int Order => Damping is null ? 1 : 2;

    /// <summary>The values of −s at which it vanishes: a conjugate pair counts twice.</summary>
    public Complex[] Roots
    {
        get
        {
            if (Damping is not double damping)
                return [Corner];
            damping = Math.Abs(damping - 1) < LeastSplit ? 1 + LeastSplit : damping;
            double spread = Math.Sqrt(Math.Abs((damping - 1) * (damping + 1)));
            return damping > 1
                ? [Corner / (damping + spread), Corner * (damping + spread)]
                : [Corner * new Complex(damping, spread), Corner * new Complex(damping, -spread)];
        }
    }

    /// <summary>For each of its roots p, as a factor 1 − p·z, the gap 1 − p. Unlike p, that keeps the digits of a slow root.</summary>
    public IEnumerable<Complex> Gaps => Roots.Select(root => 2 * root / (1 + root));

    /// <summary>The angle ωΔt of its corner.</summary>
    public double Angle => 2 * Portable.Atan(Corner);

    /// <summary>That angle, and the half-width of its peak or dip.</summary>
    public (double Angle, double Width) Resonance => (Angle, 2 * (Damping ?? 1) / (Corner + 1 / Corner));

    /// <summary>The size of the factor, as <see cref="At"/> has it, over that of Π(1 − p·z).</summary>
    public double Scale => Damping is double damping ? (1 + Corner * (2 * damping + Corner)) / 4 : (1 + Corner) / 2;

    /// <summary>One or two poles from their stored form, in which a single one has the damping 0.</summary>
    public static Section Pole(double corner, double damping) => new(-1, corner, damping == 0 ? null : damping);

    /// <summary>The section of the root 1 − gap, with its conjugate if it is complex.</summary>
    public static Section OfGap(int sign, Complex gap)
    {
        Complex root = gap / (2 - gap);
        return gap.Imaginary == 0 ? new(sign, root.Real) : new(sign, root.Modulus, root.Real / root.Modulus);
    }

    /// <summary>The same for the root e^(−decay).</summary>
    public static Section OfDecay(int sign, Complex decay) => OfGap(sign, Transfer.OneMinusExp(-decay));

    /// <summary>Its squared size times cos(ωΔt/2)^(2·Order), given the sine and cosine of ωΔt/2, and the slopes of the logarithm of that.</summary>
    public double At(double sine, double cosine, out double byLogCorner, out double byLogDamping)
    {
        double corner = Corner * cosine;
        if (Damping is not double damping)
        {
            double single = sine * sine + corner * corner;
            (byLogCorner, byLogDamping) = (2 * corner * corner / single, 0);
            return single;
        }

        double real = (corner - sine) * (corner + sine), imaginary = 2 * damping * corner * sine;
        double size = real * real + imaginary * imaginary, twice = 2 / size;
        byLogDamping = twice * imaginary * imaginary;
        byLogCorner = byLogDamping + 2 * twice * real * corner * corner;
        return size;
    }
}
