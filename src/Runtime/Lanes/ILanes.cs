using System.Diagnostics.CodeAnalysis;

namespace KernelGen.Lanes;

/// <summary>
/// One register of doubles. Code written over this type does the same to each lane whatever the width, so its results
/// are the same bit for bit. Bitwise members treat a lane as an unsigned 64-bit integer.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T All(double value);

    static abstract T AllBits(ulong bits);

    static abstract T Load(ref double source, nint offset);

    static abstract void Store(T a, ref double target, nint offset);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c − a·b, rounded once.</summary>
    static abstract T MultiplySubtract(T a, T b, T c);

    /// <summary>a ^ b ^ c, which the JIT does not fuse by itself.</summary>
    static abstract T Xor(T a, T b, T c);

    /// <summary>(a &amp; mask) ^ c.</summary>
    static abstract T MaskXor(T a, T mask, T c);

    static abstract T Sqrt(T a);

    static abstract T AddBits(T a, T b);

    static abstract T RotateLeft(T a, [ConstantExpected] byte bits);

    /// <summary>The double nearest to each integer.</summary>
    static abstract T ToDouble(T a);

    /// <summary>a·2^doublings, exactly, for the doublings that would bring the guide between 2⁶⁴ and 2⁶⁵.</summary>
    static abstract T Rescale(T a, T guide, out T doublings);

    /// <summary>Transposes 8 × 8 numbers in place.</summary>
    static abstract void Transpose(ref double square);
}
