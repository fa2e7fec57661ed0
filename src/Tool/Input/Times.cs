using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>The time of each row.</summary>
/// <param name="Points">The times, in the order of the file.</param>
/// <param name="Digits">How finely they were written.</param>
/// <param name="Unit">s, day, month or year; null for plain numbers.</param>
internal sealed record Times(List<double> Points, Digits Digits, string? Unit)
{
    private const double Day = 86_400, Month = 365.2425 / 12 * Day;

    public Span<double> Span => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Points);

    /// <summary>Seconds since the first row, in the unit that suits them. Calendar months count as equally long.</summary>
    public static Times FromSeconds(List<double> seconds, int decimals)
    {
        var times = new Times(seconds, new Digits(99, decimals), "s");
        double first = seconds.Count > 1 ? Math.Abs(seconds[1]) : 0;
        bool monthly = first >= 28 * Day
            && seconds.TrueForAll(time => Math.Abs(Math.IEEERemainder(time, Month)) < 4 * Day)
            && (first > 30 * Day || EvenGrid.Find(times.Span, times.Digits) is null);
        if (monthly)
        {
            return seconds.TrueForAll(time => Math.Round(time / Month) % 12 == 0)
                ? times.In(12 * Month, "year")
                : times.In(Month, "month");
        }

        // Midnights in a zone with summer time are an hour off.
        bool daily = first > Day / 2 && seconds.TrueForAll(time => Math.Abs(Math.IEEERemainder(time, Day)) is 0 or 3600);
        return daily ? times.In(Day, "day") : times;
    }

    /// <summary>
    /// Plain numbers, unless they are uneven and all read as dates: 195803, 19580329, or on to the second.
    /// </summary>
    public static Times FromNumbers(List<double> numbers, TableColumn column)
    {
        var times = new Times(numbers, column.Digits, null);
        bool titledDate = column.Name.Contains("date", StringComparison.OrdinalIgnoreCase);
        int length = (int)Math.Log10(Math.Max(1, numbers[0])) + 1;
        if (length is not (6 or 8 or 10 or 12 or 14)
            || !numbers.TrueForAll(number => PackedSeconds(number, length) is not null))
        {
            return times;
        }

        // Unix time has ten digits too, which would read as hours of the 18th century.
        if (length == 10 && numbers[0] < 1.85e9)
            return times;
        if (!titledDate && EvenGrid.Find(times.Span, Digits.None with { Significant = 99 }) is not null)
            return times;

        double origin = PackedSeconds(numbers[0], length)!.Value;
        return FromSeconds(numbers.ConvertAll(number => PackedSeconds(number, length)!.Value - origin), 0);
    }

    private static double? PackedSeconds(double number, int length)
    {
        double full = length == 6 ? number * 1e8 + 1e6 : number * Math.Pow(10, 14 - length);
        double Part(double unit) => Math.Floor(full / unit) % 100;

        return number % 1 == 0 && full is >= 1e13 and < 3e13 && Part(1e4) <= 24 && Part(100) < 60 && Part(1) < 60
            ? Stamp.DayNumber(Math.Floor(full / 1e10), Part(1e8), Part(1e6)) * Day + Part(1e4) * 3600 + Part(100) * 60
                + Part(1)
            : null;
    }

    private Times In(double seconds, string unit)
    {
        foreach (ref double time in Span)
            time = Math.Round(time / seconds);
        return new(Points, new Digits(99, 9), unit);
    }
}
