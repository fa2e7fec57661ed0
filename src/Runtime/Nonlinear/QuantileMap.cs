using System.ComponentModel;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using KernelGen.Distributions;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Nonlinear;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: the rising function that turns a standard normal number into a sample, in cubic pieces.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QuantileMap
{
    // Beyond this, the first or the last piece holds.
    private const double InnerEdge = QuantileTable.Edge - 0.25;

    // The last piece only marks the end of the one before.
    private readonly Piece[] _pieces;

    // For each of many equal cells, the piece in which it begins (Chen and Asau's guide table).
    private readonly ushort[] _guide;

    /// <summary>Takes the pieces.</summary>
    /// <param name="starts">Where each begins.</param>
    /// <param name="values">Its value there.</param>
    /// <param name="slopes">The coefficients of t, t² and t³ for each, or none at all.</param>
    /// <param name="cells">The length of the table that finds a piece.</param>
    public QuantileMap(double[] starts, double[] values, double[] slopes, int cells)
    {
        double Slope(int index) => slopes.Length == 0 ? 0 : slopes[index];
        _pieces =
        [
            .. starts.Select((start, i) => new Piece(start, values[i], Slope(3 * i), Slope(3 * i + 1), Slope(3 * i + 2))),
            new(double.PositiveInfinity, 0),
        ];
        _guide = new ushort[cells];
        for (int cell = 0, piece = 0; cell < cells; cell++)
        {
            while (QuantileTable.Edge * (2.0 * cell / cells - 1) >= _pieces[piece + 1].Start)
                piece++;
            _guide[cell] = (ushort)piece;
        }

        Traits = Traits.OfDistribution(At);

        // The JIT compiles the loop now, and not while a caller waits for it.
        double[] points = [.. Traits.Numbers];
        Apply(points, points);
    }

    internal Traits Traits { get; }

    /// <summary>The process whose samples are those of a Gaussian simulator, mapped.</summary>
    public IMemoryProcess Of(IMemoryProcess gaussian)
    {
        var mapped = new MappedSimulator((IResumable)gaussian, this);

        // The JIT compiles it now, and not in the caller's first call.
        mapped.Fill([]);
        return mapped;
    }

    /// <summary>Maps one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe double At(double z)
    {
        fixed (Piece* pieces = _pieces)
        fixed (ushort* guide = _guide)
            return At(z, pieces, guide, _guide.Length, _guide.Length / (2 * QuantileTable.Edge));
    }

    /// <summary>Maps many, which may be in place.</summary>
    [MethodImpl(Jit.HotLoop)]
    public unsafe void Apply(ReadOnlySpan<double> normals, Span<double> samples)
    {
        samples = samples.Slice(0, normals.Length);
        int cells = _guide.Length;
        double scale = cells / (2 * QuantileTable.Edge);
        fixed (Piece* pieces = _pieces)
        fixed (ushort* guide = _guide)
        {
            int i = 0;
            while (i < normals.Length)
            {
#if NET
                if (Avx.IsSupported)
                    i += ApplyInFours(normals[i..], samples[i..], pieces, guide, scale);
#endif
                for (int end = Math.Min(i + 4, normals.Length); i < end; i++)
                    samples[i] = At(normals[i], pieces, guide, cells, scale);
            }
        }
    }

#if NET
    // Stops before four of which one lies past the piece that begins its cell, and says how many it mapped. The
    // arithmetic is that of Piece.At, so the bits are the same.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe int ApplyInFours(ReadOnlySpan<double> normals, Span<double> samples, Piece* pieces, ushort* guide, double scale)
    {
        int i = 0;
        for (; i <= normals.Length - 4; i += 4)
        {
            var z = Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(normals), (nuint)i);
            Vector256<double> inside = Avx.Min(Avx.Max(z, Vector256.Create(-InnerEdge)), Vector256.Create(InnerEdge));
            Vector128<uint> cell = Avx.ConvertToVector128Int32WithTruncation((inside + Vector256.Create(QuantileTable.Edge)) * scale).AsUInt32();
            Piece* a = pieces + guide[cell[0]], b = pieces + guide[cell[1]], c = pieces + guide[cell[2]], d = pieces + guide[cell[3]];
            (Vector256<double> start, Vector256<double> value) = Fields(a, b, c, d, 0);
            (Vector256<double> linear, Vector256<double> square) = Fields(a, b, c, d, 2);
            (Vector256<double> cube, Vector256<double> nextStart) = Fields(a, b, c, d, 4);
            if (!Vector256.LessThanAll(z, nextStart))
                break;
            Vector256<double> t = inside - start;
            (value + t * (linear + t * (square + t * cube))).StoreUnsafe(ref MemoryMarshal.GetReference(samples), (nuint)i);
        }

        return i;
    }

    // Two successive numbers of each piece. The one after its last is the start of the next piece.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe (Vector256<double>, Vector256<double>) Fields(Piece* a, Piece* b, Piece* c, Piece* d, int first)
    {
        var even = Vector256.Create(Vector128.Load((double*)a + first), Vector128.Load((double*)c + first));
        var odd = Vector256.Create(Vector128.Load((double*)b + first), Vector128.Load((double*)d + first));
        return (Avx.UnpackLow(even, odd), Avx.UnpackHigh(even, odd));
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe double At(double z, Piece* pieces, ushort* guide, int cells, double scale)
    {
        if (!(Math.Abs(z) < InnerEdge))
            return double.IsNaN(z) ? z : (z < 0 ? pieces : pieces + guide[cells - 1])->Value;
#if NET9_0_OR_GREATER
        // A cast would check the range again.
        Piece* piece = pieces + guide[double.ConvertToIntegerNative<int>((z + QuantileTable.Edge) * scale)];
#else
        Piece* piece = pieces + guide[(int)((z + QuantileTable.Edge) * scale)];
#endif
        while (z >= piece[1].Start)
            piece++;
        return piece->At(z);
    }
}
