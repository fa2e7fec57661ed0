using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>
/// The random bits of a <see cref="NormalGenerator"/> in each lane. In memory, eight lanes keep their state as four
/// rows of eight words.
/// </summary>
internal struct LaneGenerators<T>
    where T : struct, ILanes<T>
{
    private T _s0, _s1, _s2, _s3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneGenerators(ref double state)
    {
        _s0 = T.Load(ref state, 0);
        _s1 = T.Load(ref state, 8);
        _s2 = T.Load(ref state, 16);
        _s3 = T.Load(ref state, 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Save(ref double state)
    {
        T.Store(_s0, ref state, 0);
        T.Store(_s1, ref state, 8);
        T.Store(_s2, ref state, 16);
        T.Store(_s3, ref state, 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T NextBits()
    {
        T bits = T.AddBits(T.RotateLeft(T.AddBits(_s0, _s3), 23), _s0), shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = T.RotateLeft(_s3, 45);
        return bits;
    }
}

/// <summary>The generator of one lane, from the place of its first word.</summary>
internal static class LaneGenerator
{
    public static NormalGenerator Read(SampleCursor lane) =>
        new() { S0 = Word(lane, 0), S1 = Word(lane, 1), S2 = Word(lane, 2), S3 = Word(lane, 3) };

    public static void Write(SampleCursor lane, in NormalGenerator generator) =>
        (Word(lane, 0), Word(lane, 1), Word(lane, 2), Word(lane, 3)) =
            (generator.S0, generator.S1, generator.S2, generator.S3);

    private static ref ulong Word(SampleCursor lane, int row) => ref Unsafe.As<double, ulong>(ref lane[8 * row]);
}
