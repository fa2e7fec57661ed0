using System.Numerics;
using KernelGen.Numerics;

namespace KernelGen.Sampling;

/// <summary>Welford's running mean and squares for several quantities side by side, one to a vector lane.</summary>
/// <remarks>
/// Each quantity is measured from its first value, so a mean far larger than the spread costs no digits, however many
/// values follow.
/// </remarks>
internal sealed class Tally(int width)
{
    private readonly Running[] _lanes = new Running[Padded(width) / Vector<double>.Count];
    private long _count;

    /// <summary>The length of a row of values: whole vectors.</summary>
    public static int Padded(int width) => (width + Vector<double>.Count - 1) & -Vector<double>.Count;

    public void Clear() => _count = 0;

    /// <summary>Adds one value of each quantity, and tells whether all were finite.</summary>
    public bool Add(ReadOnlySpan<double> row)
    {
        ReadOnlySpan<Vector<double>> values = Vectors.Whole(row)[.._lanes.Length];
        if (_count++ == 0)
        {
            for (int i = 0; i < values.Length; i++)
                _lanes[i] = new() { Origin = values[i], Min = values[i], Max = values[i] };
        }

        Vector<double> share = new(1.0 / _count);
        Vector<long> finite = Vector<long>.AllBitsSet;
        for (int i = 0; i < values.Length; i++)
        {
            ref Running lanes = ref _lanes[i];
            Vector<double> value = values[i], shifted = value - lanes.Origin, gap = shifted - lanes.Mean;
            lanes.Mean += gap * share;
            lanes.Squares += gap * (shifted - lanes.Mean);
            lanes.Widen(value, value);
            finite &= Vector.LessThanOrEqual(Vector.Abs(value), new(double.MaxValue));
        }

        return finite == Vector<long>.AllBitsSet;
    }

    public void Merge(Tally later)
    {
        if (_count == 0)
        {
            later._lanes.CopyTo(_lanes, 0);
        }
        else
        {
            double share = (double)later._count / (_count + later._count), weight = share * _count;
            for (int i = 0; i < _lanes.Length; i++)
            {
                ref Running lanes = ref _lanes[i], other = ref later._lanes[i];
                Vector<double> gap = other.Origin - lanes.Origin + (other.Mean - lanes.Mean);
                lanes.Mean += gap * share;
                lanes.Squares += other.Squares + gap * gap * weight;
                lanes.Widen(other.Min, other.Max);
            }
        }

        _count += later._count;
    }

    public Summary Summary(int quantity)
    {
        (int vector, int lane) = Math.DivRem(quantity, Vector<double>.Count);
        ref Running lanes = ref _lanes[vector];
        double variance = lanes.Squares[lane] / Math.Max(1, _count - 1);
        return KernelGen.Summary.Of(_count, lanes.Origin[lane] + lanes.Mean[lane], variance, lanes.Min[lane], lanes.Max[lane]);
    }

    private struct Running
    {
        public Vector<double> Origin, Mean, Squares, Min, Max;

        public void Widen(Vector<double> min, Vector<double> max)
        {
            Min = Vector.ConditionalSelect(Vector.LessThan(min, Min), min, Min);
            Max = Vector.ConditionalSelect(Vector.GreaterThan(max, Max), max, Max);
        }
    }
}
