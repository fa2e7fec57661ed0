using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using KernelGen.CompilerServices;

namespace KernelGen;

/// <summary>For generated code: a block in two 256-bit registers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Block256 : IBlock<Block256>
{
    private readonly Vector256<double> _a, _b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block256(Vector256<double> a, Vector256<double> b)
    {
        _a = a;
        _b = b;
    }

    /// <summary>Whether this is the type to use, failing <see cref="Block512"/>.</summary>
    public static bool IsSupported => Vector256.IsHardwareAccelerated;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block256 Load(SampleCursor source) =>
        new(Vector256.LoadUnsafe(ref source[0]), Vector256.LoadUnsafe(ref source[4]));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block256 Past(SampleCursor block, int lag) => Load(block.At(-lag));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block256 Column(double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7) =>
        new(Vector256.Create(c0, c1, c2, c3), Vector256.Create(c4, c5, c6, c7));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Held() => this;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Plus(double x, Block256 other)
    {
        Vector256<double> each = Vector256.Create(x);
        return new(Arithmetic.MultiplyAdd(each, other._a, _a), Arithmetic.MultiplyAdd(each, other._b, _b));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 PlusLate(double x, Block256 other)
    {
        Vector256<double> each = Vector256.Create(x);
        return new(_a, Arithmetic.MultiplyAdd(each, other._b, _b));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block256 All(double x)
    {
        Vector256<double> each = Vector256.Create(x);
        return new(each, each);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 AllLast()
    {
        Vector256<double> each = Vector256.Shuffle(_b, Vector256.Create(3L));
        return new(each, each);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Plus(Block256 x, Block256 other) =>
        new(Arithmetic.MultiplyAdd(x._a, other._a, _a), Arithmetic.MultiplyAdd(x._b, other._b, _b));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 PlusLate(Block256 x, Block256 other) => new(_a, Arithmetic.MultiplyAdd(x._b, other._b, _b));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Plus(Block256 x, SampleCursor table, nint offset) => new(
        Arithmetic.MultiplyAdd(x._a, Vector256.LoadUnsafe(ref table[offset]), _a),
        Arithmetic.MultiplyAdd(x._b, Vector256.LoadUnsafe(ref table[offset + 4]), _b));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Plus(Block256 other) => new(_a + other._a, _b + other._b);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Minus(Block256 other) => new(_a - other._a, _b - other._b);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Times(double x)
    {
        Vector256<double> each = Vector256.Create(x);
        return new(_a * each, _b * each);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Times(Block256 other) => new(_a * other._a, _b * other._b);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block256 Scan(Block256 twos, Block256 fours, Block256 eights)
    {
        Vector256<double> a = Arithmetic.MultiplyAdd(Vector256.Shuffle(_a, Vector256.Create(0, 0, 2, 2)), twos._a, _a);
        Vector256<double> b = Arithmetic.MultiplyAdd(Vector256.Shuffle(_b, Vector256.Create(0, 0, 2, 2)), twos._b, _b);
        a = Arithmetic.MultiplyAdd(Vector256.Shuffle(a, Vector256.Create(0, 1, 1, 1)), fours._a, a);
        b = Arithmetic.MultiplyAdd(Vector256.Shuffle(b, Vector256.Create(0, 1, 1, 1)), fours._b, b);
        return new(a, Arithmetic.MultiplyAdd(Vector256.Shuffle(a, Vector256.Create(3L)), eights._b, b));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First() => _a.ToScalar();

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Last() => _b.GetElement(3);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(SampleCursor target)
    {
        _a.StoreUnsafe(ref target[0]);
        _b.StoreUnsafe(ref target[4]);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        Vector256<double> four = _a + _b;
        return Vector128.Sum(four.GetLower() + four.GetUpper());
    }
}
