using System.Globalization;

namespace KernelGen.Tables;

/// <summary>A date, a time of day or a duration, or a date and a time. This is the one grammar for them.</summary>
/// <param name="Date">The date, if there is one.</param>
/// <param name="Clock">Ticks since midnight, less the zone's offset; null without a time of day.</param>
/// <param name="Decimals">The decimals of the seconds.</param>
/// <param name="Fields">The fields before the decimals: 2 in 12:30, which may be hours or minutes, and in 12:30.5.</param>
internal readonly record struct Stamp(WrittenDate? Date, long? Clock, int Decimals = 0, int Fields = 3)
{
    private const int MostDecimals = 7;

    private static readonly string[] Weekdays = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames;

    /// <summary>
    /// Null if the text is no date or time. DateTime.Parse is too slow for 10⁷ rows, and guesses in silence.
    /// </summary>
    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim("[]".AsSpan());
        if (text is [.. var seconds, ' ', 's' or 'S', 'e', 'c'])
            return ParseSeconds(seconds);
        if (text is [>= 'A', _, _, _, ..] && CellText.IsAmong(text.Slice(0, 3), Weekdays))
            text = text.Slice(text.IndexOf(' ') + 1);

        int split = text.IndexOf(':');
        if (split < 0)
        {
            bool isCompact = text.Length >= 13 && text[8] is 'T' or 't' or '_' && IsDigit(text[7]) && IsDigit(text[4]);
            return isCompact ? ParseCompact(text.ToString())
                : WrittenDate.Parse(text) is { } day ? new Stamp(day, null)
                : null;
        }

        while (split > 0 && IsDigit(text[split - 1]))
            split--;
        ReadOnlySpan<char> before = text.Slice(0, split);
        if (ParseClock(text.Slice(split), out int hours) is not { } clock)
            return null;
        if (before.IsEmpty || before is "-")
            return before.IsEmpty ? clock : clock with { Clock = -clock.Clock };

        // pandas and Python write a duration as 2 days 13:45:00.
        if (before.TrimEnd("s, +".AsSpan()) is [.. var count, ' ', 'd', 'a', 'y'])
        {
            int sign = Skip(ref count, "-") ? -1 : 1;
            return TakeNumber(ref count) is (int days, > 0 and < 7) && count.IsEmpty
                ? clock with { Clock = clock.Clock + sign * days * TimeSpan.TicksPerDay, Fields = 3 }
                : null;
        }

        ReadOnlySpan<char> date = before.TrimEnd("Tt _".AsSpan());
        return date.Length < before.Length && hours <= 24 && WrittenDate.Parse(date.TrimEnd(',')) is { } written
            ? clock with { Date = written, Fields = 3 }
            : null;
    }

    /// <summary>A stamp with as many decimals as its ticks need.</summary>
    public static Stamp Of(WrittenDate? date, long ticks)
    {
        int decimals = MostDecimals;
        for (long rest = ticks; decimals > 0 && rest % 10 == 0; rest /= 10)
            decimals--;
        return new(date, ticks, decimals);
    }

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    /// <summary>Takes a run of digits, of which the first nine count.</summary>
    public static (int Value, int Length) TakeNumber(ref ReadOnlySpan<char> text)
    {
        int value = 0, length = 0;
        for (; length < text.Length && IsDigit(text[length]); length++)
            value = length < 9 ? 10 * value + (text[length] - '0') : value;
        text = text.Slice(length);
        return (value, Math.Min(length, 9));
    }

    public override string ToString() => Date?.DayFirst is int day
        ? new DateTime(day * TimeSpan.TicksPerDay + (Clock ?? 0)).ToString(
            "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture)
        : new TimeSpan(Clock ?? 0).ToString();

    /// <summary>20240131T134500.</summary>
    private static Stamp? ParseCompact(string text) => Parse(
        text.Insert(13, text.Length > 14 ? ":" : "").Insert(11, ":").Insert(6, "-").Insert(4, "-").AsSpan());

    /// <summary>A duration in a MATLAB timetable, without its " sec".</summary>
    private static Stamp? ParseSeconds(ReadOnlySpan<char> text) =>
        WrittenNumber.TryParse(text, out WrittenNumber seconds) && seconds is { Mark: not ',', Value: > -1e11 and < 1e11 }
        && text.IndexOf(' ') < 0
            ? new Stamp(
                null,
                (long)Math.Round(seconds.Value * TimeSpan.TicksPerSecond),
                Math.Max(0, Math.Min(seconds.Digits.Decimals, MostDecimals)))
            : null;

    private static Stamp? ParseClock(ReadOnlySpan<char> text, out int hours)
    {
        (hours, int hourDigits) = TakeNumber(ref text);
        (int minutes, int minuteDigits) = Skip(ref text, ":") ? TakeNumber(ref text) : default;
        (int seconds, int secondDigits) = Skip(ref text, ":") ? TakeNumber(ref text) : default;
        bool hasFraction = text is ['.' or ',', >= '0' and <= '9', ..] or [':', _, _, _];
        text = text.Slice(hasFraction ? 1 : 0);
        (int fraction, int decimals) = hasFraction ? TakeNumber(ref text) : default;
        if (hourDigits is 0 or > 4 || minuteDigits != 2 || minutes > 59 || secondDigits > 2 || seconds > 60)
            return null;
        if (secondDigits == 0 && decimals > 0)
            (hours, minutes, seconds) = (0, hours, minutes);

        int fields = secondDigits == 0 && text.IsEmpty ? 2 : 3;
        bool afternoon = Skip(ref text, "PM");
        if (afternoon || Skip(ref text, "AM"))
            hours = hours % 12 + (afternoon ? 12 : 0);
        _ = Skip(ref text, "Z") || Skip(ref text, "UTC") || Skip(ref text, "GMT");

        // Other names of zones are not unique. They are passed over, so a change to summer time shows as a jump.
        if (text.TrimStart() is [>= 'A', >= 'A', .., 'T'] and { Length: <= 4 })
            text = default;
        int sign = Skip(ref text, "+") ? 1 : Skip(ref text, "-") ? -1 : 0;
        (int zone, int zoneDigits) = sign == 0 ? default : TakeNumber(ref text);
        if (zoneDigits == 2)
            zone = 100 * zone + (Skip(ref text, ":") ? TakeNumber(ref text).Value : 0);
        minutes -= sign * (zone / 100 * 60 + zone % 100);

        long ticks = ((hours * 60L + minutes) * 60 + seconds) * TimeSpan.TicksPerSecond
            + (decimals == 0 ? 0 : (long)Math.Round(fraction * Math.Pow(10, MostDecimals - decimals)));
        return text.IsEmpty && (sign == 0 || zoneDigits is 2 or 4)
            ? new Stamp(null, ticks, Math.Min(decimals, MostDecimals), fields)
            : null;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string word)
    {
        ReadOnlySpan<char> rest = text is [' ', ..] ? text.Slice(1) : text;
        bool found = !rest.IsEmpty && char.ToUpperInvariant(rest[0]) == word[0]
            && rest.StartsWith(word.AsSpan(), StringComparison.OrdinalIgnoreCase);
        if (found)
            text = rest.Slice(word.Length);
        return found;
    }
}
