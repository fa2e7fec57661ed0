using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

/// <summary>
/// Radix-8 passes of a <see cref="FourierTransform"/>. Each group of 8·stride numbers has four complex factors, stored
/// as eight rows of eight lanes. Real parts and imaginary parts lie in separate runs.
/// </summary>
internal static partial class Butterflies<T, TPass>
    where T : struct, ILanes<T>
    where TPass : struct, IPass
{
    /// <summary>An outer pass reads real numbers alone; an inner one works in place.</summary>
    [MethodImpl(Jit.HotLoop)]
    public static void Forward(SampleCursor from, SampleCursor to, nint length, nint stride, SampleCursor factors)
    {
        for (nint group = 0; group < length; group += 8 * stride, factors = factors.At(64))
        {
            for (nint i = group; i < group + stride; i += T.Count)
            {
                ref double w = ref factors[i & 7], re = ref to[i], im = ref to[i + length];
                if (TPass.IsOuter)
                    re = ref from[i];
                T wr = T.Load(ref w, 0), wi = T.Load(ref w, 8);
                LoadSplit(ref re, ref im, 0, 4 * stride, wr, wi, out Pair x0, out Pair x4);
                LoadSplit(ref re, ref im, 2 * stride, 6 * stride, wr, wi, out Pair x2, out Pair x6);
                LoadSplit(ref re, ref im, stride, 5 * stride, wr, wi, out Pair x1, out Pair x5);
                LoadSplit(ref re, ref im, 3 * stride, 7 * stride, wr, wi, out Pair x3, out Pair x7);

                re = ref to[i];
                (wr, wi) = (T.Load(ref w, 16), T.Load(ref w, 24));
                Split(ref x0, ref x2, wr, wi);
                Split(ref x1, ref x3, wr, wi);
                SplitTurned(ref x4, ref x6, wr, wi);
                SplitTurned(ref x5, ref x7, wr, wi);

                (wr, wi) = (T.Load(ref w, 32), T.Load(ref w, 40));
                Split(ref x0, ref x1, wr, wi);
                SplitTurned(ref x2, ref x3, wr, wi);
                x0.Store(ref re, ref im, 0);
                x1.Store(ref re, ref im, stride);
                x2.Store(ref re, ref im, 2 * stride);
                x3.Store(ref re, ref im, 3 * stride);

                (wr, wi) = (T.Load(ref w, 48), T.Load(ref w, 56));
                Split(ref x4, ref x5, wr, wi);
                SplitTurned(ref x6, ref x7, wr, wi);
                x4.Store(ref re, ref im, 4 * stride);
                x5.Store(ref re, ref im, 5 * stride);
                x6.Store(ref re, ref im, 6 * stride);
                x7.Store(ref re, ref im, 7 * stride);
            }
        }
    }

    /// <summary>Undoes <see cref="Forward"/> but for a factor of 8. An outer pass writes the imaginary parts alone.</summary>
    [MethodImpl(Jit.HotLoop)]
    public static void Inverse(SampleCursor data, SampleCursor imaginary, nint length, nint stride, SampleCursor factors)
    {
        for (nint group = 0; group < length; group += 8 * stride, factors = factors.At(64))
        {
            for (nint i = group; i < group + stride; i += T.Count)
            {
                ref double w = ref factors[i & 7], re = ref data[i], im = ref data[i + length];
                T wr = T.Load(ref w, 32), wi = T.Load(ref w, 40);
                Pair x0 = new(ref re, ref im, 0), x1 = new(ref re, ref im, stride);
                Join(ref x0, ref x1, wr, wi);
                Pair x2 = new(ref re, ref im, 2 * stride), x3 = new(ref re, ref im, 3 * stride);
                JoinTurned(ref x2, ref x3, wr, wi);

                (wr, wi) = (T.Load(ref w, 48), T.Load(ref w, 56));
                Pair x4 = new(ref re, ref im, 4 * stride), x5 = new(ref re, ref im, 5 * stride);
                Join(ref x4, ref x5, wr, wi);
                Pair x6 = new(ref re, ref im, 6 * stride), x7 = new(ref re, ref im, 7 * stride);
                JoinTurned(ref x6, ref x7, wr, wi);

                (wr, wi) = (T.Load(ref w, 16), T.Load(ref w, 24));
                Join(ref x0, ref x2, wr, wi);
                JoinTurned(ref x4, ref x6, wr, wi);
                Join(ref x1, ref x3, wr, wi);
                JoinTurned(ref x5, ref x7, wr, wi);

                if (TPass.IsOuter)
                    im = ref imaginary[i];
                (wr, wi) = (T.Load(ref w, 0), T.Load(ref w, 8));
                Join(ref x0, ref x4, wr, wi);
                x0.Finish(ref re, ref im, 0);
                x4.Finish(ref re, ref im, 4 * stride);
                Join(ref x2, ref x6, wr, wi);
                x2.Finish(ref re, ref im, 2 * stride);
                x6.Finish(ref re, ref im, 6 * stride);
                Join(ref x1, ref x5, wr, wi);
                x1.Finish(ref re, ref im, stride);
                x5.Finish(ref re, ref im, 5 * stride);
                Join(ref x3, ref x7, wr, wi);
                x3.Finish(ref re, ref im, 3 * stride);
                x7.Finish(ref re, ref im, 7 * stride);
            }
        }
    }
}
