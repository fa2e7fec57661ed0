using KernelGen.Chains;

namespace KernelGen.Approximation;

/// <summary>Rearrangements of a cascade that a fit could not make by small steps.</summary>
internal static class SectionMoves
{
    // Real roots within this factor share a section, so that the fit can turn them into a complex pair.
    private const double Near = 3;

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

    private static double[] RealRoots(IEnumerable<Section> sections, int sign) =>
    [
        .. sections.Where(section => section.Sign == sign && !(section.Damping < 1)).SelectMany(section => section.Roots)
            .Select(root => root.Real).OrderBy(root => root),
    ];
}
