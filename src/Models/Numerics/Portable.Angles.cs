using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

// The circular functions and their inverses, to one or two units in the last place.
internal static partial class Portable
{
    // π/2 in three parts, which leave an error of 1e-49.
    private const double HalfPi = Math.PI / 2, HalfPiSecond = 6.123233995736766e-17, HalfPiThird = -1.4973849048591698e-33;

    // Up to here, a double counts the quarter turns with digits to spare.
    private const double LargestModerateAngle = 1e12;

    public static double Sin(double x) => SinCos(x).Sin;

    public static double Cos(double x) => SinCos(x).Cos;

    public static double Tan(double x) => SinCos(x) is var (sin, cos) ? sin / cos : default;

    [MethodImpl(Vectors.HotLoop)]
    public static (double Sin, double Cos) SinCos(double x)
    {
        if (Math.Abs(x) < 1e-9)
            return (x, 1);
        if (!Require.IsFinite(x))
            return (double.NaN, double.NaN);
        (int quarter, (double r, double low)) = Math.Abs(x) <= Math.PI / 4 ? (0, x)
            : Math.Abs(x) < LargestModerateAngle ? QuarterTurns(x) : HugeAngle.QuarterTurns(x);

        // Taylor's series, whose next terms are below 1e-19 up to π/4.
        double z = r * r, square = z * z;
        double odd = -1 / 6.0 + z * (1 / 120.0) + square * (-1 / 5040.0 + z * (1 / 362880.0) + square * (-1 / 39916800.0
            + z * (1 / 6227020800.0) + square * (-1 / 1307674368000.0 + z * (1 / 355687428096000.0))));
        double even = 1 / 24.0 - z * (1 / 720.0) + square * (1 / 40320.0 - z * (1 / 3628800.0) + square * (1 / 479001600.0
            - z * (1 / 87178291200.0) + square * (1 / 20922789888000.0 - z * (1 / 6402373705728000.0))));
        double parabola = 1 - z / 2;
        double sin = r + (r * z * odd + low * parabola), cos = parabola + (1 - parabola - z / 2 + (square * even - r * low));
        return (quarter & 3) switch { 0 => (sin, cos), 1 => (cos, -sin), 2 => (-sin, -cos), _ => (-cos, sin) };
    }

    public static double Atan(double x) => Atan2(x, 1);

    public static double Asin(double x) => Atan2(x, Math.Sqrt((1 - x) * (1 + x)));

    public static double Acos(double x) => Atan2(Math.Sqrt((1 - x) * (1 + x)), x);

    public static double Atan2(double y, double x)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
            return double.NaN;
        double across = Math.Abs(x), up = Math.Abs(y);
        DoubleDouble right = new(HalfPi, HalfPiSecond);
        DoubleDouble angle = up == 0 ? 0 : up == across ? 0.5 * right : up < across ? SmallAtan(up / across) : right - SmallAtan(across / up);
        if (BitConverter.DoubleToInt64Bits(x) < 0)
            angle = 2 * right - angle;
        return BitConverter.DoubleToInt64Bits(y) < 0 ? -angle.High : angle.High;
    }

    // For a slope from 0 to 1. Beyond ½ the angle is measured from the diagonal, so that the series gains two bits a term.
    private static DoubleDouble SmallAtan(double slope)
    {
        bool isSteep = slope > 0.5;
        double t = isSteep ? (slope - 1) / (slope + 1) : slope, square = t * t, series = 0;
        for (int k = square < 1e-3 ? 13 : 55; k > 1; k -= 2)
            series = square * (1.0 / k - series);
        DoubleDouble angle = DoubleDouble.Sum(t, -t * series);
        return isSteep ? angle + new DoubleDouble(HalfPi / 2, HalfPiSecond / 2) : angle;
    }

    // The whole quarter turns in an angle, and what is left (Cody and Waite's reduction).
    private static (int Quarter, DoubleDouble Angle) QuarterTurns(double x)
    {
        double count = Math.Round(x / HalfPi);
        DoubleDouble whole = (DoubleDouble)count * HalfPi;
        return ((int)((long)count & 3), DoubleDouble.Sum(x - whole.High, -whole.Low) - count * new DoubleDouble(HalfPiSecond, HalfPiThird));
    }

    /// <summary>The same reduction in whole numbers, with as many digits of π as the largest double needs.</summary>
    private static class HugeAngle
    {
        private const int FractionBits = 1280, KeptBits = 200;

        // Machin's formula.
        private static readonly BigInteger QuarterTurn = 8 * AtanOfInverse(5) - 2 * AtanOfInverse(239);

        public static (int Quarter, DoubleDouble Angle) QuarterTurns(double x)
        {
            int shift = BinaryExponent(x) - 52;
            BigInteger angle = new BigInteger((long)ScaleB(Math.Abs(x), -shift)) << (FractionBits + shift);
            BigInteger count = (angle + QuarterTurn / 2) / QuarterTurn, left = (angle - count * QuarterTurn) >> (FractionBits - KeptBits);
            DoubleDouble rest = 0;
            for (int place = 0; place < KeptBits; place += 40)
                rest += left.Sign * ScaleB((long)((BigInteger.Abs(left) >> place) % (1L << 40)), place - KeptBits);
            return x > 0 ? ((int)(count % 4), rest) : (-(int)(count % 4), -rest);
        }

        private static BigInteger AtanOfInverse(int n)
        {
            BigInteger sum = 0, power = (BigInteger.One << FractionBits) / n;
            for (int k = 1; !power.IsZero; k += 2, power /= -n * n)
                sum += power / k;
            return sum;
        }
    }
}
