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
        // Loading half rows does one of the three rounds of shuffling on the load ports.
        Unpack(ref square, 0, out Vector512<double> even0, out Vector512<double> odd0);
        Unpack(ref square, 16, out Vector512<double> even1, out Vector512<double> odd1);
        Unpack(ref square, 4, out Vector512<double> even2, out Vector512<double> odd2);
        Unpack(ref square, 20, out Vector512<double> even3, out Vector512<double> odd3);
        StorePairs(even0, even1, ref square, 0);
        StorePairs(odd0, odd1, ref square, 8);
        StorePairs(even2, even3, ref square, 32);
        StorePairs(odd2, odd3, ref square, 40);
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
                Vector128<double> c = Vector128.LoadUnsafe(ref square, mirror), d = Vector128.LoadUnsafe(ref square, mirror + 8);
                Vector128.Create(a[0], b[0]).StoreUnsafe(ref square, mirror);
                Vector128.Create(a[1], b[1]).StoreUnsafe(ref square, mirror + 8);
                Vector128.Create(c[0], d[0]).StoreUnsafe(ref square, here);
                Vector128.Create(c[1], d[1]).StoreUnsafe(ref square, here + 8);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unpack(ref double square, nuint at, out Vector512<double> even, out Vector512<double> odd)
    {
        Vector512<double> first = Vector512.Create(Vector256.LoadUnsafe(ref square, at), Vector256.LoadUnsafe(ref square, at + 32));
        Vector512<double> second = Vector512.Create(Vector256.LoadUnsafe(ref square, at + 8), Vector256.LoadUnsafe(ref square, at + 40));
        even = Avx512F.UnpackLow(first, second);
        odd = Avx512F.UnpackHigh(first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePairs(Vector512<double> a, Vector512<double> b, ref double square, nuint row)
    {
        Avx512F.PermuteVar8x64x2(a, Vector512.Create(0L, 1, 8, 9, 4, 5, 12, 13), b).StoreUnsafe(ref square, row);
        Avx512F.PermuteVar8x64x2(a, Vector512.Create(2L, 3, 10, 11, 6, 7, 14, 15), b).StoreUnsafe(ref square, row + 16);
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
