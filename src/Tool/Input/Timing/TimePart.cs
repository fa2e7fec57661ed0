using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>What a column says of the time.</summary>
internal enum TimeRole
{
    /// <summary>A number that is the whole time.</summary>
    Number,

    /// <summary>A date, a clock or both, as text or in a workbook.</summary>
    Stamp,

    /// <summary>A number like 20240131.</summary>
    PackedDate,

    /// <summary>One of three columns with no titles that hold a day, a month and a year in some order.</summary>
    DateField,
    Year,
    Month,
    Day,
    DayOfYear,
    Hour,

    /// <summary>A number like 1345.</summary>
    HourMinute,

    /// <summary>A number like 134500.</summary>
    HourMinuteSecond,
    SecondOfDay,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    Nanosecond,
}

/// <summary>A column, and the part of the time that it holds.</summary>
internal sealed record TimePart(TableColumn Column, TimeRole Role)
{
    /// <summary>Words that speak of time or of its zone, but of no part of it.</summary>
    private static readonly string[] IdleWords =
    [
        "time", "stamp", "timestamp", "header", "field", "t", "tv", "rtm", "gps", "unix", "epoch", "local", "of", "in",
        "utc", "ut", "gmt", "lst", "lt", "pst", "pdt", "mst", "mdt", "cst", "cdt", "est", "edt", "cet", "cest", "mez", "bst", "ist", "jst",
    ];

    /// <summary>Titles that measurements have too: mm may be rain, dd the wind's direction and min a minimum.</summary>
    private static readonly string[] DoubtfulTitles = ["mm", "dd", "min", "d", "h", "m", "s", "y"];

    /// <summary>For each role: its titles, the least and greatest value, and the seconds in one.</summary>
    private static readonly Dictionary<TimeRole, (string Titles, double Least, double Most, double Seconds)> Roles = new()
    {
        [TimeRole.Year] = ("year yr yyyy yy y jahr", 0, 9999, TimeUnits.Year),
        [TimeRole.Month] = ("month mon mo mm m monat", 1, 12, TimeUnits.Year / 12),
        [TimeRole.Day] = ("day dy dd d daymonth tag", 1, 31, TimeUnits.Day),
        [TimeRole.DayOfYear] =
            ("doy dayyear dayofyear yearday yday jday jd julianday julian ddd day", 0, 367, TimeUnits.Day),
        [TimeRole.Hour] = ("hour hours hr hh h stunde", 0, 24, 3600),
        [TimeRole.HourMinute] = ("hhmm hourminute hrmn hrmin hour hr", 0, 2400, 60),
        [TimeRole.HourMinuteSecond] = ("hhmmss hms", 0, 240_000, 1),
        [TimeRole.SecondOfDay] = ("second seconds sec secs s secondsday secondday sod", 0, TimeUnits.Day, 1),
        [TimeRole.Minute] = ("minute minutes min mins mn mi mm m", 0, 60, 60),
        [TimeRole.Second] = ("second seconds sec secs ss s", 0, 61, 1),
        [TimeRole.Millisecond] = ("", 0, 1e3, 1e-3),
        [TimeRole.Microsecond] = ("", 0, 1e6, 1e-6),
        [TimeRole.Nanosecond] = ("", 0, 1e9, 1e-9),
    };

    /// <summary>The seconds that one more in this column stands for.</summary>
    public double Seconds { get; } = Roles.GetValueOrDefault(Role).Seconds;

    public bool IsUntitled => Column.Titles.Count == 0;

    public bool IsDoubtful => IsUntitled || DoubtfulTitles.Contains(Column.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a title names the role. A plain "time" may be a packed clock, if its numbers are wide enough.
    /// </summary>
    public bool IsTitled => Column.Titles.Select(TimeUnits.Words).Any(all =>
    {
        string[] words = [.. all.Where(word => !IdleWords.Contains(word))], titles = Roles[Role].Titles.Split(' ');
        return words.Length == 0
            ? all.Length > 0 && IsWideEnough
            : titles.Contains(string.Concat(words)) || words.All(titles.Contains)
                || (Seconds < 1 && TimeUnits.Named(string.Concat(words)) is string unit
                    && TimeUnits.Seconds(unit) == Seconds);
    });

    /// <summary>Whether a title says that this is a time, but not which part of it.</summary>
    public bool IsVaguelyTitled => Column.Titles.Select(TimeUnits.Words)
        .Any(words => words.Length > 0 && words.All(IdleWords.Contains));

    public bool IsInRange => Column.FirstNumbers.Count > 0 && (!IsUntitled || !IsPackedClock || IsWideEnough)
        && Column.FirstNumbers.TrueForAll(number => number >= Roles[Role].Least && number <= Roles[Role].Most
            && (!IsPackedClock || PackedTimes.Clock(number, Role) is not null));

    public bool IsWhole => Column.FirstNumbers.TrueForAll(double.IsInteger);

    public bool IsPackedClock => Role is TimeRole.HourMinute or TimeRole.HourMinuteSecond;

    /// <summary>Whether this is a packed clock whose numbers reach its hours.</summary>
    public bool IsWideEnough =>
        IsPackedClock && Column.FirstNumbers.Exists(number => number > (Role == TimeRole.HourMinute ? 59 : 2400));

    /// <summary>The seconds that a number in this column adds to the time, or NaN if it is no clock.</summary>
    public double SecondsOf(double number) => IsPackedClock ? PackedTimes.Clock(number, Role) ?? double.NaN : number * Seconds;
}
