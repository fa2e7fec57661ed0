using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>
/// The Box–Muller transform without branches or tables. The polynomials are Chebyshev fits, good to the last bit or
/// two of a double. The radius takes all 64 bits of its word, so the tails reach 9.4 standard deviations.
/// </summary>
internal static class BoxMuller<T>
    where T : struct, ILanes<T>
{
    private const ulong One = 0x3FF0000000000000, RootHalf = 0x3FE6A09E667F3BCD, TwoTo52 = 0x4330000000000000;
    private const ulong Mantissa = (1UL << 52) - 1, Sign = 1UL << 63;

    /// <summary>Writes u = (bits | 1)/2⁶⁴ as 2^(−halvings)·(1 − ratio)/(1 + ratio), with |ratio| &lt; 0.172.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Reduce(T bits, out T halvings)
    {
        T shifted = T.AddBits(T.ToDouble(bits | T.AllBits(1)), T.AllBits(One - RootHalf));
        halvings = T.All((1L << 52) + 1023 + 64) - ((shifted >>> 52) | T.AllBits(TwoTo52));
        T mantissa = T.AddBits(shifted & T.AllBits(Mantissa), T.AllBits(RootHalf));
        return (T.All(1) - mantissa) / (T.All(1) + mantissa);
    }

    /// <summary>√(−ln u), which is the radius over √2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Radius(T ratio, T halvings)
    {
        T series = Polynomial(
            ratio * ratio,
            2.0000000000000004, 0.6666666666655285, 0.40000000061773056, 0.2857141601597565,
            0.22223434921408206, 0.18121922003893642, 0.16837813568898644);
        return T.Sqrt(T.MultiplyAdd(ratio, series, halvings * T.All(0.6931471805599453)));
    }

    /// <summary>Turns radii and random bits into two normals each, in place, with the given standard deviation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Turn(ref double radii, ref double bits, nint start, nint end, nint step, double deviation)
    {
        T scale = T.All(deviation);
        for (nint i = start; i < end; i += step)
        {
            Turn(T.Load(ref radii, i) * scale, T.Load(ref bits, i), out T first, out T second);
            T.Store(first, ref radii, i);
            T.Store(second, ref bits, i);
        }
    }

    /// <summary>
    /// The two normals. For |θ| ≤ π/4, (cos θ ± sin θ)/√2 covers one quadrant; two more bits choose the quadrant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Turn(T radius, T bits, out T first, out T second)
    {
        T quarterTurns = T.MaskXor(bits, T.AllBits(Mantissa), T.AllBits(One)) - T.All(1.5), square = quarterTurns * quarterTurns;
        T cosine = Polynomial(
            square,
            1.0, -1.2337005501361513, 0.25366950789986475, -0.02086348073494657,
            0.000919259950041661, -2.520013526428479e-05, 4.6552961874867623e-07);
        T sine = quarterTurns * Polynomial(
            square,
            1.5707963267948966, -0.6459640975062443, 0.07969262624604301, -0.004681754132340976,
            0.0001604411507421909, -3.59864335298231e-06, 5.633933781537854e-08);
        first = (cosine + sine) * T.MaskXor(bits, T.AllBits(Sign), radius);
        second = (cosine - sine) * T.MaskXor(bits << 1, T.AllBits(Sign), radius);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Polynomial(T x, double c0, double c1, double c2, double c3, double c4, double c5, double c6)
    {
        T sum = T.MultiplyAdd(x, T.All(c6), T.All(c5));
        sum = T.MultiplyAdd(x, sum, T.All(c4));
        sum = T.MultiplyAdd(x, sum, T.All(c3));
        sum = T.MultiplyAdd(x, sum, T.All(c2));
        sum = T.MultiplyAdd(x, sum, T.All(c1));
        return T.MultiplyAdd(x, sum, T.All(c0));
    }
}
