using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

// The outer pass of the one length that is not a power of eight. It uses the first two factors of its group.
internal static partial class Butterflies<T, TPass>
{
    [MethodImpl(Jit.HotLoop)]
    public static void ForwardInFour(SampleCursor from, SampleCursor to, nint length, SampleCursor factors)
    {
        T wr = T.Load(ref factors[0], 0), wi = T.Load(ref factors[0], 8);
        T ur = T.Load(ref factors[0], 16), ui = T.Load(ref factors[0], 24);
        for (nint i = 0, stride = length / 4; i < stride; i += T.Count)
        {
            ref double re = ref to[i], im = ref to[i + length];
            LoadSplit(ref from[i], ref im, 0, 2 * stride, wr, wi, out Pair x0, out Pair x2);
            LoadSplit(ref from[i], ref im, stride, 3 * stride, wr, wi, out Pair x1, out Pair x3);
            Split(ref x0, ref x1, ur, ui);
            SplitTurned(ref x2, ref x3, ur, ui);
            x0.Store(ref re, ref im, 0);
            x1.Store(ref re, ref im, stride);
            x2.Store(ref re, ref im, 2 * stride);
            x3.Store(ref re, ref im, 3 * stride);
        }
    }

    [MethodImpl(Jit.HotLoop)]
    public static void InverseInFour(SampleCursor data, SampleCursor imaginary, nint length, SampleCursor factors)
    {
        T wr = T.Load(ref factors[0], 0), wi = T.Load(ref factors[0], 8);
        T ur = T.Load(ref factors[0], 16), ui = T.Load(ref factors[0], 24);
        for (nint i = 0, stride = length / 4; i < stride; i += T.Count)
        {
            ref double re = ref data[i], im = ref data[i + length];
            Pair x0 = new(ref re, ref im, 0), x1 = new(ref re, ref im, stride);
            Pair x2 = new(ref re, ref im, 2 * stride), x3 = new(ref re, ref im, 3 * stride);
            Join(ref x0, ref x1, ur, ui);
            JoinTurned(ref x2, ref x3, ur, ui);
            Join(ref x0, ref x2, wr, wi);
            Join(ref x1, ref x3, wr, wi);
            T.Store(x0.Im, ref imaginary[i], 0);
            T.Store(x1.Im, ref imaginary[i], stride);
            T.Store(x2.Im, ref imaginary[i], 2 * stride);
            T.Store(x3.Im, ref imaginary[i], 3 * stride);
        }
    }
}
