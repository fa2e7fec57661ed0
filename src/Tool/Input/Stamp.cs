using System.Globalization;

namespace KernelGen.Tool.Input;

/// <summary>A date, a time of day, or both, as a cell spells it.</summary>
/// <param name="DayFirst">The date's day number if 01/02 is in February, or null if that is no date.</param>
/// <param name="MonthFirst">The day number if 01/02 is in January. The two are equal where the spelling is clear.</param>
/// <param name="Clock">Ticks since midnight, less the zone's offset; null without a time of day.</param>
/// <param name="Decimals">The decimals of the seconds.</param>
internal readonly record struct Stamp(int? DayFirst, int? MonthFirst, long? Clock, int Decimals)
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames;
    private static readonly string[] Weekdays = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedDayNames;

    public bool HasDate => (DayFirst ?? MonthFirst) is not null;

    /// <summary>
    /// Null if the text is no date or time. DateTime.Parse is too slow for 10⁷ rows, and guesses in silence.
    /// </summary>
    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim("[]");
        if (text.EndsWith(" sec", StringComparison.OrdinalIgnoreCase))
            return ParseSeconds(text[..^4]);
        if (text is [>= 'A', ..] && StartsWithWeekday(text))
            text = text[(text.IndexOf(' ') + 1)..];

        int colon = text.IndexOf(':');
        int split = colon < 0 ? text.Length : text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        if (colon < 0 && text.Length >= 13 && text[8] is 'T' or 't' && !text[..8].ContainsAnyExceptInRange('0', '9'))
        {
            return Parse(
                $"{text[..4]}-{text[4..6]}-{text[6..8]} "
                + $"{text[9..11]}:{text[11..13]}{(text.Length > 14 ? ":" : "")}{text[13..]}");
        }

        // pandas and Python write a duration as 2 days 13:45:00.
        if (colon > 0 && text[..split].TrimEnd("s, ").EndsWith(" day"))
        {
            long days = TakeNumber(ref text).Value;
            Stamp? rest = new Stamp().WithClock(text[(text.LastIndexOf(' ') + 1)..]);
            return rest is { } clock && days < 1e6
                ? clock with { Clock = clock.Clock + days * TimeSpan.TicksPerDay }
                : null;
        }

        Stamp? stamp = split == 0 ? new Stamp() : ParseDate(colon < 0 ? text : text[..split].TrimEnd("Tt _"));
        return colon < 0 ? (split == 0 ? null : stamp) : stamp?.WithClock(text[split..]);
    }

    /// <summary>A date written as the number 20240131.</summary>
    public static Stamp? FromPacked(double number) =>
        number % 1 == 0 && DayNumber(Math.Floor(number / 1e4), Math.Floor(number / 100) % 100, number % 100) is int day
            ? new Stamp(day, day, null, 0)
            : null;

    public static int? DayNumber(double year, double month, double day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1
            && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new DateOnly((int)year, (int)month, (int)day).DayNumber
            : null;

    /// <summary>A duration in a MATLAB timetable, without its " sec".</summary>
    private static Stamp? ParseSeconds(ReadOnlySpan<char> text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            || seconds is not (>= 0 and < 1e11))
        {
            return null;
        }

        int decimals = text.ContainsAny('e', 'E') ? 7 : text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
        return new Stamp(null, null, (long)Math.Round(seconds * TimeSpan.TicksPerSecond), Math.Min(decimals, 7));
    }

    private static bool StartsWithWeekday(ReadOnlySpan<char> text)
    {
        foreach (string day in Weekdays)
        {
            if (text.StartsWith(day, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    private static Stamp? ParseDate(ReadOnlySpan<char> text)
    {
        Span<(int Value, int Length)> parts = stackalloc (int, int)[3];
        int count = 0, named = 0;
        bool quarters = false, dots = text.Contains('.'), dashes = text.Contains('-');
        while (!(text = text.TrimStart(" -/.,")).IsEmpty)
        {
            if (char.IsAsciiDigit(text[0]) && count < parts.Length)
            {
                parts[count++] = TakeNumber(ref text);
                continue;
            }

            int letters = 0;
            while (letters < text.Length && char.IsAsciiLetter(text[letters]))
                letters++;
            quarters = text[..letters] is "Q" or "q";
            if (!quarters && text[..letters] is not ("M" or "m") && (named = MonthOf(text[..letters])) == 0)
                return null;
            text = text[letters..];
        }

        (int a, int b, int c) = (parts[0].Value, parts[1].Value, parts[2].Value);
        bool yearFirst = parts[0].Length > 2;
        (int year, int yearDigits) = parts[yearFirst ? 0 : Math.Max(0, count - 1)];
        if (yearDigits <= 2)
            year += year < 50 ? 2000 : 1900;
        int? date = (count, named) switch
        {
            (1, > 0) => DayNumber(year, named, 1),
            (2, > 0) => DayNumber(year, named, yearFirst ? b : a),
            (2, 0) when yearFirst || parts[1].Length == 4 => DayNumber(year, quarters ? 3 * b - 2 : yearFirst ? b : a, 1),
            (3, 0) when yearFirst => DayNumber(year, b, c),

            // In 24-01-05 even the year's place is unknown.
            (3, 0) when !dashes || parts[2].Length == 4 => DayNumber(year, b, a),
            _ => null,
        };
        bool either = count == 3 && named == 0 && !yearFirst && !dots && (!dashes || parts[2].Length == 4);
        return new Stamp(date, either ? DayNumber(year, a, b) : date, null, 0) is { HasDate: true } stamp ? stamp : null;
    }

    private static int MonthOf(ReadOnlySpan<char> word)
    {
        for (int month = 0; month < 12; month++)
        {
            if (word.StartsWith(Months[month], StringComparison.OrdinalIgnoreCase))
                return month + 1;
        }

        return 0;
    }

    private Stamp? WithClock(ReadOnlySpan<char> text)
    {
        (int hours, int hourDigits) = TakeNumber(ref text);
        (int minutes, int minuteDigits) = Skip(ref text, ":") ? TakeNumber(ref text) : default;
        (int seconds, int secondDigits) = Skip(ref text, ":") ? TakeNumber(ref text) : default;
        bool hasFraction = Skip(ref text, ".") || Skip(ref text, ",") || (text.Length == 4 && Skip(ref text, ":"));
        (int fraction, int decimals) = hasFraction ? TakeNumber(ref text) : default;
        if (hourDigits == 0 || minuteDigits != 2 || minutes > 59 || seconds > 60 || (HasDate && hours > 24))
            return null;
        if (secondDigits == 0 && decimals > 0)
            (hours, minutes, seconds) = (0, hours, minutes);

        bool afternoon = Skip(ref text, "PM");
        if (afternoon || Skip(ref text, "AM"))
            hours = hours % 12 + (afternoon ? 12 : 0);
        _ = Skip(ref text, "Z") || Skip(ref text, "UTC") || Skip(ref text, "GMT");

        // Other names of zones are not unique. They are passed over, so a change to summer time shows as a jump.
        if (text.TrimStart() is [>= 'A', _, .., 'T'] and { Length: <= 4 })
            text = default;
        int sign = Skip(ref text, "+") ? 1 : Skip(ref text, "-") ? -1 : 0;
        (int zone, int zoneDigits) = sign == 0 ? default : TakeNumber(ref text);
        if (zoneDigits is 1 or 2)
            zone = 100 * zone + (Skip(ref text, ":") ? TakeNumber(ref text).Value : 0);
        minutes -= sign * (zone / 100 * 60 + zone % 100);

        long ticks = ((hours * 60L + minutes) * 60 + seconds) * TimeSpan.TicksPerSecond
            + (long)Math.Round(fraction * Math.Pow(10, 7 - decimals));
        return text.IsEmpty ? this with { Clock = ticks, Decimals = Math.Min(decimals, 7) } : null;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string word)
    {
        bool found = !text.IsEmpty && text.TrimStart().StartsWith(word, StringComparison.OrdinalIgnoreCase);
        if (found)
            text = text.TrimStart()[word.Length..];
        return found;
    }

    /// <summary>Takes a run of digits, of which the first nine count.</summary>
    private static (int Value, int Length) TakeNumber(ref ReadOnlySpan<char> text)
    {
        int value = 0, length = 0;
        for (; length < text.Length && char.IsAsciiDigit(text[length]); length++)
            value = length < 9 ? 10 * value + (text[length] - '0') : value;
        text = text[length..];
        return (value, Math.Min(length, 9));
    }
}
