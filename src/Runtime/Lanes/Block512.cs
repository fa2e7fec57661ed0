using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using KernelGen.CompilerServices;

namespace KernelGen;

/// <summary>For generated code: a block in one 512-bit register.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Block512 : IBlock<Block512>
{
    // Always zero, but the JIT cannot know that. It would read a constant from memory at every use.
#pragma warning disable CS0649, IDE0044
    private static long _opaqueZero;
#pragma warning restore CS0649, IDE0044

    private readonly Vector512<double> _a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block512(Vector512<double> a)
    {
        _a = a;
    }

    /// <summary>Whether this is the type to use. Some processors that .NET keeps to 256 bits still win with it.</summary>
    public static bool IsSupported => Avx512DQ.IsSupported;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block512 Load(SampleCursor source) =>
        new(Vector512.LoadUnsafe(ref source[0]));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block512 Past(SampleCursor block, int lag)
    {
        // A load across two recent stores waits until both have reached the cache. A load of one whole store does not.
        int shift = -lag & 7;
        Block512 older = Load(block.At(-lag - shift));
        Vector512<long> lanes = Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7L) + Vector512.Create<long>(shift);
        return shift == 0 ? older : new(Avx512F.PermuteVar8x64x2(older._a, lanes, Load(block.At(8 - lag - shift))._a));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block512 Column(double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7) =>
        new(Vector512.Create(c0, c1, c2, c3, c4, c5, c6, c7));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Held() => new(_a | Vector512.Create(Volatile.Read(ref _opaqueZero)).AsDouble());

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Plus(double x, Block512 other) =>
        new(Arithmetic.MultiplyAdd(Vector512.Create(x), other._a, _a));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 PlusLate(double x, Block512 other) => Plus(x, other);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block512 All(double x) => new(Vector512.Create(x));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 AllLast() => new(Vector512.Shuffle(_a, Vector512.Create(7L)));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Plus(Block512 x, Block512 other) => new(Arithmetic.MultiplyAdd(x._a, other._a, _a));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 PlusLate(Block512 x, Block512 other) => Plus(x, other);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Plus(Block512 x, SampleCursor table, nint offset) =>
        new(Arithmetic.MultiplyAdd(x._a, Vector512.LoadUnsafe(ref table[offset]), _a));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Plus(Block512 other) => new(_a + other._a);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Minus(Block512 other) => new(_a - other._a);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Times(double x) => new(_a * x);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Times(Block512 other) => new(_a * other._a);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block512 Scan(Block512 twos, Block512 fours, Block512 eights)
    {
        Vector512<double> a = Arithmetic.MultiplyAdd(Avx512F.UnpackLow(_a, _a), twos._a, _a);
        a = Arithmetic.MultiplyAdd(Vector512.Shuffle(a, Vector512.Create(0, 1, 1, 1, 4, 5, 5, 5)), fours._a, a);
        return new(Arithmetic.MultiplyAdd(Vector512.Shuffle(a, Vector512.Create(0, 1, 2, 3, 3, 3, 3, 3)), eights._a, a));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First() => _a.ToScalar();

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Last() => _a.GetElement(7);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(SampleCursor target) => _a.StoreUnsafe(ref target[0]);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        Vector256<double> four = _a.GetLower() + _a.GetUpper();
        return Vector128.Sum(four.GetLower() + four.GetUpper());
    }
}
