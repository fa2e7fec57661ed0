namespace KernelGen.Terms;

/// <summary>
/// The transform of a profile at many nearby λ, at a cost for each that does not grow with the table: the butterfly
/// algorithm (Candès, Demanet and Ying, Multiscale Model. Simul. 7, 2009), with boxes made on demand.
/// </summary>
/// <remarks>
/// Time is in units of the depth, and z = λ·depth. A box of level l has the side 4·2^l and cuts time into 2^l panels.
/// Within it, e^((z − centre)t) is a polynomial on a panel, so 16 point sources stand for all of the panel's μ.
/// A box of level 0 has one panel. Sources carry the factor e^(centre·(t − the panel's anchor)).
/// </remarks>
internal sealed class Butterfly(Profile profile, WorkLimit work)
{
    private const int Points = 16;

    // Binary 0101…: the imaginary axis then runs well inside a box at every level.
    private const long ColumnOffset = 0x5555_5555_5555;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Points).Select(j => -Portable.Cos(Angle(j)))];
    private static readonly double[] Barycentric =
        [.. Enumerable.Range(0, Points).Select(j => (1 - j % 2 * 2) * Portable.Sin(Angle(j)))];

    // The nodes of two panels within the panel that joins them, and each new node's share of their sources.
    private static readonly double[] Joined = [.. Nodes.Select(u => (u - 1) / 2), .. Nodes.Select(u => (u + 1) / 2)];
    private static readonly double[][] Shares =
        [.. Enumerable.Range(0, Points).Select(j => Joined.Select(u => Lagrange(u, new double[Points])[j]).ToArray())];

    // The boxes made so far. The top level has between a quarter and half as many panels as the profile has pieces.
    private readonly Dictionary<(long Column, long Row), Complex[]>[] _levels =
    [
        .. Enumerable.Range(0, 31).TakeWhile(level => level == 0 || 2L << level <= profile.Pieces.Length)
            .Select(_ => new Dictionary<(long, long), Complex[]>()),
    ];

    /// <summary>Adds the transform, where the segment's radius is at most 1/depth.</summary>
    public void AddTo(Expansion expansion)
    {
        work.Spend(Points);
        Complex z = expansion.Centre * profile.Depth;
        long column = (long)Math.Floor(z.Real / 4 + 0.5) + ColumnOffset, row = (long)Math.Floor(z.Imaginary / 4 + 0.5);
        Complex[] sources = Sources(0, column, row);
        Complex centre = Centre(0, column, row), growth = Portable.Exp(z * Anchor(centre));
        for (int j = 0; j < Points; j++)
        {
            double time = (1 + Nodes[j]) / 2;
            Complex value = sources[j] * Portable.Exp((z - centre) * (time - Anchor(centre))) * growth;
            expansion.AddExponential(value, profile.Depth * time);
        }
    }

    // As a share of the panel. Far to the left, any later anchor would make the factors overflow.
    private static double Anchor(Complex centre) => centre.Real < -4 ? 0 : 0.5;

    private static double Angle(int j) => Math.PI * (j + 0.5) / Points;

    private static Complex Centre(int level, long column, long row) =>
        new(4 * ((column << level) - ColumnOffset) + (2L << level) - 2, 4 * (row << level) + (2L << level) - 2);

    private static double[] Lagrange(double u, double[] basis)
    {
        double sum = 0;
        for (int j = 0; j < Points; j++)
            sum += basis[j] = Barycentric[j] / (u == Nodes[j] ? 1e-100 : u - Nodes[j]);
        double scale = 1 / sum;
        for (int j = 0; j < Points; j++)
            basis[j] *= scale;
        return basis;
    }

    private Complex[] Sources(int level, long column, long row)
    {
        Dictionary<(long, long), Complex[]> boxes = _levels[level];
        if (boxes.TryGetValue((column, row), out Complex[]? sources))
            return sources;

        // Searches run along lines, so old boxes are seldom wanted again.
        if (boxes.Count >= Math.Max(3, (level == 0 ? 65_536 : 4096) >> level))
            boxes.Clear();
        return boxes[(column, row)] = level == _levels.Length - 1
            ? Integrate(level, Centre(level, column, row))
            : Join(level, column, row);
    }

    private Complex[] Join(int level, long column, long row)
    {
        Complex[] parent = Sources(level + 1, column >> 1, row >> 1), sources = new Complex[Points << level];
        work.Spend(24);
        Complex centre = Centre(level, column, row), outer = Centre(level + 1, column >> 1, row >> 1);
        double length = 0.5 / (1 << level), move = Anchor(outer) - 2 * Anchor(centre);
        Complex earlier = Portable.Exp(centre * (length * move)), later = Portable.Exp(centre * (length * (move + 1)));
        var factors = new Complex[2 * Points];
        for (int j = 0; j < Points; j++)
        {
            Complex factor = Portable.Exp((centre - outer) * (length * ((1 + Nodes[j]) / 2 - Anchor(outer))));
            (factors[j], factors[Points + j]) = (factor * earlier, factor * later);
        }

        double[] real = new double[2 * Points], imaginary = new double[2 * Points];
        for (int first = 0; first < sources.Length; first += Points)
        {
            work.Spend(6);
            for (int j = 0; j < factors.Length; j++)
            {
                Complex source = parent[2 * first + j] * factors[j];
                (real[j], imaginary[j]) = (source.Real, source.Imaginary);
            }

            for (int j = 0; j < Points; j++)
                sources[first + j] = new(Vectors.Dot(Shares[j], real), Vectors.Dot(Shares[j], imaginary));
        }

        return sources;
    }

    private Complex[] Integrate(int level, Complex centre)
    {
        int panels = 1 << level;
        var sources = new Complex[Points * panels];
        double[] basis = new double[Points];
        GaussRule rule = GaussRule.ForPieces;

        // Positions are in panels, where dividing by the number of panels is exact.
        double longest = GaussRule.ShortPiece / (centre.Modulus / panels + 3), unit = profile.Depth / panels;
        foreach (Piece piece in profile.Pieces)
        {
            double start = piece.Start / profile.Depth * panels, end = piece.End / profile.Depth * panels;
            for (double from = start, to; from < end; from = to)
            {
                work.Spend(rule.Nodes.Length);
                int panel = (int)from;
                to = Math.Min(Math.Min(end, panel + 1), from + longest);
                for (int i = 0; i < rule.Nodes.Length; i++)
                {
                    double inside = (to - from) * (1 + rule.Nodes[i]) / 2, share = from - panel + inside;
                    double value = piece.First + (piece.Last - piece.First) * ((from - start + inside) / (end - start));
                    double weight = rule.Weights[i] * (to - from) / 2 * unit * value;
                    Complex source = Term.Grow(weight, centre * ((share - Anchor(centre)) / panels));
                    Lagrange(2 * share - 1, basis);
                    for (int j = 0; j < Points; j++)
                        sources[Points * panel + j] += new Complex(source.Real * basis[j], source.Imaginary * basis[j]);
                }
            }
        }

        return sources;
    }
}
