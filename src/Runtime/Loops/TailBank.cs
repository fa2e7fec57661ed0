using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Discrete;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>
/// Moves the states of many tails on, with a tail in each lane. In eight steps, state ← ratio⁸·state + Σ ratio^(7−j)·v[j].
/// </summary>
/// <remarks>
/// States lie in three rows, each padded to whole blocks: the real tails, and the real and imaginary parts of those
/// that oscillate. No tail is mixed with another, so one that fades slowly keeps its digits beside a quick one.
/// </remarks>
internal sealed class TailBank
{
    private readonly int _real, _oscillating, _realRow, _oscillatingRow;

    // Rows of ratio¹, ², ⁴ and ⁸ for the real tails. For each eight others, ratio¹ to ⁸, as real and imaginary blocks.
    private readonly AlignedBuffer _realPowers, _complexPowers;

    public TailBank(Tail[] tails)
    {
        _realRow = AlignedBuffer.RoundUp(tails.Count(tail => !tail.Oscillates), 8);
        _oscillatingRow = AlignedBuffer.RoundUp(tails.Count(tail => tail.Oscillates), 8);
        _realPowers = new(4 * _realRow);
        _complexPowers = new(16 * _oscillatingRow);
        List<int> places = [];
        foreach (Tail tail in tails)
        {
            int lane = tail.Oscillates ? _oscillating++ : _real++;
            places.AddRange(tail.Oscillates ? [_realRow + lane, _realRow + _oscillatingRow + lane] : [lane]);
            Complex power = tail.Ratio;
            for (int n = 1; n <= 8; n++, power *= tail.Ratio)
            {
                if (tail.Oscillates)
                    (ComplexPowers(lane)[16 * n - 16], ComplexPowers(lane)[16 * n - 8]) = (power.Real, power.Imaginary);
                else if (BitOperations.IsPow2(n))
                    _realPowers.Span[_realRow * BitOperations.Log2((uint)n) + lane] = power.Real;
            }
        }

        Places = [.. places];
    }

    /// <summary>Where in the rows each state lies, in the order of the recurrence.</summary>
    public int[] Places { get; }

    /// <summary>The length of all rows together.</summary>
    public int Length => _realRow + 2 * _oscillatingRow;

    /// <summary>Takes in sixteen values, oldest first.</summary>
    [MethodImpl(Jit.HotLoop)]
    public void Advance<T>(SampleCursor states, SampleCursor v)
        where T : struct, ILanes<T>
    {
        T v0 = T.All(v[0]), v1 = T.All(v[1]), v2 = T.All(v[2]), v3 = T.All(v[3]);
        T v4 = T.All(v[4]), v5 = T.All(v[5]), v6 = T.All(v[6]), v7 = T.All(v[7]);
        SampleCursor powers = _realPowers.At(0);
        nint row = _realRow;
        for (nint i = 0, end = _real; i < end; i += T.Count)
        {
            // Estrin's scheme: pairs, then fours, then eights.
            T ratio = T.Load(ref powers[i], 0), square = T.Load(ref powers[i], row);
            T a = T.MultiplyAdd(T.MultiplyAdd(v0, ratio, v1), square, T.MultiplyAdd(v2, ratio, v3));
            T b = T.MultiplyAdd(T.MultiplyAdd(v4, ratio, v5), square, T.MultiplyAdd(v6, ratio, v7));
            T c = T.MultiplyAdd(Pair(v, 8, ratio), square, Pair(v, 10, ratio));
            T d = T.MultiplyAdd(Pair(v, 12, ratio), square, Pair(v, 14, ratio));
            T fourth = T.Load(ref powers[i], 2 * row), eighth = T.Load(ref powers[i], 3 * row);
            T halfway = T.MultiplyAdd(a, fourth, T.MultiplyAdd(T.Load(ref states[i], 0), eighth, b));
            T.Store(T.MultiplyAdd(halfway, eighth, T.MultiplyAdd(c, fourth, d)), ref states[i], 0);
        }

        if (_oscillating == 0)
            return;
        AdvanceOscillating<T>(states, v);
        AdvanceOscillating<T>(states, v.At(8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Pair<T>(SampleCursor v, int first, T ratio)
        where T : struct, ILanes<T> => T.MultiplyAdd(T.All(v[first]), ratio, T.All(v[first + 1]));

    [MethodImpl(Jit.HotLoop)]
    private void AdvanceOscillating<T>(SampleCursor states, SampleCursor v)
        where T : struct, ILanes<T>
    {
        SampleCursor reals = states.At(_realRow), imaginaries = reals.At(_oscillatingRow);
        for (nint i = 0; i < _oscillating; i += T.Count)
        {
            ref double powers = ref ComplexPowers(i)[0];
            T re = T.All(v[7]), im = default;
            for (nint n = 1; n < 8; n++)
            {
                T value = T.All(v[7 - n]);
                re = T.MultiplyAdd(value, T.Load(ref powers, 16 * n - 16), re);
                im = T.MultiplyAdd(value, T.Load(ref powers, 16 * n - 8), im);
            }

            T oldRe = T.Load(ref reals[i], 0), oldIm = T.Load(ref imaginaries[i], 0);
            T jumpRe = T.Load(ref powers, 112), jumpIm = T.Load(ref powers, 120);
            T.Store(T.MultiplyAdd(jumpRe, oldRe, T.MultiplySubtract(jumpIm, oldIm, re)), ref reals[i], 0);
            T.Store(T.MultiplyAdd(jumpRe, oldIm, T.MultiplyAdd(jumpIm, oldRe, im)), ref imaginaries[i], 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SampleCursor ComplexPowers(nint lane) => _complexPowers.At(16 * (lane & ~7) + (lane & 7));
}
