using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// An interval of factors that give a stationary process. An end that is no crossing has an infinite factor.
/// </summary>
internal sealed record StationaryInterval(Crossing Lower, Crossing Upper)
{
    // Bounds cannot rule out every later crossing. Once the search has spent its share, an end counts as infinite
    // if there is none up to Boundless times the other, and as final if it has held for Outlasted times its frequency.
    private const double Boundless = 1e4, Outlasted = 1e3;

    private static readonly Crossing Below =
        new(double.NegativeInfinity, 0, 0), Above = new(double.PositiveInfinity, 0, 0);

    private double Gap => Math.Max(0, Math.Max(Lower.Factor - 1, 1 - Upper.Factor));

    private double Extent => Math.Max(Math.Abs(Lower.Factor), Math.Abs(Upper.Factor));

    private double FiniteExtent => new[] { Lower.Factor, Upper.Factor, 1 }.Where(Require.IsFinite).Max(Math.Abs);

    /// <summary>The interval that holds 1, or else the nearest; null if there is none.</summary>
    public static StationaryInterval? Find(CharacteristicFunction function, bool stationary)
    {
        if (function.Terms.Length == 0)
            return stationary ? new(Below, Above) : null;

        // Memory with no net weight cannot move a root off the real axis's negative half.
        Expansion atZero = function.Memory(0, 0, order: 0);
        double weight = Math.Abs(atZero.Value.Real) > atZero.Rounding ? atZero.Value.Real : 0;
        if (weight == 0 && function.Damping <= 0)
            return null;
        int diverging = function.Damping < 0 || (function.Damping == 0 && weight < 0) ? 1 : 0;

        var scan = new CrossingScan(function);
        double fastest = function.Terms.Where(term => term.Depth > 0).Aggregate(
            function.PoleReach, (most, term) => Math.Max(most, 1 / term.Depth));
        for (int steps = 16; ; steps += steps / 4)
        {
            for (int i = 0; i < steps && scan.Reached < 1e12 * fastest; i++)
                scan.Step();
            double covered = scan.Covered * (1 + 1e-12);
            bool finished = scan.Reached >= 1e12 * fastest, weary = function.Work.Spent > function.Work.Units / 16;
            StationaryInterval? best = Nearest(scan.Crossings, diverging, finished ? double.PositiveInfinity : covered);
            if (finished || (best is not null && best.Extent <= covered && 1 + best.Gap <= covered))
                return best;
            if (weary && (best is null ? !stationary : best.IsFinal(covered, scan.Reached) && (best.Gap == 0 || !stationary)))
                return best;
        }
    }

    private bool IsFinal(double covered, double reached) => new[] { Lower, Upper }.All(end => double.IsInfinity(end.Factor)
        ? covered > Boundless * FiniteExtent
        : Math.Abs(end.Factor) <= covered || (end.Frequency > 0 && reached > Outlasted * end.Frequency));

    // The count of diverging roots is known just above the factor 0, and changes only at crossings.
    private static StationaryInterval? Nearest(List<Crossing> crossings, int diverging, double covered)
    {
        Crossing[] ends = [Below, .. crossings.OrderBy(crossing => crossing.Factor), Above];
        diverging -= ends.Where(end => end.Factor <= 0).Sum(end => end.Change);
        StationaryInterval? best = null;
        for (int i = 1; i < ends.Length; i++)
        {
            (double lower, double upper) = (ends[i - 1].Factor, ends[i].Factor);
            diverging += ends[i - 1].Change;
            bool open = upper - lower > 1e-13 * Math.Min(Math.Abs(lower), Math.Abs(upper));
            if (diverging == 0 && open && lower < covered && upper > -covered && (best is null || lower - 1 < best.Gap))
                best = new(ends[i - 1], ends[i]);
        }

        return best;
    }
}
