using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// Elementary functions that give the same bits on every machine. They use only +, −, ×, ÷ and the square root, whose
/// results IEEE 754 fixes. Those of <see cref="Math"/> come from the platform's C library, and differ in the last bit.
/// </summary>
/// <remarks>
/// Exponentials and logarithms are reduced with tables (Tang, ACM TOMS 15, 1989 and 16, 1990) and carry extra digits,
/// so a result that a double can hold, such as 10³, is exact. Infinities and NaN are treated as by <see cref="Math"/>.
/// </remarks>
internal static partial class Portable
{
    // The tables have so many entries for a factor of two.
    private const int Divisions = 128;

    // The logarithm's table covers 0.75 to 1.5, so that the result near 1 is not a difference.
    private const int FirstCentre = 3 * Divisions / 4;
    private const long BitsOfThreeQuarters = 0x3FE8L << 48;

    private const double TwoTo54 = 1L << 54, LeastNormal = 2.2250738585072014e-308;

    // ln 2 in two parts. The first has 32 bits, so its products with exponents are exact.
    private const double Ln2High = 0xB17217F7 / (double)(1L << 32), Ln2Low = 1.9082149292705877e-10;

    private static readonly DoubleDouble[] PowersOfTwo = TabulatePowers(), Logarithms = TabulateLogarithms();
    private static readonly DoubleDouble Ln10 = WideLog(10);

    public static double Exp(double x) => WideExp(x, 0);

    /// <summary>e^x − 1, without cancellation at small x.</summary>
    public static double ExpM1(double x)
    {
        if (!(Math.Abs(x) < 0.5))
            return Exp(x) - 1;
        double series = 0;
        for (int k = 17; k > 1; k--)
            series = x / k * (1 + series);
        return x + x * series;
    }

    [MethodImpl(Vectors.HotLoop)]
    public static double Log(double x)
    {
        if (x is not (> 0 and <= double.MaxValue))
            return LogAtEdge(x);
        (double centre, double gap, DoubleDouble known) = Reduce(x);
        double r = gap / centre, square = r * r;
        double series = square * (r * (1 / 3.0) - 1 / 2.0 + square * (r * (1 / 5.0) - 1 / 4.0 + square * (r * (1 / 7.0) - 1 / 6.0)));
        return known.High + (r + (known.Low + series));
    }

    public static double Log(double x, double radix) =>
        radix == 1 || (x != 1 && radix is 0 or double.PositiveInfinity) ? double.NaN : Log(x) / Log(radix);

    public static double Log2(double x) => x is > 0 and <= double.MaxValue ? (WideLog(x) / WideLog(2)).High : LogAtEdge(x);

    public static double Log10(double x) => x is > 0 and <= double.MaxValue ? (WideLog(x) / Ln10).High : LogAtEdge(x);

    /// <summary>ln(1 + x), without cancellation at small x. The quotient makes up for the rounding of the sum.</summary>
    public static double LogP1(double x) => 1 + x == 1 || double.IsInfinity(x) ? x : Log(1 + x) * (x / (1 + x - 1));

    public static double Pow(double x, double y)
    {
        if (y == 0 || x == 1 || (x == -1 && double.IsInfinity(y)))
            return 1;
        if (y == 2)
            return x * x;
        if (double.IsNaN(x) || double.IsNaN(y))
            return double.NaN;
        if (BitConverter.DoubleToInt64Bits(x) < 0)
        {
            return x is < 0 and >= double.MinValue && Math.Floor(y) != y ? double.NaN
                : Math.Abs(y % 2) == 1 ? -Pow(-x, y) : Pow(-x, y);
        }

        if (x is 0 or double.PositiveInfinity || Math.Abs(y) > 1e20)
            return x > 1 == y > 0 ? double.PositiveInfinity : 0;
        DoubleDouble exponent = WideLog(x) * y;
        return WideExp(exponent.High, exponent.Low);
    }

    public static double Sinh(double x) => Math.Abs(x) < 1 ? (ExpM1(x) - ExpM1(-x)) / 2 : HalfExp(x) - HalfExp(-x);

    public static double Cosh(double x) => HalfExp(x) + HalfExp(-x);

    public static double Tanh(double x)
    {
        double fall = ExpM1(-2 * Math.Abs(x));
        return x == 0 ? x : (x < 0 ? fall : -fall) / (2 + fall);
    }

    public static double Asinh(double x) => x < 0 ? -Asinh(-x) : LogP1(x + x * (x / (1 + Hypot(1, x))));

    /// <summary>√(x² + y²), without overflow or underflow on the way.</summary>
    public static double Hypot(double x, double y)
    {
        double square = x * x + y * y;
        if (square is > 1e-290 and < 1e290)
            return Math.Sqrt(square);
        if (double.IsInfinity(x) || double.IsInfinity(y))
            return double.PositiveInfinity;
        double scale = PowerOfTwo(square < 1 ? 600 : -600);
        return Math.Sqrt(x * scale * (x * scale) + y * scale * (y * scale)) / scale;
    }

    /// <summary>The exponent of the greatest power of two that is at most |x|, for a finite x other than 0.</summary>
    public static int BinaryExponent(double x) =>
        Math.Abs(x) < LeastNormal ? Exponent(x * TwoTo54) - 54 : Exponent(x);

    /// <summary>x·2ⁿ, for |n| up to 2,044. It takes two steps, because 2ⁿ may be out of range when the product is not.</summary>
    public static double ScaleB(double x, int n) => x * PowerOfTwo(n / 2) * PowerOfTwo(n - n / 2);

    private static int Exponent(double normal) => (int)(BitConverter.DoubleToInt64Bits(normal) >> 52 & 0x7FF) - 1023;

    private static double PowerOfTwo(int n) => BitConverter.Int64BitsToDouble((long)(n + 1023) << 52);

    private static double LogAtEdge(double x) => x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;

    private static double HalfExp(double x) => x < 700 ? Exp(x) / 2 : Exp(x / 2) / 2 * Exp(x / 2);

    // e^(high + low) = 2^(k/Divisions)·e^r, with |r| below 0.003.
    [MethodImpl(Vectors.HotLoop)]
    private static double WideExp(double high, double low)
    {
        if (!(Math.Abs(high) < 750))
            return high > 0 ? double.PositiveInfinity : high < 0 ? 0 : high;
        double whole = Math.Round(high * (Divisions / (Ln2High + Ln2Low)));
        double r = high - whole * (Ln2High / Divisions) + (low - whole * (Ln2Low / Divisions));
        double rise = r + r * r * (1 / 2.0 + r * (1 / 6.0) + r * r * (1 / 24.0 + r * (1 / 120.0)));
        int k = (int)whole, index = k & (Divisions - 1);
        DoubleDouble power = PowersOfTwo[index];
        return ScaleB(power.High + (power.Low + power.High * rise), (k - index) / Divisions);
    }

    // x = 2^exponent·(centre + gap), for the nearest centre of the table. The logarithm of all but the gap is then known.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Centre, double Gap, DoubleDouble Known) Reduce(double x)
    {
        int scaling = x < LeastNormal ? 54 : 0;
        long bits = BitConverter.DoubleToInt64Bits(scaling == 0 ? x : x * TwoTo54), exponent = (bits - BitsOfThreeQuarters) >> 52;
        double m = BitConverter.Int64BitsToDouble(bits - (exponent << 52)), twos = exponent - scaling;
        int index = (int)(m * Divisions + 0.5);
        double centre = index * (1.0 / Divisions);
        DoubleDouble table = Logarithms[index - FirstCentre], sum = DoubleDouble.Sum(twos * Ln2High, table.High);
        return (centre, m - centre, new(sum.High, sum.Low + (table.Low + twos * Ln2Low)));
    }

    // To about 21 digits: ln(1 + gap/centre) = 2·artanh(s), where s = gap/(2·centre + gap).
    [MethodImpl(Vectors.HotLoop)]
    private static DoubleDouble WideLog(double x)
    {
        (double centre, double gap, DoubleDouble known) = Reduce(x);

        // The first part of s has the digits of a float, so that its remainder can be worked out exactly.
        double inverse = 1 / (2 * centre + gap), s = gap * inverse, head = (float)s, square = s * s;
        double tail = (gap - 2 * centre * head - head * (float)gap - head * (gap - (float)gap)) * inverse;
        return known + new DoubleDouble(2 * head, 2 * tail + s * square * (2 / 3.0 + square * (2 / 5.0 + square * (2 / 7.0))));
    }

    private static DoubleDouble[] TabulatePowers()
    {
        DoubleDouble factor = 2;
        for (int roots = 1; roots < Divisions; roots *= 2)
            factor = factor.Sqrt();
        var powers = new DoubleDouble[Divisions];
        powers[0] = 1;
        for (int i = 1; i < Divisions; i++)
            powers[i] = powers[i - 1] * factor;
        return powers;
    }

    // From one centre to the next, the logarithm rises by 2·artanh(1/(2i + 1)).
    private static DoubleDouble[] TabulateLogarithms()
    {
        var logs = new DoubleDouble[FirstCentre + 1];
        for (int i = Divisions; i < 2 * FirstCentre; i++)
            logs[i + 1 - FirstCentre] = logs[i - FirstCentre] + Rise(i);
        for (int i = Divisions - 1; i >= FirstCentre; i--)
            logs[i - FirstCentre] = logs[i + 1 - FirstCentre] - Rise(i);
        return logs;

        static DoubleDouble Rise(int i)
        {
            DoubleDouble s = (DoubleDouble)1 / (2 * i + 1);
            double square = s.High * s.High;
            return 2 * s + s * s * s * ((DoubleDouble)2 / 3 + square * (2 / 5.0 + square * (2 / 7.0 + square * (2 / 9.0))));
        }
    }
}
