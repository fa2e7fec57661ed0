using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Dates and clocks that are written as one number, such as 20240131 or 134500.</summary>
internal static class PackedTimes
{
    /// <summary>The day number of 20240131 or 2024031, or of 240131 and 24031 under the titles YYMMDD and YYDDD.</summary>
    public static int? Date(double number, TableColumn column) =>
        number is > 1e7 and < 3e7 ? DayNumber(number)
        : number < 1e6 && column.Name.Contains("yymmdd", StringComparison.OrdinalIgnoreCase) ? ShortDate(number)
        : number % 1 == 0 ? (int?)Ordinal(number, column)
        : null;

    /// <summary>The seconds since midnight.</summary>
    public static double? Clock(double number, TimeRole role)
    {
        double full = role == TimeRole.HourMinute ? 100 * number : number;
        (double hours, double minutes, double seconds) = (Math.Floor(full / 1e4), Math.Floor(full / 100) % 100, full % 100);
        return full >= 0 && hours <= 24 && minutes < 60 && seconds < 60 && (role != TimeRole.HourMinute || number % 1 == 0)
            ? 3600 * hours + 60 * minutes + seconds
            : null;
    }

    /// <summary>The readings of a column of numbers: plain, unless they are packed by their title or more even so.</summary>
    /// <param name="plain">The numbers.</param>
    /// <param name="column">Their column.</param>
    /// <param name="width">The fewest digits before the decimals with which any was written.</param>
    public static Times[] Readings(Times plain, TableColumn column, int width)
    {
        List<double> numbers = plain.Points;
        bool Titled(string word) => column.Titles.Exists(title => title.Contains(word, StringComparison.OrdinalIgnoreCase));

        Times? Read(Func<double, double?> seconds, double period = 0, int decimals = 0)
        {
            if (!numbers.TrueForAll(number => seconds(number) is not null))
                return null;
            List<double> points = numbers.ConvertAll(number => seconds(number)!.Value);
            decimals = Math.Max(decimals, column.Digits.Decimals);
            if (period > 0)
                return Times.FromSeconds(Times.Unwrap(points, period), decimals, hasDates: false);

            var calendar = Calendar.OfRows(points.Select(time => (int)(time / TimeUnits.Day)), lacksYear: false);
            points = points.ConvertAll(time => time % TimeUnits.Day);
            string? note = calendar.AddTo(points);
            return Times.FromSeconds(points, decimals, hasDates: true) with { Note = note };
        }

        // Unix time has ten digits too, which would read as hours of the 18th century.
        int length = (int)Math.Log10(Math.Max(1, numbers[0])) + 1;
        bool mayBeDates = length is 8 or 12 or 14 || (length == 10 && numbers[0] >= 1.85e9)
            || (length == 6 && !Titled("yymmdd") && !Titled("hhmmss"));
        Times? dates = mayBeDates ? Read(number => Seconds(number, length)) : null;
        if (width is 8 or 10 or 12 && Read(number => Seconds(WithCentury(number, width), width + 2)) is { } shortDates
            && 2 * shortDates.Unevenness() < (dates ?? plain).Unevenness())
        {
            return [shortDates];
        }

        if (dates is not null && (Titled("date") || Titled("yymm")
            || EvenGrid.Find(plain.Span, Digits.None with { Significant = 99 }) is null))
        {
            return [dates];
        }

        if (plain.Unit is null or "day" or "year" && Read(number => Ordinal(number, column) * TimeUnits.Day) is { } ordinal)
            return [ordinal];
        if (plain.Unit is not null)
            return [plain];
        Times? Better(Times? packed, string title) =>
            packed is not null && (Titled(title) || 2 * packed.Unevenness() < plain.Unevenness()) ? packed : null;

        Times? days = Better(length <= 6 && (width == 6 || Titled("date") || Titled("yymmdd")) && !Titled("hhmm")
                ? Read(number => ShortDate(number) * TimeUnits.Day) : null, "yymmdd");
        (double second, int places) = width is 8 or 9 ? (1000, 3) : (1, 0);
        Times? seconds = Better(
            Read(number => Clock(number / second, TimeRole.HourMinuteSecond), TimeUnits.Day, places), "hhmmss");
        Times? minutes = width > 4 || Titled("ss")
            ? null
            : Better(Read(number => Clock(number, TimeRole.HourMinute), TimeUnits.Day), "hhmm");
        return (days, seconds, minutes) switch
        {
            ({ } date, _, _) when Titled("date") || seconds is null || date.Unevenness() < seconds.Unevenness() => [date],
            (_, _, { } clock) when Titled("hhmm") || seconds is null => [clock],
            (_, { } clock, null) => [clock],
            (_, { } a, { } b) => [b with { Reading = "as HHMM" }, a with { Reading = "as HHMMSS" }],
            _ => [SerialDates.Read(plain, column) ?? plain],
        };
    }

    private static int? DayNumber(double number) =>
        number % 1 == 0
            ? WrittenDate.DayNumber(Math.Floor(number / 1e4), Math.Floor(number / 100) % 100, number % 100)
            : null;

    private static int? ShortDate(double number) => number < 1e6 ? DayNumber(WithCentury(number, 6)) : null;

    /// <summary>Puts the century before a number of this many digits that starts with the last two of a year.</summary>
    private static double WithCentury(double number, int length)
    {
        double year = Math.Pow(10, length - 2);
        return year * WrittenDate.FullYear(Math.Floor(number / year)) + number % year;
    }

    /// <summary>2024031, a year and its day. Other numbers of that size seldom all end in 001 to 366.</summary>
    private static double? Ordinal(double number, TableColumn column)
    {
        if (number < 1e5 && column.Name.Contains("yyddd", StringComparison.OrdinalIgnoreCase))
            number = WithCentury(number, 5);
        return number is > 1.7e6 and < 2.2e6 && number % 1000 is >= 1 and < 367
            ? WrittenDate.DayNumber(Math.Floor(number / 1000), 1, 1) + number % 1000 - 1
            : null;
    }

    /// <summary>195803, 19580329, and so on to the second.</summary>
    private static double? Seconds(double number, int length)
    {
        double full = length == 6 ? number * 1e8 + 1e6 : number * Math.Pow(10, 14 - length);
        return number % 1 == 0 && full is >= 1e13 and < 3e13
            ? DayNumber(Math.Floor(full / 1e6)) * TimeUnits.Day + Clock(full % 1e6, TimeRole.HourMinuteSecond)
            : null;
    }
}
