using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace KernelGen.Lanes;

/// <summary>Transposes 8 × 8 doubles in place, at each vector width.</summary>
internal static class Transposes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void With512(ref double square)
    {
        Unpack(ref square, 0, out Vector512<double> even0, out Vector512<double> odd0);
        Unpack(ref square, 16, out Vector512<double> even1, out Vector512<double> odd1);
        Unpack(ref square, 32, out Vector512<double> even2, out Vector512<double> odd2);
        Unpack(ref square, 48, out Vector512<double> even3, out Vector512<double> odd3);
        StorePairs(even0, even1, even2, even3, ref square, 0);
        StorePairs(odd0, odd1, odd2, odd3, ref square, 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void With256(ref double square)
    {
        if (!Avx.IsSupported)
        {
            With128(ref square);
            return;
        }

        Quarter(ref square, 0).Store(ref square, 0);
        Quarter(ref square, 36).Store(ref square, 36);
        Rows upper = Quarter(ref square, 4);
        Quarter(ref square, 32).Store(ref square, 4);
        upper.Store(ref square, 32);
    }

    [MethodImpl(Jit.HotLoop)]
    public static void With128(ref double square)
    {
        for (nuint row = 0; row < 8; row += 2)
        {
            for (nuint column = row; column < 8; column += 2)
            {
                nuint here = 8 * row + column, mirror = 8 * column + row;
                Vector128<double> a = Vector128.LoadUnsafe(ref square, here), b = Vector128.LoadUnsafe(ref square, here + 8);
                Vector128<double> c = Vector128.LoadUnsafe(ref square, mirror);
                Vector128<double> d = Vector128.LoadUnsafe(ref square, mirror + 8);
                Vector128.Create(a[0], b[0]).StoreUnsafe(ref square, mirror);
                Vector128.Create(a[1], b[1]).StoreUnsafe(ref square, mirror + 8);
                Vector128.Create(c[0], d[0]).StoreUnsafe(ref square, here);
                Vector128.Create(c[1], d[1]).StoreUnsafe(ref square, here + 8);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unpack(ref double square, nuint row, out Vector512<double> even, out Vector512<double> odd)
    {
        Vector512<double> first = Vector512.LoadUnsafe(ref square, row), second = Vector512.LoadUnsafe(ref square, row + 8);
        even = Avx512F.UnpackLow(first, second);
        odd = Avx512F.UnpackHigh(first, second);
    }

    // A 4 × 4 transpose of pairs, into every second row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePairs(
        Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d, ref double square, nuint row)
    {
        const byte Even = 0b10_00_10_00, Odd = 0b11_01_11_01;
        Vector512<double> abEven = Avx512F.Shuffle4x128(a, b, Even), abOdd = Avx512F.Shuffle4x128(a, b, Odd);
        Vector512<double> cdEven = Avx512F.Shuffle4x128(c, d, Even), cdOdd = Avx512F.Shuffle4x128(c, d, Odd);
        Avx512F.Shuffle4x128(abEven, cdEven, Even).StoreUnsafe(ref square, row);
        Avx512F.Shuffle4x128(abOdd, cdOdd, Even).StoreUnsafe(ref square, row + 16);
        Avx512F.Shuffle4x128(abEven, cdEven, Odd).StoreUnsafe(ref square, row + 32);
        Avx512F.Shuffle4x128(abOdd, cdOdd, Odd).StoreUnsafe(ref square, row + 48);
    }

    // The transpose of the 4 × 4 numbers from a corner on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Rows Quarter(ref double square, nuint corner)
    {
        Vector256<double> a = Join(ref square, corner), b = Join(ref square, corner + 8);
        Vector256<double> c = Join(ref square, corner + 2), d = Join(ref square, corner + 10);
        return new(Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b), Avx.UnpackLow(c, d), Avx.UnpackHigh(c, d));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Join(ref double square, nuint offset) =>
        Vector256.Create(Vector128.LoadUnsafe(ref square, offset), Vector128.LoadUnsafe(ref square, offset + 16));

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Rows(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(ref double square, nuint corner)
        {
            a.StoreUnsafe(ref square, corner);
            b.StoreUnsafe(ref square, corner + 8);
            c.StoreUnsafe(ref square, corner + 16);
            d.StoreUnsafe(ref square, corner + 24);
        }
    }
}
