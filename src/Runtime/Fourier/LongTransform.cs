using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

/// <summary>
/// z_t = Σ Z_k e^(−2πi(k + ¼)t/n) in place, for any power of two n from 64 on. It joins remainders as the inverse of a
/// <see cref="FourierTransform"/> does, but a block holds eight neighbouring frequencies before, and eight times after.
/// </summary>
/// <remarks>Each lane has the frequencies with one remainder modulo 8, and joins them by itself. The lanes are joined last.</remarks>
internal sealed class LongTransform
{
    // So many numbers go through all their passes at once, in the first cache.
    private const int Cached = 512;

    private readonly int _blockBits;

    // For the passes within lanes, by the power of two that is the length of a group.
    private readonly AlignedBuffer[] _factors;

    private readonly AlignedBuffer _fourLanes = Factors(2, (group, _) => (0.25 + group) / 2);
    private readonly AlignedBuffer _eightLanes = Factors(1, (_, _) => 0.25);

    public LongTransform(int length)
    {
        Length = length;
        _blockBits = BitOperations.Log2((uint)length / 8);
        _factors = new AlignedBuffer[_blockBits + 4];
        for (int bits = 0; bits < _blockBits; bits++)
        {
            // A pass makes groups four times as long. If that leaves a factor of two, a last pass joins the halves.
            if (bits > 0 && (_blockBits - bits) % 2 == 1)
                continue;
            _factors[_blockBits + 3 - bits] = Factors(
                1 << bits, (group, lane) => (0.25 + FrequencyOf(lane) + 8 * Reversed(group, bits)) / (8 << bits));
        }
    }

    /// <summary>n.</summary>
    public int Length { get; }

    /// <summary>Where the imaginary parts start. The gap keeps them out of the cache sets of their real parts.</summary>
    public int Imaginary => Length + 5 * 8;

    /// <summary>Which of its block's eight frequencies a lane holds.</summary>
    public static int FrequencyOf(int lane) => Reversed(lane, 3);

    /// <summary>Where the frequencies from 8·block on lie before the transform. They repeat after n.</summary>
    public int BlockAt(int block) => 8 * Reversed(block, _blockBits);

    /// <summary>Where a time that is a multiple of 8 lies after the transform, with the next seven.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TimeAt(int time) => 8 * ((time & (Length / 8 - 1)) + (time >> _blockBits));

    [MethodImpl(Jit.HotLoop)]
    public void Sum<T>(SampleCursor data)
        where T : struct, ILanes<T>
    {
        int parts = 1 + _blockBits % 2, part = Length / parts;
        for (int first = 0; first < Length; first += part)
            Join<T>(data, first, part);
        if (parts == 2)
            Butterflies<T, InnerPass>.JoinTwo(data, Imaginary, part, _factors[^1].At(0));

        SampleCursor fours = _fourLanes.At(0), eights = _eightLanes.At(0);
        for (int first = 0; first < Length; first += 64)
        {
            T.Transpose(ref data[first]);
            T.Transpose(ref data[first + Imaginary]);
            Butterflies<T, InnerPass>.JoinFours(data.At(first), Imaginary, 8, fours, 2);
            Butterflies<T, InnerPass>.JoinTwo(data.At(first), Imaginary, 32, eights);
        }
    }

    // Finishes each quarter before it begins the next, so that most passes find their numbers in a cache.
    [MethodImpl(Jit.HotLoop)]
    private void Join<T>(SampleCursor data, int first, int count)
        where T : struct, ILanes<T>
    {
        for (int quarter = 0; quarter < 4 && count > Cached; quarter++)
            Join<T>(data, first + quarter * count / 4, count / 4);
        for (int bits = count > Cached ? BitOperations.Log2((uint)count) : 5; 1 << bits <= count; bits += 2)
        {
            Butterflies<T, InnerPass>.JoinFours(
                data.At(first), Imaginary, 1 << (bits - 2), _factors[bits].At(32 * (first >> bits)), count >> bits);
        }
    }

    // A group is a remainder modulo x^m − c, with c at some turn for each lane. It has four rows: √c and ⁴√c.
    private static AlignedBuffer Factors(int groups, Func<int, int, double> turn)
    {
        var factors = new AlignedBuffer(32 * groups);
        for (int i = 0; i < 8 * groups; i++)
        {
            SampleCursor rows = factors.At(32 * (i / 8) + i % 8);
            double angle = Math.PI * turn(i / 8, i % 8);
            (rows[8], rows[0]) = Portable.SinCos(angle);
            (rows[24], rows[16]) = Portable.SinCos(angle / 2);
        }

        return factors;
    }

    private static int Reversed(int value, int bits)
    {
        int reversed = 0;
        for (; bits > 0; bits--, value >>= 1)
            reversed = 2 * reversed + (value & 1);
        return reversed;
    }
}
