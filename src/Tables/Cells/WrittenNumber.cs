namespace KernelGen.Tables;

/// <summary>A number as a cell spells it.</summary>
/// <param name="Value">The nearest double. Where <paramref name="MayBeThousands"/>, the mark is taken as decimal.</param>
/// <param name="Mark">The decimal mark that the spelling shows or implies, or NUL.</param>
/// <param name="IsGrouped">Whether points or commas surely separate thousands, as in 1,234.5.</param>
/// <param name="MayBeThousands">Whether the spelling is like 1,234 or 1.234, which can be read in two ways.</param>
/// <param name="Digits">The digits written.</param>
internal readonly record struct WrittenNumber(double Value, char Mark, bool IsGrouped, bool MayBeThousands, Digits Digits)
{
    private const int Longest = 400;

    /// <summary>Whether a percent sign follows. It is a unit, so the value of 50% is 50.</summary>
    public bool IsPercent { get; private init; }

    /// <summary>Reads a sign, digits with a decimal mark and groups of thousands, and an exponent with E or D.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out WrittenNumber number)
    {
        number = default;
        bool isPercent = text is [.., '%'];
        text = isPercent ? text.Slice(0, text.Length - 1).TrimEnd() : text;
        if (text.IsEmpty || text.Length > Longest)
            return false;

        Span<char> digits = stackalloc char[text.Length];
        int sign = SignOf(text[0]);
        int at = sign == 0 ? 0 : 1;
        while (sign != 0 && at < text.Length && text[at] == ' ')
            at++;
        int count = 0, marks = 0, beforeFirst = 0, beforeLast = 0;
        char first = '\0', last = '\0';
        for (; at < text.Length; at++)
        {
            char c = Narrow(text[at]);
            if (c is >= '0' and <= '9')
            {
                digits[count++] = c;
                continue;
            }

            if (c is not ('.' or ',' or ' ' or '\''))
                break;
            if (marks++ == 0)
                (first, beforeFirst) = (c, count);
            else if (last != first || count - beforeLast != 3)
                return false;
            (last, beforeLast) = (c, count);
        }

        if (count == 0 || !TryExponent(text.Slice(at), out int exponent))
            return false;

        bool startsAsGroup = beforeFirst is >= 1 and <= 3 && digits[0] != '0';
        bool endsAsGroup = count - beforeLast == 3 && at == text.Length;
        bool hasFraction = last is '.' or ',' && (marks == 1 || last != first);
        bool hasGroups = marks > (hasFraction ? 1 : 0);
        if (hasGroups && !(startsAsGroup && (hasFraction || (endsAsGroup && last == first))))
            return false;
        if (last == ',' && (beforeLast == 0 || beforeLast == count))
            return false;

        exponent -= hasFraction ? count - beforeLast : 0;
        int zeros = 0;
        while (zeros < count && digits[zeros] == '0')
            zeros++;
        double size = count == zeros ? 0 : DecimalNumbers.Nearest(digits.Slice(zeros, count - zeros), exponent);
        char mark = hasFraction ? last : first switch { '.' => ',', ',' => '.', _ => '\0' };
        bool mayBeThousands = hasFraction && marks == 1 && startsAsGroup && endsAsGroup;
        number = new(
            sign < 0 ? -size : size, mark, hasGroups && first is '.' or ',', mayBeThousands, new(count - zeros, -exponent))
        {
            IsPercent = isPercent,
        };
        return true;
    }

    private static bool TryExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        if (text.IsEmpty)
            return true;
        if (text.Length < 2 || Narrow(text[0]) is not ('e' or 'E' or 'd' or 'D'))
            return false;

        int sign = SignOf(text[1]);
        text = text.Slice(sign == 0 ? 1 : 2);
        foreach (char wide in text)
        {
            if (Narrow(wide) is not (>= '0' and <= '9' and char digit))
                return false;
            exponent = Math.Min(10 * exponent + (digit - '0'), 9999);
        }

        exponent = sign < 0 ? -exponent : exponent;
        return !text.IsEmpty;
    }

    private static int SignOf(char c) => Narrow(c) switch { '-' => -1, '+' => 1, _ => 0 };

    /// <summary>The ASCII twin of a typographic or full-width character.</summary>
    private static char Narrow(char c) => c switch
    {
        < '\u0080' => c,
        '\u2212' or '\u2010' or '\u2011' or '\u2012' or '\u2013' => '-',
        '\u00A0' or '\u2009' or '\u202F' => ' ',
        '\u2019' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
        _ => c,
    };
}
