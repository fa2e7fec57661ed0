using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Sampling;

/// <summary>Welford's running mean and squares for several quantities side by side, one to a vector lane.</summary>
/// <remarks>
/// Each quantity is measured from its first value, so a mean far larger than the spread costs no digits, however many
/// values follow.
/// </remarks>
internal sealed class Tally(int width)
{
    private readonly AlignedBuffer _origin = Row(width), _mean = Row(width), _squares = Row(width);
    private readonly AlignedBuffer _min = Row(width), _max = Row(width);
    private long _count;

    /// <summary>Room for one value of each quantity, in whole vectors.</summary>
    public static AlignedBuffer Row(int width) => new(AlignedBuffer.RoundUp(width, Vector<double>.Count));

    public void Clear() => _count = 0;

    /// <summary>Adds one value of each quantity, and tells whether all were finite.</summary>
    [MethodImpl(Jit.HotLoop)]
    public bool Add(in AlignedBuffer row)
    {
        if (_count++ == 0)
        {
            row.Span.CopyTo(_origin.Span);
            row.Span.CopyTo(_min.Span);
            row.Span.CopyTo(_max.Span);
            _mean.Span.Clear();
            _squares.Span.Clear();
        }

        Span<Vector<double>> values = Lanes(row), origin = Lanes(_origin), mean = Lanes(_mean), squares = Lanes(_squares);
        Span<Vector<double>> min = Lanes(_min), max = Lanes(_max);
        Vector<double> share = new(1.0 / _count);
        Vector<long> finite = new(-1);
        for (int i = 0; i < values.Length; i++)
        {
            Vector<double> value = values[i], shifted = value - origin[i], gap = shifted - mean[i];
            Vector<double> next = mean[i] + gap * share;
            mean[i] = next;
            squares[i] += gap * (shifted - next);
            min[i] = Lesser(value, min[i]);
            max[i] = Greater(value, max[i]);
            finite &= Vector.LessThanOrEqual(Vector.Abs(value), new(double.MaxValue));
        }

        return finite == new Vector<long>(-1);
    }

    public void Merge(Tally later)
    {
        if (_count == 0)
        {
            later._origin.Span.CopyTo(_origin.Span);
            later._mean.Span.CopyTo(_mean.Span);
            later._squares.Span.CopyTo(_squares.Span);
            later._min.Span.CopyTo(_min.Span);
            later._max.Span.CopyTo(_max.Span);
        }
        else
        {
            double share = (double)later._count / (_count + later._count), weight = share * _count;
            for (int i = 0; i < Lanes(_mean).Length; i++)
            {
                Vector<double> gap = Lanes(later._origin)[i] - Lanes(_origin)[i] + (Lanes(later._mean)[i] - Lanes(_mean)[i]);
                Lanes(_mean)[i] += gap * share;
                Lanes(_squares)[i] += Lanes(later._squares)[i] + gap * gap * weight;
                Lanes(_min)[i] = Lesser(Lanes(later._min)[i], Lanes(_min)[i]);
                Lanes(_max)[i] = Greater(Lanes(later._max)[i], Lanes(_max)[i]);
            }
        }

        _count += later._count;
    }

    public Summary Summary(int quantity) => KernelGen.Summary.Of(
        _count,
        _origin.Span[quantity] + _mean.Span[quantity],
        _squares.Span[quantity] / Math.Max(1, _count - 1),
        _min.Span[quantity],
        _max.Span[quantity]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Lanes(in AlignedBuffer row) => Vectors.Whole(row.Span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Lesser(Vector<double> a, Vector<double> b) => Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Greater(Vector<double> a, Vector<double> b) => Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);
}
