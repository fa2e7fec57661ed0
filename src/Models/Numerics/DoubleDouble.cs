using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// A number with about 32 digits, as the unevaluated sum of two doubles (Dekker, Numer. Math. 18, 1971). It does
/// without fused multiply-add, which netstandard2.0 lacks.
/// </summary>
/// <param name="High">The nearest double.</param>
/// <param name="Low">What that leaves over.</param>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble x) => new(-x.High, -x.Low);

    public static DoubleDouble operator -(DoubleDouble x, DoubleDouble y) => x + -y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble x, DoubleDouble y)
    {
        DoubleDouble highs = Sum(x.High, y.High);
        return Sum(highs.High, highs.Low + (x.Low + y.Low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble x, DoubleDouble y)
    {
        double product = x.High * y.High;
        double a = UpperHalf(x.High), b = x.High - a, c = UpperHalf(y.High), d = y.High - c;
        double error = a * c - product + a * d + b * c + b * d;
        return Sum(product, error + (x.High * y.Low + x.Low * y.High));
    }

    public static DoubleDouble operator /(DoubleDouble x, DoubleDouble y)
    {
        double quotient = x.High / y.High;
        return Sum(quotient, (x - y * quotient).High / y.High);
    }

    public DoubleDouble Sqrt()
    {
        DoubleDouble root = Math.Sqrt(High);
        return Sum(root.High, (this - root * root).High / (2 * root.High));
    }

    /// <summary>The exact sum of two doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b, part = sum - a;
        return new(sum, a - (sum - part) + (b - part));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double UpperHalf(double value)
    {
        double scaled = value * ((1 << 27) + 1);
        return scaled - (scaled - value);
    }
}
