namespace KernelGen.Terms;

/// <summary>The transform of steps and tables. It keeps a cache, so it belongs to one thread.</summary>
internal sealed class ProfileTerm(Profile profile, WorkLimit work) : Term
{
    private const int FewPieces = 8;

    private readonly ProfileBound _bound = new(profile, work.Cancellation);
    private readonly Butterfly _butterfly = new(profile, work);

    // The first quarter of μ oscillates more slowly in Im λ than the whole, and often holds nearly all of its weight.
    private readonly Lazy<(ProfileTerm Early, ProfileTerm Late)?> _cut = new(
        () => profile.Pieces.Length > FewPieces && profile.Cut(profile.Depth / 4) is var (early, late)
            ? (new(early, work), new(late, work))
            : null);

    public override double Depth => profile.Depth;

    public int Count => profile.Pieces.Length;

    public override void AddTo(Expansion expansion)
    {
        bool few = Count <= FewPieces, smooth = expansion.Radius * Depth <= 1;
        bool clearOfZero = 4 * expansion.Radius <= expansion.Distance;
        double phasePerPiece = few ? 4 : Count > 256 ? 256 : 64; // Beyond it, a plain sum is the cheaper way.
        if (clearOfZero && (few || smooth) && expansion.Distance * Depth > phasePerPiece * Count)
            AddPieces(expansion);
        else if (smooth)
            AddSmooth(expansion);
        else
            AddBound(expansion, clearOfZero);
    }

    public override double Bound(double right, double bottom) => _bound.Whole(right, Math.Max(bottom, -right));

    public override IEnumerable<Term> Parts() =>
        _cut.Value is var (early, late) && late._bound.Kinks < _bound.Kinks / 2 ? [late, .. early.Parts()] : [this];

    public override IEnumerable<Echo> Echoes() => Enumerable.Range(0, Count + 1).Select(profile.Knot)
        .Where(knot => knot.Jump != 0)
        .Select(knot => new Echo(knot.Time, 0, knot.Jump));

    // Above the frequency ω a kink leaves a ripple of height kink/ω, which reaches about 1/ω in time.
    public override (double Height, double Energy) Remainder(double frequency)
    {
        work.Spend(Count / 8.0);
        double start = 0, near = 0, height = 0, energy = 0;
        for (int i = 0; i <= Count; i++)
        {
            (double time, _, double kink) = profile.Knot(i);
            if ((time - start) * frequency > Math.PI)
                (start, near, energy) = (time, 0, energy + near * near);
            near += Math.Abs(kink) / frequency;
            height = Math.Max(height, near);
        }

        double peak = profile.Pieces.Max(piece => Math.Max(Math.Abs(piece.First), Math.Abs(piece.Last)));
        return (
            Math.Min(height, Math.PI * peak),
            Math.Min((energy + near * near) / frequency, Math.PI * peak * peak * Depth));
    }

    // Adds e^(λ·time)(jump/λ + kink/λ²), where the segment's radius is at most a quarter of |λ|.
    private static void AddKnot(Expansion expansion, double time, double jump, double kink)
    {
        double nearest = Expansion.Clearance(expansion.Centre, expansion.Half), phase = expansion.Radius * time;
        double size = Grow((Math.Abs(jump) + Math.Abs(kink) / nearest) / nearest, expansion.Right * time);
        if (size == 0)
            return;
        if (phase > 1)
        {
            expansion.AddBound(size);
            return;
        }

        Complex inverse = 1 / expansion.Centre, power = Portable.Exp(expansion.Centre * time), once = 0, twice = 0;
        for (int k = 0; k <= expansion.Order; k++)
        {
            once = (kink * power - expansion.Half * once) * inverse;
            twice = (jump * power + once - expansion.Half * twice) * inverse;
            expansion.Coefficients[k] += twice;
            power *= expansion.Half * (time / (k + 1));
        }

        // Cauchy's estimate, on the circle |u| = 1/ratio.
        double ratio = Math.Max(expansion.Radius / expansion.Distance / 0.75, phase / 8), cube = ratio * ratio * ratio;
        expansion.Error += ratio > 0 ? 24 * size * Portable.Exp(phase / ratio) * cube * cube * cube : 0;
        expansion.Size += size * (1 + expansion.Distance * time);
    }

    private void AddSmooth(Expansion expansion)
    {
        _butterfly.AddTo(expansion);
        expansion.Size += _bound.Whole(expansion.Centre.Real, 0);
    }

    private void AddBound(Expansion expansion, bool clearOfZero)
    {
        double nearest = Expansion.Clearance(expansion.Centre, expansion.Half);
        double whole = _bound.Whole(expansion.Right, nearest), later = _bound.Later(expansion.Right, nearest);
        if (_cut.Value is var (early, late)
            && late._bound.Whole(expansion.Right, nearest) is var rest
            && rest < Math.Min(whole, clearOfZero ? later : whole) / 2)
        {
            work.Spend(2);
            early.AddTo(expansion);
            whole = rest;
        }
        else if (clearOfZero && later < whole)
        {
            (_, double jump, double kink) = profile.Knot(0);
            AddKnot(expansion, 0, jump, kink);
            whole = later;
        }

        expansion.AddBound(whole);
    }

    // The closed form cancels on a piece that is short beside 1/|λ|, so that one is integrated by quadrature.
    private void AddPieces(Expansion expansion)
    {
        GaussRule rule = GaussRule.ForPieces;
        double jump = 0, kink = 0;
        foreach (Piece piece in profile.Pieces)
        {
            work.Spend(3);
            if (expansion.Distance * piece.Length > GaussRule.ShortPiece)
            {
                AddKnot(expansion, piece.Start, jump - piece.First, kink + piece.Slope);
                (jump, kink) = (piece.Last, -piece.Slope);
                continue;
            }

            work.Spend(rule.Nodes.Length);
            AddKnot(expansion, piece.Start, jump, kink);
            (jump, kink) = (0, 0);
            for (int i = 0; i < rule.Nodes.Length; i++)
            {
                double share = (1 + rule.Nodes[i]) / 2, value = (1 - share) * piece.First + share * piece.Last;
                double weight = rule.Weights[i] * piece.Length / 2 * value;
                DelayTerm.AddTo(expansion, weight, piece.Start + share * piece.Length);
            }
        }

        AddKnot(expansion, Depth, jump, kink);
    }
}
