namespace KernelGen.Tables;

/// <summary>A column: its titles, what it holds, and how its numbers are spelled.</summary>
internal sealed class TableColumn(int index, CellKind kind)
{
    private bool _isGrouped;
    private int _hundreds;

    /// <summary>The position in a row, from 0.</summary>
    public int Index { get; } = index;

    /// <summary>Number, Stamp, Text or Empty, judged by the first rows.</summary>
    public CellKind Kind { get; } = kind;

    public bool HoldsValues => Kind is CellKind.Number or CellKind.Stamp;

    /// <summary>What the header's lines say above this column, the name first.</summary>
    public List<string> Titles { get; } = [];

    /// <summary>The title, or an empty string.</summary>
    public string Name => Titles.Count > 0 ? Titles[0] : "";

    /// <summary>Whether these are the row numbers that R and pandas write.</summary>
    public bool IsRowNumbers { get; set; }

    /// <summary>The numbers in the first rows, from which a caller may tell what the column is for.</summary>
    public List<double> FirstNumbers { get; } = [];

    /// <summary>The steps between those numbers.</summary>
    public double[] FirstSteps => FirstNumbers.Steps();

    /// <summary>How finely the numbers read so far were written.</summary>
    public Digits Digits { get; set; } = Digits.None;

    /// <summary>The decimal mark that the other columns or the separator suggest, or NUL.</summary>
    public char UsualMark { get; set; }

    /// <summary>The decimal mark of this column, or NUL before it has shown one.</summary>
    public char Mark { get; private set; }

    /// <summary>Whether every number with a mark has been like 1.234, so that the mark is only the usual one.</summary>
    public bool IsMarkAssumed { get; private set; }

    /// <summary>Whether the numbers have percent signs, or null before one that is not zero has been read.</summary>
    public bool? IsPercent { get; private set; }

    /// <summary>The column as a message names it.</summary>
    public override string ToString() =>
        Name.Length > 0 ? $"column {TableException.Quote(Name)}" : FormattableString.Invariant($"column {Index + 1}");

    public void Learn(in WrittenNumber number)
    {
        if (Mark == '\0' && !number.MayBeThousands)
            Mark = number.Mark;
        IsMarkAssumed &= number.MayBeThousands || number.Mark != Mark;
        if (Mark == '\0' && number is { Mark: '\0', Digits: { Significant: 3, Decimals: 0 } })
            _hundreds++;
        _isGrouped |= number.IsGrouped && number.Mark == Mark;
    }

    /// <summary>Reads a number in the way that the rest of the column is written.</summary>
    /// <returns>Null, or why the number cannot be read.</returns>
    public string? Interpret(in WrittenNumber number, out double value)
    {
        Learn(number);
        Digits = Digits.Max(number.Digits);
        value = number.Value;
        if (value != 0 && number.IsPercent != (IsPercent ??= number.IsPercent))
            return number.IsPercent ? "has a percent sign, but the rows above have none" : "lacks the percent sign of the rows above";
        if (number.Mark == '\0' || number.Mark == Mark)
            return null;
        if (!number.MayBeThousands)
            return $"does not have the decimal {(Mark == ',' ? "comma" : "point")} of the other rows";
        if (_isGrouped)
        {
            value = Math.Round(1000 * value);
            return null;
        }

        // Among whole numbers such as 987, 1.188 is as likely a thousand as one.
        if (Mark != '\0' || _hundreds > 3 || number.Mark != (UsualMark == '\0' ? '.' : UsualMark))
            return "may have a decimal mark or a thousands separator. Save the file with decimal points and no thousands separators";
        (Mark, IsMarkAssumed) = (number.Mark, true);
        return null;
    }
}
