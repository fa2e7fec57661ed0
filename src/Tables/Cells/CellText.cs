using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>What a cell holds.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>NA, NaN or another word for a missing value.</summary>
    Gap,
    Number,

    /// <summary>A date, a time of day, or both.</summary>
    Stamp,

    /// <summary>What was meant as a number and is not a finite one, such as 1.2x, inf or #DIV/0!.</summary>
    Mangled,
    Text,
}

/// <summary>Tells the kinds of cell apart.</summary>
internal static class CellText
{
    private const int LongestValue = 64;
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    // Infinity, a letter for a digit (O.5), or a word before a decimal number (about 1.5).
    private static readonly Regex Spoiled = new(
        @"^([-+−]?(inf|infinity|∞)|\w[.,]\d+|[a-z]+\.? [-+−]?\d+[.,]\d+)$", Options);

    private static readonly Regex TimeTitle = new(
        @"^\W*(t|ts|lag|tau|jd|mjd|utc|gmt|[mµμunpf]?s|[mun]?secs?|(milli|micro|nano)?seconds?|minutes?|hours?|days?|weeks?|months?"
        + @"|quarter|years?|yr|epoch|elapsed|millis|micros|nanos|x_value|x-axis|zeit|jahr|temps|fecha|tiempo)\W*([_ (\[/].*)?$"
        + @"|^\W*(yy(yy)?\W?(mm|ddd)|hh\W?mm)|(^|[^a-z])(stamp|uptime)([^a-z]|$)|^(?-i:[Tt]ime)[mun]s$"
        + @"|(^|[^a-z]|(?-i:[a-z](?=[A-Z])))(date|datum|time|unix)(time|stamp)?s?([^a-z]|$|(?-i:[A-Z][a-z]))",
        Options);

    private static readonly string[] Gaps =
    [
        "NA", "NaN", "-NaN", "+NaN", "N/A", "#N/A", "<NA>", "null", "None", "missing", "nan(ind)", "-nan(ind)",
        ".", "-", "–", "—",
    ];

    private static readonly string[] SpreadsheetErrors =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#NV", "#WERT!", "#ZAHL!", "#SPILL!", "#ERROR!"];

    public static CellKind KindOf(ReadOnlySpan<char> cell, string[] gaps)
    {
        if (cell.IsEmpty)
            return CellKind.Empty;
        if (WrittenNumber.TryParse(cell, out _))
            return CellKind.Number;
        if (IsGap(cell, gaps))
            return CellKind.Gap;
        if (cell.Length > LongestValue)
            return CellKind.Text;
        if (Stamp.Parse(cell) is not null)
            return CellKind.Stamp;

        string text = cell.ToString();
        int digits = text.Count(char.IsDigit);
        bool mostlyDigits = digits > 0 && digits >= text.Count(char.IsLetter) && !char.IsLetter(text[0]);
        bool isUnit = text.Contains("1/") && digits == 1;
        return (mostlyDigits && !isUnit) || StartsWithSpreadsheetError(cell) || Spoiled.IsMatch(text)
            ? CellKind.Mangled
            : CellKind.Text;
    }

    /// <summary>Fortran fills a field that overflows with stars. Buoys write MM, but mm is a unit.</summary>
    public static bool IsGap(ReadOnlySpan<char> cell, string[] gaps) =>
        cell.TrimStart('*').IsEmpty || cell is "MM" || IsAmong(cell, Gaps) || IsAmong(cell, gaps);

    public static bool IsAmong(ReadOnlySpan<char> cell, string[] words)
    {
        foreach (string word in words)
        {
            if (cell.Equals(word.AsSpan(), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text)
    {
        foreach (string error in SpreadsheetErrors)
        {
            if (text.StartsWith(error.AsSpan()) && (text.Length == error.Length || !char.IsLetter(text[error.Length])))
                return true;
        }

        return false;
    }

    /// <summary>Whether a column's title is one that people give to time.</summary>
    public static bool NamesTime(string title) => title.Length <= LongestValue && TimeTitle.IsMatch(title);
}
