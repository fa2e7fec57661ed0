using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>
/// xoshiro256++ (Blackman and Vigna, ACM TOMS 47, 2021), with an independent generator in each lane. In memory, eight
/// lanes keep their state as four rows of eight words.
/// </summary>
internal struct Xoshiro<T>
    where T : struct, ILanes<T>
{
    private T _s0, _s1, _s2, _s3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xoshiro(ref double state)
    {
        _s0 = T.Load(ref state, 0);
        _s1 = T.Load(ref state, 8);
        _s2 = T.Load(ref state, 16);
        _s3 = T.Load(ref state, 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Next()
    {
        T s0 = _s0, s1 = _s1, s2 = _s2, s3 = _s3, odd = s1 ^ s3;
        _s0 = s0 ^ odd;
        _s1 = T.Xor(s1, s2, s0);
        _s2 = T.Xor(s1 << 17, s0, s2);
        _s3 = T.RotateLeft(odd, 45);
        return T.AddBits(T.RotateLeft(T.AddBits(s0, s3), 23), s0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Save(ref double state)
    {
        T.Store(_s0, ref state, 0);
        T.Store(_s1, ref state, 8);
        T.Store(_s2, ref state, 16);
        T.Store(_s3, ref state, 24);
    }
}
