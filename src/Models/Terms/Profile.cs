namespace KernelGen.Terms;

/// <summary>A straight piece of μ.</summary>
internal readonly record struct Piece(double Start, double End, double First, double Last)
{
    public double Length => End - Start;

    public double Slope => (Last - First) / Length;

    public double At(double time)
    {
        double share = (time - Start) / Length;
        return First == Last ? First : (1 - share) * First + share * Last;
    }
}

/// <summary>A μ made of straight pieces that follow one another from time 0. It may jump between them.</summary>
internal sealed class Profile(Piece[] pieces)
{
    public Piece[] Pieces => pieces;

    public double Depth => pieces[pieces.Length - 1].End;

    /// <summary>The sum of runs of pieces, each zero outside itself; null if nothing is left of it.</summary>
    public static Profile? Sum(IReadOnlyList<Piece[]> runs, CancellationToken cancellation)
    {
        double[] knots = [0, .. runs.SelectMany(run => run.Select(piece => piece.End).Prepend(run[0].Start))];
        Array.Sort(knots);
        int[] next = new int[runs.Count];
        var sum = new List<Piece>();
        for (int i = 1; i < knots.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double start = knots[i - 1], end = knots[i];
            if (start == end)
                continue;
            CancellingSum first = default, last = default;
            for (int r = 0; r < runs.Count; r++)
            {
                if (next[r] == runs[r].Length || runs[r][next[r]].Start > start)
                    continue;
                Piece piece = runs[r][next[r]];
                first = first.Add(piece.At(start));
                last = last.Add(piece.At(end));
                if (piece.End == end)
                    next[r]++;
            }

            sum.Add(new(start, end, first.Sum, last.Sum));
        }

        return Trimmed(sum);
    }

    /// <summary>Cuts it at the last knot up to a time; null if that leaves nothing before the cut.</summary>
    public (Profile Early, Profile Late)? Cut(double time)
    {
        List<Piece> early = [.. pieces.TakeWhile(piece => piece.End <= time)];
        return Trimmed(early) is { } start
            ? (start, new([new(0, early[early.Count - 1].End, 0, 0), .. pieces.Skip(early.Count)]))
            : null;
    }

    /// <summary>
    /// Knot i, from 0 to the number of pieces. Integration by parts makes the transform
    /// Σ e^(λ·Time)(Jump/λ + Kink/λ²), where Jump is the fall of μ and Kink the rise of its slope.
    /// </summary>
    public (double Time, double Jump, double Kink) Knot(int i)
    {
        (double before, double slopeBefore) = i > 0 ? (pieces[i - 1].Last, pieces[i - 1].Slope) : (0, 0);
        (double after, double slopeAfter) = i < pieces.Length ? (pieces[i].First, pieces[i].Slope) : (0, 0);
        return (i > 0 ? pieces[i - 1].End : 0, before - after, slopeAfter - slopeBefore);
    }

    private static Profile? Trimmed(List<Piece> pieces)
    {
        int count = pieces.FindLastIndex(piece => piece.First != 0 || piece.Last != 0) + 1;
        return count == 0 ? null : new([.. pieces.Take(count)]);
    }
}
