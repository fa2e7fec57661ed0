using System.Runtime.CompilerServices;

namespace KernelGen.Fourier;

// The radix-2 steps of which every pass is made.
internal static partial class Butterflies<T, TPass>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadSplit(ref double re, ref double im, nint first, nint second, T wr, T wi, out Pair a, out Pair b)
    {
        if (TPass.IsOuter)
        {
            T x = T.Load(ref re, first), y = T.Load(ref re, second);
            a.Re = T.MultiplyAdd(wr, y, x);
            b.Re = T.MultiplySubtract(wr, y, x);
            a.Im = wi * y;
            b.Im = default(T) - a.Im;
            return;
        }

        a = new(ref re, ref im, first);
        b = new(ref re, ref im, second);
        Split(ref a, ref b, wr, wi);
    }

    // (a, b) ← a ± w·b
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(ref Pair a, ref Pair b, T wr, T wi)
    {
        T re = T.MultiplySubtract(wi, b.Im, wr * b.Re), im = T.MultiplyAdd(wi, b.Re, wr * b.Im);
        b.Re = a.Re - re;
        b.Im = a.Im - im;
        a.Re += re;
        a.Im += im;
    }

    // (a, b) ← a ± i·w·b
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SplitTurned(ref Pair a, ref Pair b, T wr, T wi)
    {
        T re = T.MultiplySubtract(wi, b.Im, wr * b.Re), im = T.MultiplyAdd(wi, b.Re, wr * b.Im);
        b.Re = a.Re + im;
        b.Im = a.Im - re;
        a.Re -= im;
        a.Im += re;
    }

    // (a, b) ← (a + b, (a − b)/w)
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Join(ref Pair a, ref Pair b, T wr, T wi) => Merge(ref a, ref b, a.Re - b.Re, a.Im - b.Im, wr, wi);

    // (a, b) ← (a + b, (a − b)/(i·w))
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void JoinTurned(ref Pair a, ref Pair b, T wr, T wi) => Merge(ref a, ref b, a.Im - b.Im, b.Re - a.Re, wr, wi);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Merge(ref Pair a, ref Pair b, T re, T im, T wr, T wi)
    {
        a.Re += b.Re;
        a.Im += b.Im;
        b.Re = T.MultiplyAdd(wi, im, wr * re);
        b.Im = T.MultiplySubtract(wi, re, wr * im);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Pair(ref double re, ref double im, nint offset)
    {
        public T Re = T.Load(ref re, offset), Im = T.Load(ref im, offset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref double toRe, ref double toIm, nint at)
        {
            T.Store(Re, ref toRe, at);
            T.Store(Im, ref toIm, at);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Finish(ref double toRe, ref double toIm, nint at)
        {
            if (!TPass.IsOuter)
                T.Store(Re, ref toRe, at);
            T.Store(Im, ref toIm, at);
        }
    }
}
