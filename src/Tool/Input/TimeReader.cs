using System.Text.RegularExpressions;
using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>Collects the time of each row. Dates like 01/02/2024 are kept in both readings until one fails.</summary>
internal sealed partial class TimeReader(TableReader table, TableColumn[] columns)
{
    private readonly List<double> _numbers = [];
    private readonly bool _minutesFirst = columns[0].Titles.Exists(title => MinutesTitle().IsMatch(title));
    private readonly bool _startsWithDate = columns is [{ FirstNumbers: [> 1e7, ..] }, _];
    private Reading? _dayFirst = new();
    private Reading? _monthFirst;
    private bool _forked;
    private int _decimals;
    private int _midnights;
    private long _lastClock;

    public void Add()
    {
        if (columns[0].Kind != CellKind.Number || _startsWithDate)
            Add(WrittenStamp());
        else if (columns.Length > 1)
            Add(ComposedStamp());
        else
            _numbers.Add(Number(0, 0));
    }

    /// <summary>One reading of the times, or two if day and month could be swapped.</summary>
    public Times[] Readings() => _numbers.Count > 0
        ? [Times.FromNumbers(_numbers, columns[0])]
        : [.. new[] { _dayFirst, _monthFirst }.OfType<Reading>().Select(reading => Times.FromSeconds(reading.Seconds, _decimals))];

    [GeneratedRegex(@"(?<![:a-z])(mm?|min):(ss?|sec)\b", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesTitle();

    private double Number(int part, double otherwise) =>
        part >= columns.Length ? otherwise
        : table.Number(columns[part]) is double number and not double.NaN ? number
        : throw table.Refuse($"the row has no time in {columns[part]}. Fill it in, or ignore the times with --time none.");

    private Stamp WrittenStamp()
    {
        Stamp stamp = Parse(columns[0]);

        // 12:30 is hours and minutes unless the title says otherwise.
        if (_minutesFirst && stamp is { HasDate: false, Decimals: 0 } && table.Text(columns[0]).Count(':') == 1)
            stamp = stamp with { Clock = stamp.Clock / 60 };
        if (columns.Length == 1 || (stamp.HasDate && stamp.Clock is not (null or 0)))
            return stamp;

        // A date and a clock may have a column each, in either order. Workbooks give a clock the date 1899-12-31.
        Stamp other = Parse(columns[1]);
        (Stamp date, Stamp clock) = IsClock(stamp) ? (other, stamp) : (stamp, other);
        return IsClock(clock) && !IsClock(date) ? date with { Clock = clock.Clock, Decimals = clock.Decimals } : stamp;

        static bool IsClock(Stamp stamp) => !stamp.HasDate || stamp.DayFirst == Stamp.DayNumber(1899, 12, 31);
    }

    private Stamp Parse(TableColumn column) =>
        (column.Kind == CellKind.Number ? FromNumber(table.Number(column)) : Stamp.Parse(table.Text(column)))
        ?? throw table.Refuse(
            column, "is not a date or time. Write it like 2024-01-31 13:45:00, or ignore the times with --time none");

    /// <summary>An hour of the day, or a packed date.</summary>
    private static Stamp? FromNumber(double number) =>
        number is >= 0 and <= 24
            ? new Stamp(null, null, (long)Math.Round(number * TimeSpan.TicksPerHour), 0)
            : Stamp.FromPacked(number);

    private Stamp ComposedStamp()
    {
        int day = Stamp.DayNumber(Number(0, 1), Number(1, 1), Number(2, 1))
            ?? throw table.Refuse($"the year, month and day are not a date.");
        double seconds = 3600 * Number(3, 0) + 60 * Number(4, 0) + Number(5, 0);
        return new(
            day, day, (long)Math.Round(seconds * TimeSpan.TicksPerSecond), Math.Clamp(columns[^1].Digits.Decimals, 0, 7));
    }

    private void Add(Stamp stamp)
    {
        long clock = stamp.Clock ?? 0;
        _decimals = Math.Max(_decimals, stamp.Decimals);
        if (!stamp.HasDate)
        {
            _midnights += clock < _lastClock - TimeSpan.TicksPerDay / 2 ? 1 : 0;
            stamp = stamp with { DayFirst = _midnights, MonthFirst = _midnights };
            _lastClock = clock;
        }

        if (!_forked && stamp.DayFirst != stamp.MonthFirst)
            (_forked, _monthFirst) = (true, _dayFirst! with { Seconds = [.. _dayFirst!.Seconds] });
        _dayFirst = _dayFirst?.Add(stamp.DayFirst, clock);
        _monthFirst = _monthFirst?.Add(stamp.MonthFirst, clock);
        if (_dayFirst is null && _monthFirst is null)
            throw table.Refuse(columns[0], "has day and month in another order than the rows above");
    }

    private sealed record Reading
    {
        private long? _origin;

        public List<double> Seconds { get; init; } = [];

        public Reading? Add(int? day, long clock)
        {
            if (day * TimeSpan.TicksPerDay + clock is not long ticks)
                return null;
            Seconds.Add((double)(ticks - (_origin ??= ticks)) / TimeSpan.TicksPerSecond);
            return this;
        }
    }
}
