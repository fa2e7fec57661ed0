using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

// The groups of a LongTransform. Eight rows at its strides would not fit in one set of the cache, so these have two or four.
internal static partial class Butterflies<T, TPass>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void JoinTwo(SampleCursor data, nint imaginary, nint stride, SampleCursor factors)
    {
        for (nint i = 0; i < stride; i += T.Count)
        {
            ref double w = ref factors[i & 7], re = ref data[i], im = ref data[i + imaginary];
            Pair x0 = new(ref re, ref im, 0), x1 = new(ref re, ref im, stride);
            Join(ref x0, ref x1, T.Load(ref w, 0), T.Load(ref w, 8));
            x0.Store(ref re, ref im, 0);
            x1.Store(ref re, ref im, stride);
        }
    }

    [MethodImpl(Jit.HotLoop)]
    public static void JoinFours(SampleCursor data, nint imaginary, nint stride, SampleCursor factors, nint groups)
    {
        for (; groups > 0; groups--, data = data.At(4 * stride), factors = factors.At(32))
        {
            for (nint i = 0; i < stride; i += T.Count)
            {
                ref double w = ref factors[i & 7], re = ref data[i], im = ref data[i + imaginary];
                Pair x0 = new(ref re, ref im, 0), x1 = new(ref re, ref im, stride);
                Pair x2 = new(ref re, ref im, 2 * stride), x3 = new(ref re, ref im, 3 * stride);
                T wr = T.Load(ref w, 16), wi = T.Load(ref w, 24);
                Join(ref x0, ref x1, wr, wi);
                JoinTurned(ref x2, ref x3, wr, wi);
                (wr, wi) = (T.Load(ref w, 0), T.Load(ref w, 8));
                Join(ref x0, ref x2, wr, wi);
                x0.Store(ref re, ref im, 0);
                x2.Store(ref re, ref im, 2 * stride);
                Join(ref x1, ref x3, wr, wi);
                x1.Store(ref re, ref im, stride);
                x3.Store(ref re, ref im, 3 * stride);
            }
        }
    }
}
