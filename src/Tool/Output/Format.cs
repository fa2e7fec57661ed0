using System.Globalization;
using KernelGen.Tables;

namespace KernelGen.Tool.Output;

/// <summary>Numbers and foreign text as people read them.</summary>
internal static class Format
{
    public static string Number(double value, int digits = 6) =>
        double.IsInfinity(value) ? (value > 0 ? "∞" : "-∞") : (value + 0.0).ToString($"g{digits}");

    /// <summary>To so many digits, but as 1200 and not 1.2e+03.</summary>
    public static string Rounded(double value, int digits) => Number(DecimalNumbers.ToDigits(value, digits), Math.Max(digits, 6));

    /// <summary>A mean with enough digits to show a noise that is far smaller.</summary>
    public static string Mean(double mean, double deviation) =>
        Number(mean, (int)Math.Clamp(Math.Ceiling(Math.Log10(Math.Abs(mean) / deviation)) + 5, 6, 17));

    public static string Percent(double share) => $"{Number(100 * share, share < 0.995 ? 2 : 4)}%";

    public static string Time(double time, string? unit) => unit is null ? Number(time, 8) : $"{Number(time, 8)} {(time == 1 ? unit : Plural(unit))}";

    public static string Plural(string unit) => unit is "day" or "week" or "month" or "year" ? $"{unit}s" : unit;

    public static string List(IReadOnlyCollection<double> values, int most) =>
        string.Join(", ", values.Take(most).Select(value => Number(value))) + (values.Count > most ? ", ..." : "");

    /// <summary>Text without line ends, terminal escapes or marks that reorder what is shown.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c =>
        char.IsControl(c)
            || char.GetUnicodeCategory(c) == UnicodeCategory.Format || c is '\u2028' or '\u2029'
            ? ' '
            : c));
}
