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
    private const ulong One = 0x3FF0000000000000, RootHalf = 0x3FE6A09E667F3BCD;
    private const ulong Mantissa = (1UL << 52) - 1, Sign = 1UL << 63;
    private const double TwoTo64 = 18446744073709551616.0;

    /// <summary>Writes u = (bits | 1)/2⁶⁴ as 2^(−halvings)·(1 − ratio)/(1 + ratio), with |ratio| &lt; 0.172.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Reduce(T bits, out T halvings)
    {
        T whole = T.ToDouble(bits | T.AllBits(1));
        T scaled = T.Rescale(whole, T.AddBits(whole, T.AllBits(One - RootHalf)), out halvings);
        return (T.All(TwoTo64) - scaled) / (T.All(TwoTo64) + scaled);
    }

    /// <summary>√(−2 ln u).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Radius(T ratio, T halvings)
    {
        T series = Polynomial(
            ratio * ratio,
            4.000000000000001, 1.333333333331057, 0.8000000012354611, 0.571428320319513,
            0.4444686984281641, 0.36243844007787285, 0.33675627137797287);
        return T.Sqrt(T.MultiplyAdd(ratio, series, halvings * T.All(1.3862943611198906)));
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
    /// The two normals. With s and c as √2 times the sine and cosine of |θ| ≤ π/4, sin 2θ = sc and cos 2θ = 1 − s² cover
    /// half the circle; one more bit chooses the half.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Turn(T radius, T bits, out T first, out T second)
    {
        T quarterTurns = T.MaskXor(bits, T.AllBits(Mantissa), T.AllBits(One)) - T.All(1.5);
        T square = quarterTurns * quarterTurns;
        T sine = quarterTurns * Polynomial(
            square,
            2.221441469079183, -0.9135311874994271, 0.1127023928582841, -0.006621000189652891,
            0.00022689805134235255, -5.089250235931372e-06, 7.967585563362772e-08);
        T cosine = Polynomial(
            square,
            1.414213562373095, -1.7447160499096936, 0.3587428584324977, -0.029505417413671225,
            0.0013000298886953307, -3.563837306438805e-05, 6.583583005207542e-07);
        T signed = T.MaskXor(bits, T.AllBits(Sign), radius), product = signed * sine;
        first = product * cosine;
        second = T.MultiplySubtract(product, sine, signed);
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
