using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using KernelGen.CompilerServices;

namespace KernelGen;

/// <summary>For generated code: a block in four 128-bit registers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Block128 : IBlock<Block128>
{
    private readonly Vector128<double> _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block128(Vector128<double> a, Vector128<double> b, Vector128<double> c, Vector128<double> d)
    {
        _a = a;
        _b = b;
        _c = c;
        _d = d;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block128 Load(SampleCursor source) =>
        new(
            Vector128.LoadUnsafe(ref source[0]),
            Vector128.LoadUnsafe(ref source[2]),
            Vector128.LoadUnsafe(ref source[4]),
            Vector128.LoadUnsafe(ref source[6]));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block128 Past(SampleCursor block, int lag) => Load(block.At(-lag));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block128 Column(double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7) =>
        new(Vector128.Create(c0, c1), Vector128.Create(c2, c3), Vector128.Create(c4, c5), Vector128.Create(c6, c7));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Held() => this;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Plus(double x, Block128 other)
    {
        Vector128<double> each = Vector128.Create(x);
        return new(
            Arithmetic.MultiplyAdd(each, other._a, _a),
            Arithmetic.MultiplyAdd(each, other._b, _b),
            Arithmetic.MultiplyAdd(each, other._c, _c),
            Arithmetic.MultiplyAdd(each, other._d, _d));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 PlusLate(double x, Block128 other)
    {
        Vector128<double> each = Vector128.Create(x);
        return new(
            _a,
            _b,
            Arithmetic.MultiplyAdd(each, other._c, _c),
            Arithmetic.MultiplyAdd(each, other._d, _d));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block128 All(double x)
    {
        Vector128<double> each = Vector128.Create(x);
        return new(each, each, each, each);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 AllLast()
    {
        Vector128<double> each = Vector128.Shuffle(_d, Vector128.Create(1L));
        return new(each, each, each, each);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Plus(Block128 x, Block128 other) => new(
        Arithmetic.MultiplyAdd(x._a, other._a, _a),
        Arithmetic.MultiplyAdd(x._b, other._b, _b),
        Arithmetic.MultiplyAdd(x._c, other._c, _c),
        Arithmetic.MultiplyAdd(x._d, other._d, _d));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 PlusLate(Block128 x, Block128 other) => new(
        _a,
        _b,
        Arithmetic.MultiplyAdd(x._c, other._c, _c),
        Arithmetic.MultiplyAdd(x._d, other._d, _d));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Plus(Block128 x, SampleCursor table, nint offset) => new(
        Arithmetic.MultiplyAdd(x._a, Vector128.LoadUnsafe(ref table[offset]), _a),
        Arithmetic.MultiplyAdd(x._b, Vector128.LoadUnsafe(ref table[offset + 2]), _b),
        Arithmetic.MultiplyAdd(x._c, Vector128.LoadUnsafe(ref table[offset + 4]), _c),
        Arithmetic.MultiplyAdd(x._d, Vector128.LoadUnsafe(ref table[offset + 6]), _d));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Plus(Block128 other) => new(_a + other._a, _b + other._b, _c + other._c, _d + other._d);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Minus(Block128 other) => new(_a - other._a, _b - other._b, _c - other._c, _d - other._d);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Times(double x)
    {
        Vector128<double> each = Vector128.Create(x);
        return new(_a * each, _b * each, _c * each, _d * each);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Times(Block128 other) => new(_a * other._a, _b * other._b, _c * other._c, _d * other._d);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block128 Scan(Block128 twos, Block128 fours, Block128 eights)
    {
        Vector128<double> a = Arithmetic.MultiplyAdd(Vector128.Create(_a[0]), twos._a, _a);
        Vector128<double> b = Arithmetic.MultiplyAdd(Vector128.Create(_b[0]), twos._b, _b);
        Vector128<double> c = Arithmetic.MultiplyAdd(Vector128.Create(_c[0]), twos._c, _c);
        Vector128<double> d = Arithmetic.MultiplyAdd(Vector128.Create(_d[0]), twos._d, _d);
        b = Arithmetic.MultiplyAdd(Vector128.Create(a[1]), fours._b, b);
        d = Arithmetic.MultiplyAdd(Vector128.Create(c[1]), fours._d, d);
        return new Block128(a, b, c, d).PlusLate(b[1], eights);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double First() => _a.ToScalar();

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Last() => _d.GetElement(1);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(SampleCursor target)
    {
        _a.StoreUnsafe(ref target[0]);
        _b.StoreUnsafe(ref target[2]);
        _c.StoreUnsafe(ref target[4]);
        _d.StoreUnsafe(ref target[6]);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector128.Sum(_a + _c + (_b + _d));
}
