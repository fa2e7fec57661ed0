using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>
/// Collects the time of each row. Dates like 01/02/24 are kept in every order of their fields until one fails.
/// </summary>
internal sealed partial class TimeReader
{
    public const string YearFirst = "with the year first";

    private const double Second = TimeSpan.TicksPerSecond, Hour = TimeSpan.TicksPerHour, Day = TimeSpan.TicksPerDay;

    public static readonly (string Name, Func<WrittenDate, int?> Day)[] Orders =
    [
        ("with the day first", date => date.DayFirst), ("with the month first", date => date.MonthFirst),
        (YearFirst, date => date.YearFirst),
    ];

    private readonly TableReader _table;
    private readonly TimePart[] _parts;
    private readonly string? _statedUnit;

    /// <summary>Plain numbers, or the ticks of the clock.</summary>
    private readonly List<double> _points = [];

    /// <summary>The rows on which the date changes.</summary>
    private readonly List<(int Row, WrittenDate Date)> _dates = [];
    private readonly List<(string Name, Func<WrittenDate, int?> Day)> _possibleOrders = [.. Orders];

    /// <summary>What is taken off a leading count of seconds, so that its fractions keep their digits.</summary>
    private readonly double _origin;

    /// <summary>Whether the date is written only on the first row of each day.</summary>
    private readonly bool _isDateSparse;
    private readonly bool _isUnpadded;
    private int _decimals;
    private bool _allHaveTwoFields = true;
    private bool _minutesFirst;

    public TimeReader(TableReader table, TimePart[] parts, string? statedUnit)
    {
        // 20240131134500250 has more digits than a double.
        if (parts is [{ Role: TimeRole.Number } only] && statedUnit is null
            && table.Sample.All(row => row[only.Column.Index].Length > 16 && row.StampAt(only.Column.Index) is not null))
        {
            parts = [only with { Role = TimeRole.Stamp }];
        }

        (_table, _parts, _statedUnit) = (table, parts, statedUnit);
        _isDateSparse = parts is [{ Role: TimeRole.Stamp }, _, ..]
            && 2 * table.Sample.Count(row => row.KindAt(Column.Index) == CellKind.Empty) >= table.Sample.Count;
        _isUnpadded = parts[^1].Role == TimeRole.Stamp && FaultyClocks.IsUnpadded(table.Sample, parts[^1].Column);
        if (_isUnpadded)
            table.Warnings.Add($"The milliseconds in {parts[^1].Column} lack their leading zeros, so .20 was read as .020.");
        _origin = parts[0] is { Role: TimeRole.Second, Column.FirstNumbers: [> 1e6 and var first, ..] } ? first : 0;
        _minutesFirst = parts.Length == 1 && (statedUnit == "s" || Column.Titles.Exists(MinutesTitle().IsMatch)
            || table.Sample.Any(row => row.StampAt(Column.Index) is { Fields: 2, Decimals: > 0 }));
    }

    /// <summary>A number that rises with the time of the row last added.</summary>
    public double Position =>
        _points[^1] + (_dates is [.., var (_, date)] ? (date.DayFirst ?? date.MonthFirst ?? date.YearFirst ?? 0) * Day : 0);

    private TableColumn Column => _parts[0].Column;

    public void Add()
    {
        if (_parts[0].Role == TimeRole.Number)
        {
            _points.Add(Number(Column));
            return;
        }

        WrittenDate? date = null;
        double year = double.NaN, month = 1, day = 1, ticks = 0;
        foreach (TimePart part in _parts)
        {
            if (_isDateSparse && part.Column == Column && _dates.Count > 0 && _table.Text(Column).IsEmpty)
            {
                date = _dates[^1].Date;
                continue;
            }

            if (part.Role == TimeRole.Stamp)
            {
                Stamp stamp = _table.Current.StampAt(part.Column.Index) ?? throw NoTime(part);
                (date, ticks) = (date ?? stamp.Date, stamp.Clock is null ? ticks : Ticks(stamp));
                continue;
            }

            double number = Number(part.Column);
            if (part.Role == TimeRole.PackedDate)
            {
                date = WrittenDate.Of(PackedTimes.Date(number, part.Column)) ?? throw NoTime(part);
            }
            else if (part.Role == TimeRole.DateField)
            {
                date ??= WrittenDate.OfFields(number, Number(_parts[1].Column), Number(_parts[2].Column)) ?? throw NoTime(part);
            }
            else if (part.Role == TimeRole.Year)
            {
                year = number < 100 && part.Column.Name.Equals("yy", StringComparison.OrdinalIgnoreCase)
                    ? WrittenDate.FullYear(number)
                    : number;
            }
            else if (part.Role == TimeRole.Month)
            {
                month = number;
            }
            else if (part.Role == TimeRole.Day)
            {
                day = number;
            }
            else if (part.IsPackedClock)
            {
                ticks += Math.Round((PackedTimes.Clock(number, part.Role) ?? throw NoTime(part)) * Second);
            }
            else
            {
                ticks += Math.Round((number - (ReferenceEquals(part, _parts[0]) ? _origin : 0)) * part.Seconds * Second, part.Seconds < 1 ? 2 : 0);
            }
        }

        if (!double.IsNaN(year))
        {
            date = WrittenDate.Of(WrittenDate.DayNumber(year, month, day))
                ?? throw _table.Refuse($"the year, month and day are not a date.");
        }
        else if (_parts[0].Role == TimeRole.Month)
        {
            date = WrittenDate.WithoutYear(month, day) ?? throw _table.Refuse($"the month and day are not a date.");
        }

        if (date is { } written && (_dates.Count == 0 || _dates[^1].Date != written))
            AddDate(written);
        if (date is null != (_dates.Count == 0) || (_dates is [{ Row: > 0 }, ..]))
            throw _table.Refuse(Column, "has a date where the rows above have none, or none where they have one");
        _points.Add(ticks);
    }

    /// <summary>Every way to read the times, the most common first.</summary>
    /// <param name="mayWrap">Whether a time that falls may be a counter, and not the start of another series.</param>
    public Times[] Readings(bool mayWrap)
    {
        if (_parts[0].Role == TimeRole.Number)
        {
            string? shown = TimeUnits.Of(Column);
            if (_statedUnit is not null && shown is not null && shown != _statedUnit)
            {
                _table.Warnings.Add(
                    $"The times in {Column} seem to be in {shown}, but --time-unit says {_statedUnit}. They were taken as "
                    + $"{_statedUnit}, and not converted. Leave out --time-unit if they are in {shown}.");
            }

            var plain = new Times(_points, Column.Digits, _statedUnit ?? shown)
            {
                IsRealTime = TimeUnits.OfUnix(Column) is not null,
            };
            int width = _table.Sample.Min(row => row.CellAt(Column.Index).TakeWhile(char.IsAsciiDigit).Count());
            Times[] readings = _statedUnit is null ? PackedTimes.Readings(plain, Column, width) : [plain];
            return mayWrap && ReferenceEquals(readings[0], plain) ? [WrappingCounter.Unwrap(plain, Column)] : readings;
        }

        if (_parts[^1] is { Seconds: > 0 and <= 1 } finest)
            _decimals = Math.Clamp(finest.Column.Digits.Decimals, 0, 7) - (int)Math.Round(Math.Log10(finest.Seconds));
        if (!_minutesFirst && FaultyClocks.MendTwelveHours(_points, _dates.ConvertAll(entry => entry.Row)))
            _table.Warnings.Add("The clock goes from 12 to 1 o'clock, and was read as one of 12 hours without AM and PM.");
        if (_dates.Count > 0)
        {
            bool isClear = _dates.TrueForAll(
                entry => entry.Date.DayFirst == entry.Date.MonthFirst && entry.Date.DayFirst == entry.Date.YearFirst);
            int count = isClear ? 1 : _possibleOrders.Count;
            return [.. _possibleOrders.Take(count).Select(order => WithDates(count == 1 ? _points : [.. _points], order.Day) with { Reading = order.Name })];
        }

        // 12:30 is hours and minutes, but 45:30 is as likely minutes and seconds.
        if (_parts is [{ Role: TimeRole.Stamp }] && _allHaveTwoFields && !_minutesFirst && _statedUnit is null
            && !Column.Titles.Exists(HoursTitle().IsMatch) && _points.Max() > Day
            && _points.Exists(ticks => ticks % Hour != 0))
        {
            return
            [
                InSeconds([.. _points]) with { Reading = "as hh:mm" },
                InSeconds(_points.ConvertAll(ticks => ticks / 60)) with { Reading = "as mm:ss" },
            ];
        }

        double period = _parts[0].Role switch
        {
            TimeRole.Second => 60 * Second,
            TimeRole.Minute => Hour,
            TimeRole.DayOfYear => (_points.Max() > 366 * Day ? 366 : 365) * Day,
            _ => _minutesFirst && _allHaveTwoFields ? Hour : Day,
        };
        return [InSeconds(Times.Unwrap(_points, period))];
    }

    [GeneratedRegex(@"(?<![:a-z])(mm?|min):(ss?|sec)\b", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesTitle();

    [GeneratedRegex(@"\b(hh?|hrs?|hours?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex HoursTitle();

    private double Number(TableColumn column) => _table.Number(column, mayHaveGaps: false) is double number and not double.NaN
        ? number
        : throw _table.Refuse($"the row has no time in {column}. Fill it in, or ignore the times with --time none.");

    private TableException NoTime(TimePart part) => _table.Refuse(
        part.Column, "is not a date or time. Write it like 2024-01-31 13:45:00, or ignore the times with --time none");

    private double Ticks(Stamp stamp)
    {
        double ticks = _isUnpadded ? FaultyClocks.Padded(stamp) : stamp.Clock ?? 0;
        _decimals = Math.Max(_decimals, stamp.Decimals);

        // No clock of hours goes from 59:59 to 00:00 or 1:00:00.
        if (_allHaveTwoFields && !_minutesFirst && _points is [.., > Day + Hour and < 60 * Hour and var last]
            && ticks < last / 2)
        {
            _minutesFirst = true;
            foreach (ref double earlier in CollectionsMarshal.AsSpan(_points))
                earlier /= 60;
        }

        _allHaveTwoFields &= stamp.Fields == 2;
        return _minutesFirst && stamp is { Fields: 2, Decimals: 0 } ? ticks / 60 : ticks;
    }

    private void AddDate(WrittenDate date)
    {
        _possibleOrders.RemoveAll(order => order.Day(date) is null);
        if (_possibleOrders.Count == 0)
            throw _table.Refuse(Column, "has day and month in another order than the rows above");
        if (_dates.Count > 0 && date.LacksYear != _dates[0].Date.LacksYear)
            throw _table.Refuse(Column, "has a year where the rows above have none, or none where they have one");
        _dates.Add((_points.Count, date));
    }

    private Times WithDates(List<double> ticks, Func<WrittenDate, int?> dayOf)
    {
        var calendar = new Calendar([.. _dates.Select(entry => (entry.Row, dayOf(entry.Date)!.Value))], _dates[0].Date.LacksYear, Day);
        string? note = calendar.AddTo(ticks);
        return InSeconds(ticks) with { Note = note };
    }

    private Times InSeconds(List<double> ticks)
    {
        double origin = ticks[0];
        foreach (ref double time in CollectionsMarshal.AsSpan(ticks))
            time = (time - origin) / Second;
        return Times.FromSeconds(ticks, _decimals, _dates.Count > 0);
    }
}
