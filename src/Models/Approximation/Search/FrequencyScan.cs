namespace KernelGen.Approximation;

/// <summary>Lays probes so closely that the target is all but straight between them, on logarithmic axes.</summary>
internal static class FrequencyScan
{
    /// <summary>Probes come no closer than this, in <see cref="Probe.Place"/>. A change between two such is a jump.</summary>
    public const double LeastSpacing = 1e-11;

    /// <summary>A scan that has this many probes was cut short.</summary>
    public const int MostProbes = 1 << 16;

    // The first look has a probe every 0.4% of the frequency. A line that leaves no trace on two neighbours is missed.
    private const double FirstSpacing = 0.004;

    // It goes on, more thinly, to a thousandth of the band's lower end, and to as near the Nyquist frequency.
    private const double OuterSpacing = 0.25, Margin = 7, NearNyquist = 4;

    // A line at the Nyquist frequency itself is looked for this near to it, which is as near as a pole can come.
    private const double AtNyquist = 13;

    /// <summary>The angles of the first look. The band comes first, so that a fault is reported at a frequency that the user asked for.</summary>
    /// <param name="lowest">The angle at which the band begins.</param>
    /// <param name="corners">Angles at which the target may have a kink.</param>
    public static double[] FirstAngles(double lowest, IEnumerable<double> corners)
    {
        double start = Probe.PlaceOf(lowest);
        List<double> angles = [lowest, Probe.Highest, .. corners.Where(angle => angle > lowest && angle < Math.PI)];
        for (double place = start - Margin + FirstSpacing / 2; place < Margin;)
        {
            angles.Add(Probe.AngleOf(place));
            place += place < start - 2 * OuterSpacing || place > NearNyquist ? OuterSpacing : FirstSpacing;
        }

        return [.. angles.Distinct().OrderBy(angle => angle < lowest).ThenBy(angle => angle)];
    }

    /// <param name="target">The probe at an angle.</param>
    /// <param name="angles">Those of the first look.</param>
    /// <param name="bend">How far the logarithm may depart from a straight line between two probes.</param>
    public static Probe[] Lay(Func<double, Probe> target, double[] angles, double bend)
    {
        List<Probe> probes = [.. angles.Select(target)];
        if (target(Probe.AngleOf(AtNyquist)) is var last && last.Log > target(angles.Max()).Log + Portable.Log(2))
            probes.Add(last);
        for (int before = 0; probes.Count > before;)
        {
            probes.Sort((x, y) => x.Angle.CompareTo(y.Angle));
            before = probes.Count;
            bool IsBent(int i) => i > 0 && i < before - 1 && Departure(probes[i - 1], probes[i], probes[i + 1]) > 4 * bend;
            for (int i = 1; i < before && probes.Count < MostProbes; i++)
            {
                if (probes[i].Place - probes[i - 1].Place > LeastSpacing && (IsBent(i - 1) || IsBent(i)))
                    probes.Add(target(Probe.AngleOf((probes[i - 1].Place + probes[i].Place) / 2)));
            }
        }

        return [.. probes];
    }

    /// <summary>The probes that are needed to keep within a bend and a spacing, by Douglas and Peucker's rule.</summary>
    public static Probe[] Thin(Probe[] probes, double bend, double spacing)
    {
        List<Probe> kept = [probes[0]];
        Stack<int> ends = new([probes.Length - 1]);
        for (int start = 0; ends.Count > 0;)
        {
            int end = ends.Peek(), split = end;
            if (probes[end].Place - probes[start].Place > spacing)
            {
                split = start + 1;
                while (split < end && probes[split + 1].Place - probes[start].Place <= spacing)
                    split++;
            }

            (int last, double worst) = (split, bend);
            for (int i = start + 1; i < last; i++)
            {
                if (Departure(probes[start], probes[i], probes[last]) is var departure && departure > worst)
                    (split, worst) = (i, departure);
            }

            if (split < end)
                ends.Push(split);
            else
                kept.Add(probes[start = ends.Pop()]);
        }

        return [.. kept];
    }

    // Of the upper or lower edge of what is allowed. A bend that is well within the slack does not count.
    private static double Departure(Probe left, Probe middle, Probe right)
    {
        double share = right.Place > left.Place ? (middle.Place - left.Place) / (right.Place - left.Place) : 0;
        return Math.Abs(middle.Log - (1 - share) * left.Log - share * right.Log)
            + Math.Abs(middle.Slack - (1 - share) * left.Slack - share * right.Slack) - middle.Slack / 4;
    }
}
