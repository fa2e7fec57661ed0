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

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    static abstract T All(double value);

    static abstract T Load(ref double source, nint offset);

    static abstract void Store(T a, ref double target, nint offset);

    /// <summary>a·b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c − a·b.</summary>
    static abstract T MultiplySubtract(T a, T b, T c);

    static abstract T AddBits(T a, T b);

    static abstract T RotateLeft(T a, [ConstantExpected] byte bits);

    /// <summary>The entries of a table at the masked bits of words, one for each lane.</summary>
    static abstract T LookUp(ref double table, ref double words, uint mask);

    /// <summary>A bit for each lane, from the lowest, which is set if the lane is NaN.</summary>
    static abstract uint NaNs(T a);

    /// <summary>Transposes 8 × 8 numbers in place.</summary>
    static abstract void Transpose(ref double square);
}
