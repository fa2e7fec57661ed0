using System.Globalization;
using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>A date, a time of day or a duration, or a date and a time. This is the one grammar for them.</summary>
/// <param name="Date">The date, if there is one.</param>
/// <param name="Clock">Ticks since midnight, less the zone's offset; null without a time of day.</param>
/// <param name="Decimals">The decimals of the seconds.</param>
/// <param name="Fields">The fields before the decimals: 2 in 12:30, which may be hours or minutes, and in 12:30.5.</param>
internal readonly record struct Stamp(WrittenDate? Date, long? Clock, int Decimals = 0, int Fields = 3)
{
    private const int MostDecimals = 7;

    // A clock with other marks, as in 2024-01-31 13-45-00. After a date of three fields it may have spaces, and stop at the minute
    // or the hour: 2024 01 31 13 45, 2024-01-31T13.
    private static readonly Regex WithoutColons = new(
        @"^(?<date>.+)[ T_](?<hour>\d\d)(?<mark>[-.])(?<minute>\d\d)\k<mark>(?<second>\d\d)$"
        + @"|^(?<date>\w+\W\w+\W\d+)[ T_](?<hour>\d\d)( (?<minute>\d\d)( (?<second>\d\d))?)?$",
        RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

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

        return ParseCompact(text) ?? ParseUsual(text)
            ?? (Respelled(text) is string usual ? ParseUsual(usual.AsSpan()) : null);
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

    /// <summary>A date, a clock with colons, or one after the other.</summary>
    private static Stamp? ParseUsual(ReadOnlySpan<char> text)
    {
        int split = text.IndexOf(':');
        if (split < 0)
            return WrittenDate.Parse(text) is { } day ? new Stamp(day, null) : null;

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
        return date.Length < before.Length && hours <= 24 && WrittenDate.Parse(date.TrimEnd(','), hasClock: true) is { } written
            ? clock with { Date = written, Fields = 3 }
            : null;
    }

    /// <summary>20240131T134500, 20240131:1345 and 20240131134500250, which are given their colons.</summary>
    private static Stamp? ParseCompact(ReadOnlySpan<char> text)
    {
        if (text.Length is < 13 or > 40 || !IsDigit(text[4]) || !IsDigit(text[7]) || !IsDigit(text[11]))
            return null;
        bool isBare = text is ['1', '9', ..] or ['2', '0', ..] && text.Length is 17 or 20 && IsDigit(text[8]);
        if (!isBare && text[8] is not ('T' or 't' or '_' or ':'))
            return null;

        Span<char> usual = stackalloc char[text.Length + 4];
        text.Slice(0, 8).CopyTo(usual);
        usual[8] = 'T';
        ReadOnlySpan<char> clock = text.Slice(isBare ? 8 : 9);
        int length = 9;
        for (int i = 0; i < clock.Length; i++)
        {
            if (i == 2 || (i == 4 && clock.Length > 5) || (i == 6 && isBare))
                usual[length++] = i == 6 ? '.' : ':';
            usual[length++] = clock[i];
        }

        return ParseUsual(usual.Slice(0, length));
    }

    /// <summary>Brings other spellings of a date with a time to the usual one.</summary>
    private static string? Respelled(ReadOnlySpan<char> text)
    {
        if (text.Length < 13)
            return null;
        string stamp = text.ToString();

        int colon = stamp.IndexOf(':'), end = stamp.Length;
        if (colon < 0 && WithoutColons.Match(stamp) is { Success: true, Groups: var parts })
            return $"{parts["date"]} {parts["hour"]}:{parts["minute"].Value.PadLeft(2, '0')}:{parts["second"].Value.PadLeft(2, '0')}";
        if (colon < 3)
            return null;

        // C's Jan 31 13:45:00 2024, and 31Jan2024:13:45:00.
        int space = stamp.LastIndexOf(' ', colon);
        return space > 0 && end - 5 > colon && stamp[end - 5] == ' '
            ? stamp.Remove(end - 5).Insert(space, stamp.Substring(end - 5))
            : stamp.Remove(colon, 1).Insert(colon, " ");
    }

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
        if (sign != 0 && text is [' ', >= 'A', >= 'A', .., 'T' or 'C'] and { Length: <= 5 })
            text = default;
        minutes -= sign * (zone / 100 * 60 + zone % 100);

        long ticks = ((hours * 60L + minutes) * 60 + seconds) * TimeSpan.TicksPerSecond
            + (decimals == 0 ? 0 : (long)Math.Round(fraction * DecimalNumbers.PowerOfTen(MostDecimals - decimals)));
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
