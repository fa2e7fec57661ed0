using System.Globalization;

namespace KernelGen.Messages;

/// <summary>Numbers as text, the same in every culture and on every runtime that a compiler runs on.</summary>
internal static class Text
{
    /// <summary>A C# literal that reads back as exactly this number.</summary>
    public static string Literal(double value) =>
        !Require.IsFinite(value) ? throw new OverflowException("A constant of the process is not finite.")
        : value == 0 ? "0"
        : value.ToString(IsShort(value) ? "G15" : "G17", CultureInfo.InvariantCulture);

    public static string Literal(bool value) => value ? "true" : "false";

    public static string Literals(IEnumerable<double> values) => string.Join(", ", values.Select(Literal));

    /// <summary>A whole number. Interpolation would use the culture's minus sign.</summary>
    public static string Whole(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A number for people to read.</summary>
    public static string Round(double value, int digits = 6)
    {
        string text = (value == 0 ? 0 : ToDigits(value, digits)).ToString($"G{digits}", CultureInfo.InvariantCulture);
        return Math.Abs(value) is >= 1 and < 1e6 && text.Contains("E")
            ? double.Parse(text, CultureInfo.InvariantCulture).ToString("F0", CultureInfo.InvariantCulture)
            : text.Replace('E', 'e');
    }

    public static string Percent(double share) => $"{Round(100 * share, 2)}%";

    public static string Root(Complex root, int digits = 4) =>
        root.Imaginary == 0 ? Round(root.Real, digits) : $"{Round(root.Real, digits)} ± {Round(root.Imaginary, digits)}i";

    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    // .NET Framework rounds to 15 digits first, and .NET does not, so they would show 0.15 as 0.2 and 0.1.
    private static double ToDigits(double value, int digits)
    {
        if (digits >= 15 || !(Math.Abs(value) < 1e308))
            return value;
        string[] parts = value.ToString("E14", CultureInfo.InvariantCulture).Split('E');
        decimal mantissa = Math.Round(decimal.Parse(parts[0], CultureInfo.InvariantCulture), digits - 1, MidpointRounding.AwayFromZero);
        return double.Parse(FormattableString.Invariant($"{mantissa}E{parts[1]}"), CultureInfo.InvariantCulture);
    }

    // Whether 15 digits are enough. .NET Framework does not parse exactly, so this rests on arithmetic instead: the
    // digits and the power of ten are exact doubles, and so their product or quotient is correctly rounded.
    private static bool IsShort(double value)
    {
        string[] parts = Math.Abs(value).ToString("E14", CultureInfo.InvariantCulture).Split('E');
        string digits = parts[0].Replace(".", "").TrimEnd('0');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture) - (digits.Length - 1);
        if (Math.Abs(exponent) > 22 || digits.Length > 12)
            return false;
        double whole = long.Parse(digits, CultureInfo.InvariantCulture), power = 1;
        for (int i = 0; i < Math.Abs(exponent); i++)
            power *= 10;
        return (exponent < 0 ? whole / power : whole * power) == Math.Abs(value);
    }
}
