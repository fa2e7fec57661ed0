using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Noise;

namespace KernelGen.Benchmarks;

/// <summary>What the machine allows, in nanoseconds.</summary>
internal static class Limits
{
    private const int Rounds = 1000, Sums = 12;

    /// <summary>What times one normal number, with no recurrence.</summary>
    public static Func<double> Noise()
    {
        var noise = new NormalSource();
        noise.Seed(1, 0, Purpose.Path);
        var buffer = new AlignedBuffer(512);
        Func<double> timer = Timing.Timer(() => noise.Fill(buffer.At(0), buffer.Length, 1));
        return () => timer() / buffer.Length;
    }

    /// <summary>One tap of one sample, if the processor did nothing but multiply and add.</summary>
    public static double Tap()
    {
        double[] lanes = new double[8];
        return Block512.IsSupported
            ? Timing.Nanoseconds(() => MultiplyAdds<Lanes512>(lanes))[0] / (Rounds * Sums * Lanes512.Count)
            : Block256.IsSupported
                ? Timing.Nanoseconds(() => MultiplyAdds<Lanes256>(lanes))[0] / (Rounds * Sums * Lanes256.Count)
                : Timing.Nanoseconds(() => MultiplyAdds<Lanes128>(lanes))[0] / (Rounds * Sums * Lanes128.Count);
    }

    [MethodImpl(Jit.HotLoop)]
    private static void MultiplyAdds<T>(double[] lanes)
        where T : struct, ILanes<T>
    {
        T x = T.Load(ref lanes[0], 0), a = x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x;
        T g = f + x, h = g + x, i = h + x, j = i + x, k = j + x, l = k + x;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (T.MultiplyAdd(x, x, a), T.MultiplyAdd(x, x, b), T.MultiplyAdd(x, x, c), T.MultiplyAdd(x, x, d));
            (e, f, g, h) = (T.MultiplyAdd(x, x, e), T.MultiplyAdd(x, x, f), T.MultiplyAdd(x, x, g), T.MultiplyAdd(x, x, h));
            (i, j, k, l) = (T.MultiplyAdd(x, x, i), T.MultiplyAdd(x, x, j), T.MultiplyAdd(x, x, k), T.MultiplyAdd(x, x, l));
        }

        T.Store(a + b + c + d + e + f + g + h + i + j + k + l, ref lanes[0], 0);
    }
}
