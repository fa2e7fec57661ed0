using System.Globalization;
using System.Numerics;

namespace KernelGen.Tables;

/// <summary>
/// Decimal numbers as doubles, correctly rounded on every runtime. .NET Framework, on which a compiler may run, can
/// miss the last bit when it parses, and so can the platform's power function.
/// </summary>
internal static class DecimalNumbers
{
    private const int LeastExponent = -324, MostExponent = 309;

    // A double holds every whole number of this many digits, and every power of ten up to this one.
    private const int ExactDigits = 15, ExactExponent = 22;

    private static readonly double[] Powers =
        [.. Enumerable.Range(LeastExponent, MostExponent - LeastExponent + 1).Select(exponent => Divide(1, exponent))];

    public static double PowerOfTen(long exponent) => Powers[Math.Max(LeastExponent, Math.Min(exponent, MostExponent)) - LeastExponent];

    /// <summary>The exponent of the greatest power of ten that is at most the size of a number.</summary>
    public static int ExponentOf(double value) =>
        LeastExponent + (Array.BinarySearch(Powers, Math.Abs(value)) is var index && index < 0 ? ~index - 1 : index);

    /// <summary>The nearest number with so many significant digits, at most 15.</summary>
    public static double ToDigits(double value, int digits)
    {
        if (!(Math.Abs(value) <= double.MaxValue))
            return value;
        string[] parts = Math.Abs(value).ToString(FormattableString.Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture).Split('E');
        return Math.Sign(value) * Nearest(parts[0].Replace(".", "").AsSpan(), int.Parse(parts[1], CultureInfo.InvariantCulture) - (digits - 1));
    }

    /// <summary>The double nearest to digits × 10^exponent.</summary>
    public static double Nearest(ReadOnlySpan<char> digits, int exponent)
    {
        if (digits.Length <= ExactDigits && Math.Abs(exponent) <= ExactExponent)
        {
            // Both factors are exact, so there is one rounding (Clinger 1990).
            long whole = 0;
            foreach (char digit in digits)
                whole = 10 * whole + (digit - '0');
            return exponent < 0 ? whole / PowerOfTen(-exponent) : whole * PowerOfTen(exponent);
        }

#if NET
        // .NET's own parser is exact, and quicker.
        Span<char> text = stackalloc char[digits.Length + 12];
        text.TryWrite(CultureInfo.InvariantCulture, $"{digits}e{exponent}", out int length);
        return double.Parse(text[..length], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
#else
        return Divide(BigInteger.Parse(digits.ToString(), CultureInfo.InvariantCulture), exponent);
#endif
    }

    /// <summary>The double nearest to whole × 10^exponent, by long division.</summary>
    internal static double Divide(BigInteger whole, int exponent)
    {
        if (whole.IsZero || exponent < LeastExponent - 3 * whole.ToByteArray().Length)
            return 0;
        if (exponent >= MostExponent)
            return double.PositiveInfinity;
        BigInteger top = whole * BigInteger.Pow(10, Math.Max(exponent, 0)), bottom = BigInteger.Pow(10, Math.Max(-exponent, 0));

        // The quotient is counted in units of its last bit, 2^place, which is no finer than that of a subnormal number.
        int place = Math.Max(8 * (top.ToByteArray().Length - bottom.ToByteArray().Length) - 64, -1074);
        (top, bottom) = place < 0 ? (top << -place, bottom) : (top, bottom << place);
        for (; top >= bottom << 53; place++)
            bottom <<= 1;
        BigInteger units = BigInteger.DivRem(top, bottom, out BigInteger rest);
        if (2 * rest > bottom || (2 * rest == bottom && !units.IsEven))
            units++;

        // The leading bit of a normal number carries into the exponent's field.
        return place > 971 ? double.PositiveInfinity : BitConverter.Int64BitsToDouble(((long)(place + 1074) << 52) + (long)units);
    }
}
