using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// An interval of factors that give a stationary process. An end that is no crossing has an infinite factor.
/// </summary>
internal sealed record StationaryInterval(Crossing Lower, Crossing Upper)
{
    // Bounds cannot rule out every later crossing, so a search that has used a sixteenth of its work limit settles for
    // evidence. An end counts as infinite if no crossing was found up to FactorMargin times the other end, and a finite
    // end as final if none has replaced it up to FrequencyMargin times its own frequency.
    private const double FactorMargin = 1e4, FrequencyMargin = 1e3;

    private static readonly Crossing Below =
        new(double.NegativeInfinity, 0, 0), Above = new(double.PositiveInfinity, 0, 0);

    private double DistanceFromOne => Math.Max(0, Math.Max(Lower.Factor - 1, 1 - Upper.Factor));

    private double Extent => Math.Max(Math.Abs(Lower.Factor), Math.Abs(Upper.Factor));

    private double FiniteExtent => new[] { Lower.Factor, Upper.Factor, 1 }.Where(Require.IsFinite).Max(Math.Abs);

    /// <summary>The interval that holds 1, or else the nearest; null if there is none.</summary>
    public static StationaryInterval? Find(CharacteristicFunction function, bool stationary)
    {
        if (function.Terms.Length == 0)
            return stationary ? new(Below, Above) : null;

        // If ∫μ is 0, then F(0) = −ν at every factor, and without damping a real root stays at or below 0.
        Expansion atZero = function.Memory(0, 0, order: 0);
        double weight = Math.Abs(atZero.Value.Real) > atZero.Rounding ? atZero.Value.Real : 0;
        if (weight == 0 && function.Damping <= 0)
            return null;
        int diverging = function.Damping < 0 || (function.Damping == 0 && weight < 0) ? 1 : 0;

        var scan = new CrossingScan(function);
        double fastest = function.Terms.Where(term => term.Depth > 0).Aggregate(
            function.PoleRadius, (most, term) => Math.Max(most, 1 / term.Depth));
        for (int steps = 16; ; steps += steps / 4)
        {
            for (int i = 0; i < steps && scan.Reached < 1e12 * fastest; i++)
                scan.Advance();
            double covered = scan.Covered * (1 + 1e-12);
            bool finished = scan.Reached >= 1e12 * fastest;
            StationaryInterval? best = Nearest(scan.Crossings, diverging, finished ? double.PositiveInfinity : covered);
            if (finished || (best is not null && best.Extent <= covered && 1 + best.DistanceFromOne <= covered))
                return best;
            bool consistent = !stationary || best?.DistanceFromOne == 0;
            if (function.Work.Spent > function.Work.Units / 16 && consistent
                && best?.IsFinal(covered, scan.Reached) != false)
            {
                return best;
            }
        }
    }

    private bool IsFinal(double covered, double reached) => Array.TrueForAll([Lower, Upper], end =>
        double.IsInfinity(end.Factor) ? covered > FactorMargin * FiniteExtent
        : Math.Abs(end.Factor) <= covered || (end.Frequency > 0 && reached > FrequencyMargin * end.Frequency));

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
            bool wide = upper - lower > 1e-13 * Math.Min(Math.Abs(lower), Math.Abs(upper));
            bool nearer = best is null || lower - 1 < best.DistanceFromOne;
            if (diverging == 0 && wide && nearer && lower < covered && upper > -covered)
                best = new(ends[i - 1], ends[i]);
        }

        return best;
    }
}
