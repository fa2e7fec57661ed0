using System.Globalization;

namespace KernelGen.Tables;

/// <summary>
/// A date's day number in each order of its fields, or null where that gives no date. The three are equal where the
/// spelling is clear. A date that lacks its year is given a leap year.
/// </summary>
internal readonly record struct WrittenDate(int? DayFirst, int? MonthFirst, int? YearFirst, bool LacksYear = false)
{
    private const int MostTokens = 7, LeapYear = 2000;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames;

    public static WrittenDate? Of(int? day) => day is null ? null : new(day, day, day);

    public static WrittenDate? WithoutYear(double month, double day) =>
        DayNumber(LeapYear, month, day) is int number ? new(number, number, number, LacksYear: true) : null;

    /// <summary>The date in three numbers, of which the year is the first or the last.</summary>
    public static WrittenDate? OfFields(double a, double b, double c)
    {
        if (a is >= 1700 and <= 2200)
            return a % 1 == 0 && b % 1 == 0 && c % 1 == 0 ? Of(DayNumber(a, b, c)) : null;
        double year = c < 100 ? FullYear(c) : c;
        var date = new WrittenDate(DayNumber(year, b, a), DayNumber(year, a, b), a < 100 ? DayNumber(FullYear(a), b, c) : null);
        return date != default && year is >= 1700 and <= 2200 && a >= 0 && a % 1 == 0 && b % 1 == 0 && c % 1 == 0 ? date : null;
    }

    /// <summary>
    /// The days between two dates, whatever their years: the nearer way round, and with no 29 February unless it is written.
    /// </summary>
    public static int DaysWithoutYear(int from, int to)
    {
        (from, to) = (InLeapYear(from), InLeapYear(to));
        return Math.Abs(to - from) == 2 && (from + to) / 2 == DayNumber(LeapYear, 2, 29)
            ? Math.Sign(to - from)
            : (int)Math.IEEERemainder(to - from, 366);
    }

    /// <summary>The days since 1 January of the year 1.</summary>
    public static int? DayNumber(double year, double month, double day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? (int)(new DateTime((int)year, (int)month, (int)day).Ticks / TimeSpan.TicksPerDay)
            : null;

    public static double FullYear(double twoDigits) => twoDigits + (twoDigits < 50 ? 2000 : 1900);

    /// <summary>
    /// Reduces the text to its shape, and reads that. In a shape, n is a short number, Y a long one, D one of eight digits
    /// and M a month's name.
    /// </summary>
    /// <param name="text">The date alone.</param>
    /// <param name="hasClock">Whether a time of day follows, so that 01/31 and Jan 31 are days.</param>
    public static WrittenDate? Parse(ReadOnlySpan<char> text, bool hasClock = false)
    {
        Span<char> shape = stackalloc char[MostTokens];
        Span<int> numbers = stackalloc int[MostTokens];
        int tokens = 0, count = 0, month = 0, length = text.Length;
        bool isPadded = false;
        while (!text.IsEmpty)
        {
            if (tokens == MostTokens)
                return null;
            if (Stamp.IsDigit(text[0]))
            {
                (numbers[count++], int digits) = Stamp.TakeNumber(ref text);
                shape[tokens++] = digits <= 2 ? 'n' : digits <= 4 ? 'Y' : digits == 8 ? 'D' : '?';
                continue;
            }

            int letters = 0;
            while (letters < text.Length && char.IsLetter(text[letters]))
                letters++;
            bool isName = letters >= 3 && (month = MonthOf(text)) > 0;
            shape[tokens++] = isName ? 'M' : letters > 1 ? '?' : char.ToLowerInvariant(text[0]);
            text = text.Slice(Math.Max(1, letters));

            // A mark may be padded, as in "1/ 2/2024", and "31. 1. 2024." may end with one.
            if (shape[tokens - 1] is ',' or '.' or '/' or '-' or ' ' && text is [' ', ..] or [])
            {
                isPadded = true;
                text = text.TrimStart(' ');
                tokens -= text.IsEmpty && shape[tokens - 1] == '.' && count == 3 ? 1 : 0;
            }
        }

        (int a, int b, int c) = (numbers[0], numbers[1], numbers[2]);
        shape = shape.Slice(0, tokens);
        if (month > 0)
        {
            foreach (ref char token in shape)
                token = token is '-' or '.' or '/' or ',' ? ' ' : token;
        }

        WrittenDate? date = (ReadOnlySpan<char>)shape switch
        {
            // With spaces, any three numbers would fit, so a year or a clock must show that they are a date.
            _ when month == 0 && !hasClock && (isPadded || shape is [_, ' ', 'n', ' ', _]) && Math.Max(a, c) is < 1700 or > 2200 => null,
            "Y n n" or "n n Y" or "n n n" => OfFields(a, b, c),
            "Y-n-n" or "Y/n/n" or "Y.n.n" => Of(DayNumber(a, b, c)),
            "D" when a is > 10_000_000 and < 30_000_000 => Of(DayNumber(a / 10_000, a / 100 % 100, a % 100)),
            "Y-Y" when a is > 999 and < 9999 && b is >= 1 and <= 366 && length == "yyyy-ddd".Length => Of(DayNumber(a, 1, 1) + b - 1),
            "n.n.Y" => Of(DayNumber(c, b, a)),
            "n/n/Y" or "n-n-Y" => new(DayNumber(c, b, a), DayNumber(c, a, b), null),
            "n/n/n" or "n-n-n" or "n.n.n" => new(
                DayNumber(FullYear(c), b, a),
                shape[1] == '.' ? null : DayNumber(FullYear(c), a, b),
                length == "yy/mm/dd".Length ? DayNumber(FullYear(a), b, c) : null),
            "Y-n" or "Y/n" or "Ymn" or "Y-mn" or "Y mn" when a > 999 => Of(DayNumber(a, b, 1)),
            "n/Y" when b > 999 => Of(DayNumber(b, a, 1)),
            "Yqn" or "Y-qn" or "Y qn" => Of(DayNumber(a, 3 * b - 2, 1)),
            "M Y" or "Y M" => Of(DayNumber(a, month, 1)),
            "n/n" or "n-n" or "n n" when hasClock => new(DayNumber(LeapYear, b, a), DayNumber(LeapYear, a, b), null, LacksYear: true),
            "M n" or "n M" when hasClock && WithoutYear(month, a) is { } day => day,
            "M n" => Of(DayNumber(FullYear(a), month, 1)),
            "Y M n" => Of(DayNumber(a, month, b)),
            "n M Y" or "M n Y" or "nMY" => Of(DayNumber(b, month, a)),
            "n M n" or "M n n" => Of(DayNumber(FullYear(b), month, a)),
            _ => null,
        };
        return date is { DayFirst: null, MonthFirst: null, YearFirst: null } ? null : date;
    }

    private static int InLeapYear(int day)
    {
        var date = new DateTime(day * TimeSpan.TicksPerDay);
        return DayNumber(LeapYear, date.Month, date.Day)!.Value;
    }

    private static int MonthOf(ReadOnlySpan<char> word)
    {
        for (int month = 0; month < 12; month++)
        {
            if (word.StartsWith(Months[month].AsSpan(), StringComparison.OrdinalIgnoreCase))
                return month + 1;
        }

        return 0;
    }
}
