using KernelGen.Distributions;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>
/// Turns a quantile function into a table, by halving intervals until each is flat or follows a rising cubic. Halving
/// also finds the jumps, and the ends of the flat parts, as closely as a probability can be written.
/// </summary>
internal sealed class QuantileFitter(Func<double, double> quantile)
{
    /// <summary>Further out, a probability near 1 has too few digits. One sample in 10¹³ lies there.</summary>
    public const double LastZ = 7.5;

    private const double FirstWidth = 0.5;

    // A sample is the quantile of a normal number within this distance of its own.
    private const double Tolerance = 1e-7;

    // The rounding of a probability or of a value, and the share of the samples within which a jump is placed.
    private const double Rounding = 2.3e-16, LeastShare = 16 * Rounding;

    // An approximate formula may fall a little where its cases meet, by this share of its rise over one unit of z.
    private const double HarmlessFall = 1e-4;

    private readonly List<Piece> _pieces = [];

    /// <exception cref="ArgumentException">The function falls, or has too many jumps.</exception>
    public QuantileTable Fit()
    {
        Point left = At(-LastZ);
        Add(new(-QuantileTable.Edge, left.Value));
        while (left.Z < LastZ)
        {
            Point right = Between(left, At(left.Z + FirstWidth), null);
            Cover(left, right);
            left = right;
        }

        Add(new(LastZ, left.Value));
        return new([.. _pieces]);
    }

    // The cubic through four equally spaced points, from their differences.
    private static Piece Cubic(Point a, Point b, Point c, Point d)
    {
        double h = (d.Z - a.Z) / 3, first = b.Value - a.Value, second = c.Value - b.Value - first;
        double third = d.Value - c.Value - (c.Value - b.Value) - second;
        return new(a.Z, a.Value, (first - second / 2 + third / 3) / h, (second - third) / (2 * h * h), third / (6 * h * h * h));
    }

    private void Cover(Point left, Point right)
    {
        if (left.Value == right.Value || right.Share - left.Share <= LeastShare)
        {
            Add(new(left.Z, right.Value));
            return;
        }

        Point middle = Between(left, At((left.Z + right.Z) / 2), right);
        if (middle.Value > left.Value && middle.Value < right.Value && Follow(left, middle, right) is Piece cubic)
        {
            Add(cubic);
            return;
        }

        Cover(left, middle);
        Cover(middle, right);
    }

    private Piece? Follow(Point left, Point middle, Point right)
    {
        double width = right.Z - left.Z, rise = right.Value - left.Value;
        Point Sixth(int i) => At(left.Z + i * width / 6);
        Point[] points = [left, Sixth(1), Sixth(2), middle, Sixth(4), Sixth(5), right];
        Piece cubic = Cubic(left, points[2], points[4], right);
        double allowed = rise * (Tolerance / width + Rounding / (right.Share - left.Share)) + 4 * Rounding * Math.Abs(middle.Value);

        // A cubic rises throughout if its Bézier points do.
        double early = cubic.Slope(left.Z) * width / 3, late = cubic.Slope(right.Z) * width / 3;
        bool rises = early >= 0 && late >= 0 && early + late <= rise;
        bool hasAtom = points.Skip(1).Where((point, i) => point.Value == points[i].Value).Any();
        return rises && !hasAtom && points.All(point => Math.Abs(cubic.At(point.Z) - point.Value) <= allowed) ? cubic : null;
    }

    // Levels a harmless fall, and refuses any other.
    private Point Between(Point left, Point point, Point? right)
    {
        (Point from, Point to) = point.Value > right?.Value ? (point, right) : (left, point);
        if (from.Value > to.Value && from.Value - to.Value > HarmlessFall * (At(Math.Min(to.Z + 0.5, LastZ)).Value - At(Math.Max(from.Z - 0.5, -LastZ)).Value))
        {
            throw Require.Refuse(
                nameof(quantile),
                $"A quantile function never falls, but this one gives {Round(from.Value)} at p = {Round(from.Share, 15)} and {Round(to.Value)} at p = {Round(to.Share, 15)}. It must give the value below which the share p of the samples lies.");
        }

        return point with { Value = Math.Max(left.Value, Math.Min(point.Value, right?.Value ?? point.Value)) };
    }

    private void Add(Piece piece)
    {
        if (piece.IsFlat && _pieces.Count > 0 && _pieces[_pieces.Count - 1] is { IsFlat: true } last && last.Value == piece.Value)
            return;
        _pieces.Add(piece);
        if (_pieces.Count > QuantileTable.MostPieces)
        {
            throw Require.Refuse(
                nameof(quantile),
                $"The quantile function has more than {QuantileTable.MostPieces:N0} steps and pieces. Leave out any rounding, to whole numbers or to float, and round the samples instead.");
        }
    }

    private Point At(double z)
    {
        double share = NormalLaw.Share(z);
        return new(z, share, quantile(share));
    }

    private sealed record Point(double Z, double Share, double Value);
}
