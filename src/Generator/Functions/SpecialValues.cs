using static MathNet.Numerics.SpecialFunctions;

namespace KernelGen.Generator.Functions;

#pragma warning disable RS0030 // A user's function that calls MathNet gets MathNet, whose last bits depend on the machine.

/// <summary>The special functions that MathNet 5.0.0 gets wrong for some arguments, mended or refused there.</summary>
internal static class SpecialValues
{
    // MathNet is finite at the poles, and overflows a little too soon.
    public static double MendedGamma(double x) =>
        IsPole(x) ? double.PositiveInfinity : x > 1 && double.IsInfinity(Gamma(x)) ? Portable.Exp(GammaLn(x)) : Gamma(x);

    public static double LogGamma(double x) => IsPole(x) ? double.PositiveInfinity : GammaLn(x);

    // For a large a, ln Γ(a) − ln Γ(a + b) cancels, so Stirling's series is subtracted term by term.
    public static double LogBeta(double a, double b) => a < b ? LogBeta(b, a) : a <= 1e5 || b <= 0 ? BetaLn(a, b)
        : GammaLn(b) + b - (a - 0.5) * Portable.LogP1(b / a) - b * Portable.Log(a + b) + b / a / (a + b) / 12;

    // MathNet takes an x below about 1e-15 for 0. There the first term of the series is exact.
    public static double LowerGamma(double a, double x) =>
        IsNearZero(a, x) ? Portable.Pow(x, a) / Gamma(a + 1) : GammaLowerRegularized(a, x);

    public static double UpperGamma(double a, double x) =>
        IsNearZero(a, x) ? 1 - LowerGamma(a, x) : GammaUpperRegularized(a, x);

    // Of a fractional order, I is complex left of 0, and has a pole at 0 if the order is negative.
    public static Func<double, double, double> RealOnly(Func<double, double, double> besselI) => (order, x) =>
        order % 1 != 0 && (x < 0 || x == 0 && order < 0) ? double.NaN : besselI(order, x);

    /// <summary>Refuses the arguments at which a function of an order and x would be slow or wrong.</summary>
    public static Func<double, double, double> Moderate(Func<double, double, double> function) => (order, x) =>
        Math.Abs(order) <= 1e4 && Math.Abs(x) <= (Math.Abs(order) <= 80 ? 1e12 : 1e8) ? function(order, x)
        : throw new ArgumentException("The order must be at most 10,000 and x at most 1e12, or 1e8 above order 80.");

    // It is Γ(a)·(1 − P), which for a small a is a large number times a rounding error.
    public static double UpperIncompleteGamma(double a, double x) => Math.Abs(a) >= 1e-6
        ? UpperGamma(a, x) * Gamma(a)
        : throw new ArgumentException("The order must be at least 1e-6 in size.");

    public static double RegularizedBeta(double[] x) => Math.Min(x[0], x[1]) >= 1e-6 && Math.Max(x[0], x[1]) <= 1e4
        ? BetaRegularized(x[0], x[1], x[2])
        : throw new ArgumentException("The parameters a and b must be from 1e-6 to 10,000.");

    private static bool IsPole(double x) => x <= 0 && x % 1 == 0;

    private static bool IsNearZero(double a, double x) => a > 0 && x is >= 0 and < 1e-14;
}
