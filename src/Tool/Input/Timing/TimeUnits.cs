using System.Text.RegularExpressions;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>The units of time, and how a column shows its own.</summary>
internal static partial class TimeUnits
{
    public const double Day = 86_400, Year = 365.2425 * Day;

    /// <summary>Unix time in these seconds, from 1998 to 2052, is told by its size.</summary>
    private const double EarliestUnix = 9e8, LatestUnix = 2.6e9;

    private static readonly (string Name, double Seconds, string Words)[] All =
    [
        ("fs", 1e-15, "femtosecond"), ("ps", 1e-12, "picosecond psec"), ("ns", 1e-9, "nanosecond nanosec nano nsec"),
        ("us", 1e-6, "microsecond microsec micro usec µs μs µsec μsec"), ("ms", 1e-3, "millisecond millisec milli msec"),
        ("s", 1, "second sec sek sekunde sekunden"), ("min", 60, "minute"), ("h", 3600, "hour hr"), ("day", Day, "d jd mjd"),
        ("week", 7 * Day, "wk"), ("month", Year / 12, "mon"), ("year", Year, "yr"),
    ];

    public static IEnumerable<string> Names => All.Select(unit => unit.Name);

    public static double Seconds(string unit) => Array.Find(All, known => known.Name == unit).Seconds;

    /// <summary>The unit that a word stands for, in the singular or plural.</summary>
    public static string? Named(string word) => Array.Find(All, unit => unit.Words.Split(' ').Append(unit.Name).Any(
        known => word.Equals(known, StringComparison.OrdinalIgnoreCase)
            || (known.Length > 1 && word.Equals(known + "s", StringComparison.OrdinalIgnoreCase)))).Name;

    /// <summary>The words of a title in lower case, so that timeMs and "Time (ms)" are alike.</summary>
    public static string[] Words(string title) => [.. Word().Matches(title).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>The unit in a column's titles, or that of Unix time.</summary>
    public static string? Of(TableColumn column) => InTitles(column) is (true, var unit) ? unit : OfUnix(column);

    /// <summary>Whether only the size of its numbers shows the unit of a column.</summary>
    public static bool IsOnlyUnix(TableColumn column) => !InTitles(column).IsStated && OfUnix(column) is not null;

    /// <param name="title">The title of a column.</param>
    /// <param name="isTime">Whether the column is known to hold a time, so that a single letter may be its unit.</param>
    public static string? InTitle(string title, bool isTime)
    {
        string text = UnitPart(title);
        string[] words = Words(text);
        isTime |= text != title;
        string[] units = [.. words.Where(word => isTime || word.Length > 1).Select(Named).OfType<string>().Distinct()];
        return units.Length == 1 && !Factor().IsMatch(text) && (isTime || !text.Contains('/')) && !words.Contains("m") ? units[0] : null;
    }

    public static string? OfUnix(TableColumn column) =>
        Array.Find(["s", "ms", "us", "ns"], unit => IsUnix(column, Seconds(unit)));

    /// <summary>A counter of finer units may be as large, but its steps would then be of many odd days.</summary>
    public static bool IsUnix(TableColumn column, double unit) =>
        column.FirstNumbers.Count > 0
            && column.FirstNumbers.TrueForAll(number => number * unit is >= EarliestUnix and < LatestUnix)
        && 2 * column.FirstSteps.Count(step => Math.Abs(step * unit) > 1.1 * Day && Math.Round(step * unit) % 3600 != 0)
            < column.FirstNumbers.Count;

    // A number in a unit is a factor, as in (10 ms), or belongs to a format code. Such a title states a unit that is none of these.
    private static (bool IsStated, string? Unit) InTitles(TableColumn column) => column.Titles
        .Select(title => InTitle(title, TimeColumns.IsNamedTime(column)) is string unit ? (true, unit) : (Factor().IsMatch(UnitPart(title)), (string?)null))
        .FirstOrDefault(found => found.Item1);

    private static string UnitPart(string title) =>
        Brackets().Match(title) is { Success: true } inner && Words(inner.Value).Any(word => Named(word) is not null) ? inner.Value : title;

    [GeneratedRegex(@"(?i:time(?=[mun]s(ec)?s?\b))|[mµμun]S(ec)?s?\b|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=[(\[]).*?(?=[)\]])")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"(^|[^\p{L}\d]|\bx)\d[\d.e^-]*[ _*]?\p{L}{1,4}\W*$")]
    private static partial Regex Factor();
}
