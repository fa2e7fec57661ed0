namespace KernelGen.Approximation;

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

    // Real roots within this factor share a section, so that the fit can turn them into a complex pair.
    private const double Near = 3;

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

    /// <summary>The same roots, with the real ones that lie close together in pairs.</summary>
    public static IEnumerable<Section> Regroup(IEnumerable<Section> sections)
    {
        foreach (IGrouping<int, Section> kind in sections.GroupBy(section => section.Sign))
        {
            foreach (Section pair in kind.Where(section => section.Damping < 1))
                yield return pair;
            double[] real = RealRoots(kind, kind.Key);
            for (int i = 0; i < real.Length; i++)
            {
                double ratio = i + 1 < real.Length ? real[i + 1] / real[i] : Near;
                if (ratio >= Near || i + 2 < real.Length && real[i + 2] / real[i + 1] < ratio)
                    yield return new(kind.Key, real[i]);
                else
                    yield return new(kind.Key, real[i++] * Math.Sqrt(ratio), (1 + ratio) / (2 * Math.Sqrt(ratio)));
            }
        }
    }

    /// <summary>
    /// The ladder of real poles and zeros that follows a power law, with one more rung; null if there is no ladder. A
    /// fit would take long to move all the others aside for a new one.
    /// </summary>
    public static Section[]? Respace(Section[] sections)
    {
        double[] poles = RealRoots(sections, -1), zeros = RealRoots(sections, 1);
        int rungs = Math.Min(poles.Length, zeros.Length);
        if (rungs < 3)
            return null;

        List<Section> denser =
        [
            .. sections.Where(section => section.Damping < 1),
            .. poles.Skip(rungs).Select(root => new Section(-1, root)),
            .. zeros.Skip(rungs).Select(root => new Section(1, root)),
        ];
        double[] heights = Ladder.Stretch([.. zeros.Zip(poles, (zero, pole) => Portable.Log(zero / pole))]);
        double[] middles = Ladder.Stretch([.. zeros.Zip(poles, (zero, pole) => Portable.Log(zero * pole) / 2)]);
        for (int i = 0; i <= rungs; i++)
        {
            double half = heights[i] / 2 * rungs / (rungs + 1);
            denser.AddRange([new(1, Portable.Exp(middles[i] + half)), new(-1, Portable.Exp(middles[i] - half))]);
        }

        return [.. denser];
    }

    /// <summary>Its squared size at a probe, times cos(ωΔt/2)^(2·Order), and the slopes of the logarithm of that.</summary>
    public double At(Probe probe, out double byLogCorner, out double byLogDamping)
    {
        double sine = probe.Sine, corner = Corner * probe.Cosine;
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

    private static double[] RealRoots(IEnumerable<Section> sections, int sign) =>
    [
        .. sections.Where(section => section.Sign == sign && !(section.Damping < 1)).SelectMany(section => section.Roots)
            .Select(root => root.Real).OrderBy(root => root),
    ];
}
