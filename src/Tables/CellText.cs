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
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Month = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
    private const string Clock = @"\d{1,4}:\d\d(:\d\d(:\d{3})?)?([.,]\d+)?( ?[ap]m)?( ?(z|utc|[a-z]{2,3}t))?"
        + @"( ?[+-]\d\d(:?\d\d)?)?";
    private const string Weekday = "((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private const string Duration = @"\d+ days?,? " + Clock + @"|\d+(\.\d+)?(e[-+]\d+)? sec";
    private const string Date = @"\d{1,4}(?<s>[-/.])\d\d?\k<s>\d{1,4}|\d{4}[-/]\d\d?|\d\d?/\d{4}|\d{4}[- ]?[qm]\d\d?|\d{8}t\d{4,6}z?"
        + @"|(\d\d?[- ])?" + Month + @"[-. ]+(\d\d?,? )?\d{2,4}|\d{4}[- ]" + Month + @"([- ]\d\d?)?";

    private static readonly Regex Stamp = new(
        $@"^\[?({Weekday}({Date})((, |[t _]+){Clock})?|{Clock}|{Duration})\]?$", Options);

    // Infinity, a letter for a digit (O.5), or a word before a decimal number (about 1.5).
    private static readonly Regex Spoiled = new(
        @"^([-+−]?(inf|infinity|∞)|\*{3,}|\w[.,]\d+|[a-z]+\.? [-+−]?\d+[.,]\d+)$", Options);

    private static readonly Regex TimeTitle = new(
        @"^\W*(t|ts|lag|tau|jd|mjd|utc|s|sec|ms|seconds?|minutes?|hours?|days?|weeks?|months?|quarter|years?|yr|epoch|elapsed"
        + @"|millis|micros|x_value|zeit|jahr|temps|fecha|tiempo)\W*([_ (\[/].*)?$"
        + @"|(^|[^a-z]|(?-i:[a-z](?=[A-Z])))(date|datum|time|unix)(time|stamp)?s?([^a-z]|$|(?-i:[A-Z][a-z]))",
        Options);

    private static readonly string[] Gaps =
        ["NA", "NaN", "-NaN", "+NaN", "N/A", "#N/A", "<NA>", "null", "None", "missing", "nan(ind)", "-nan(ind)", "."];

    private static readonly string[] SpreadsheetErrors =
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#NV", "#WERT!", "#ZAHL!", "#SPILL!", "#ERROR!"];

    public static CellKind KindOf(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return CellKind.Empty;
        if (WrittenNumber.TryParse(cell, out _))
            return CellKind.Number;
        if (IsGap(cell))
            return CellKind.Gap;
        if (cell.Length > LongestValue)
            return CellKind.Text;

        string text = cell.ToString();
        int digits = text.Count(char.IsDigit);
        if (digits > 0 && Stamp.IsMatch(text))
            return CellKind.Stamp;
        bool mostlyDigits = digits > 0 && digits >= text.Count(char.IsLetter) && !char.IsLetter(text[0]);
        bool isUnit = text.Contains("1/") && digits == 1;
        return (mostlyDigits && !isUnit) || StartsWithSpreadsheetError(cell) || Spoiled.IsMatch(text)
            ? CellKind.Mangled
            : CellKind.Text;
    }

    public static bool IsGap(ReadOnlySpan<char> cell)
    {
        foreach (string gap in Gaps)
        {
            if (cell.Equals(gap.AsSpan(), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return cell.IsEmpty;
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
