namespace KernelGen.Terms;

/// <summary>
/// Bounds the transform of a profile by its area, its variation over |λ|, or its kinks over |λ|². The pieces are
/// gathered in blocks, so that a bound costs the same for any size of table.
/// </summary>
internal sealed class ProfileBound
{
    private const int MostBlocks = 64;

    private readonly List<Block> _blocks = [];
    private readonly double _firstJump, _firstKink;
    private double _right = double.NaN;
    private Block _weighted;

    public ProfileBound(Profile profile, CancellationToken cancellation)
    {
        (_, _firstJump, _firstKink) = profile.Knot(0);
        Block block = default;
        for (int i = 0; i < profile.Pieces.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Piece piece = profile.Pieces[i];
            (_, double jump, double kink) = profile.Knot(i + 1);
            block = new(
                block.Start,
                piece.End,
                block.Area + (Math.Abs(piece.First) / 2 + Math.Abs(piece.Last) / 2) * piece.Length,
                block.Variation + Math.Abs(piece.Last - piece.First),
                block.Jumps + Math.Abs(jump),
                block.Kinks + Math.Abs(kink));
            if (block.End - block.Start >= profile.Depth / MostBlocks || i == profile.Pieces.Length - 1)
            {
                _blocks.Add(block);
                block = new() { Start = piece.End };
            }
        }
    }

    /// <summary>The total change of slope.</summary>
    public double Kinks => Math.Abs(_firstKink) + _blocks.Sum(block => block.Kinks);

    /// <summary>The greatest magnitude where Re λ ≤ right and |λ| ≥ distance.</summary>
    public double Whole(double right, double distance)
    {
        Block sums = Weighted(right);
        double slopes = Least(sums.Variation, (sums.Kinks + Math.Abs(_firstKink)) / distance);
        return Least(sums.Area, (sums.Jumps + Math.Abs(_firstJump) + slopes) / distance);
    }

    /// <summary>The same without the knot at time 0, whose phase does not change with λ.</summary>
    public double Later(double right, double distance)
    {
        Block sums = Weighted(right);
        return (sums.Jumps + sums.Kinks / distance) / distance;
    }

    // Unlike Math.Min, it passes over a second bound that is 0/0.
    private static double Least(double bound, double other) => other < bound ? other : bound;

    private Block Weighted(double right)
    {
        if (right == _right)
            return _weighted;
        Block sums = default;
        foreach (Block block in _blocks)
        {
            double exponent = right * (right > 0 ? block.End : block.Start), growth = Portable.Exp(exponent);
            double Grow(double sum) => Math.Abs(exponent) < 700 ? sum * growth : Term.Grow(sum, exponent);
            sums = new(
                0,
                0,
                sums.Area + Grow(block.Area),
                sums.Variation + Grow(block.Variation),
                sums.Jumps + Grow(block.Jumps),
                sums.Kinks + Grow(block.Kinks));
        }

        (_right, _weighted) = (right, sums);
        return sums;
    }

    private readonly record struct Block(
        double Start, double End, double Area, double Variation, double Jumps, double Kinks);
}
