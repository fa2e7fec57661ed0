using System.Runtime.CompilerServices;

namespace KernelGen.Distributions;

/// <summary>A cubic in the distance from its start. An atom of the distribution is a piece without slope.</summary>
/// <remarks>The runtime loads its numbers in pairs, so their order matters.</remarks>
internal readonly record struct Piece(double Start, double Value, double Linear = 0, double Square = 0, double Cube = 0)
{
    public bool IsFlat => Linear == 0 && Square == 0 && Cube == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double z)
    {
        double t = z - Start;
        return Value + t * (Linear + t * (Square + t * Cube));
    }

    public double Slope(double z)
    {
        double t = z - Start;
        return Linear + t * (2 * Square + 3 * t * Cube);
    }
}

/// <summary>
/// A distribution, as the rising function that turns a standard normal number into one of its own. The first and the
/// last piece are flat, and go on for ever.
/// </summary>
internal sealed class QuantileTable(Piece[] pieces)
{
    /// <summary>The first piece starts at minus this, and the last before it.</summary>
    public const double Edge = 8;

    public const int MostPieces = ushort.MaxValue;

    // Observed values are merged only within this distance in z, which holds at most 2e-4 of them.
    private const double MergedWidth = 1.0 / 2048;

    public Piece[] Pieces => pieces;

    public double[] Starts { get; } = [.. pieces.Select(piece => piece.Start)];

    /// <summary>Into how many equal cells to cut the reach, so that few of them hold the start of a piece.</summary>
    public int Cells => 1 << Math.Max(10, Math.Min(5 + (int)Math.Ceiling(Portable.Log2(pieces.Length)), 19));

    /// <summary>Just the observed values, each as often as it occurs. If there are too many, close neighbours are merged.</summary>
    public static QuantileTable OfValues(IEnumerable<double> observed)
    {
        double[] sorted = [.. observed];
        Array.Sort(sorted);
        int[] edges = [.. Enumerable.Range(0, sorted.Length).Where(i => i == 0 || sorted[i] > sorted[i - 1]), sorted.Length];
        double width = edges.Length > MostPieces ? MergedWidth : 0;
        List<Piece> pieces = [];
        for (int first = 0, end; first < edges.Length - 1; first = end)
        {
            double start = Z(edges[first]);
            for (end = first + 1; end + 1 < edges.Length && Z(edges[end + 1]) - start < width;)
                end++;
            pieces.Add(new(start, sorted[(edges[first] + edges[end]) / 2]));
        }

        return new([.. pieces]);

        double Z(int rank) => rank == 0 ? -Edge : rank == sorted.Length ? Edge : NormalLaw.Quantile((double)rank / sorted.Length);
    }

    public Piece PieceAt(double z) => pieces[Array.BinarySearch(Starts, z) is var index && index < 0 ? Math.Max(~index - 1, 0) : index];

    public double At(double z) => PieceAt(z).At(z);
}
