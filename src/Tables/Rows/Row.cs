namespace KernelGen.Tables;

/// <summary>The cells of one row. A source may reuse it for the next; a <see cref="SampleRow"/> is a lasting copy.</summary>
/// <param name="gaps">The user's own words for a gap.</param>
internal abstract class Row(string[] gaps)
{
    public const int MostColumns = 1 << 14;

    public string[] Gaps { get; } = gaps;

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line { get; protected set; }

    /// <summary>The number of cells, which stops at one more than <see cref="MostColumns"/>.</summary>
    public int Count { get; protected set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; protected set; }

    public bool IsBlank { get; protected set; }

    public Comment Comment { get; protected set; }

    /// <summary>Whether the file stops in this row, without a line end.</summary>
    public bool IsUnended { get; protected set; }

    /// <summary>The whole row, as a message quotes it.</summary>
    public abstract string Text { get; }

    /// <summary>A cell's text, trimmed and without its quotes. It is empty beyond the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int index] { get; }

    /// <summary>The double or <see cref="Stamp"/> that a workbook or an array holds in a cell; null for text.</summary>
    public virtual object? Typed(int index) => null;

    public virtual bool IsQuoted(int index) => false;

    public virtual CellKind KindAt(int index) => Typed(index) switch
    {
        double number => double.IsNaN(number) ? CellKind.Gap : CellKind.Number,
        Stamp => CellKind.Stamp,
        _ => CellText.KindOf(this[index], Gaps),
    };

    public bool Has(CellKind kind, int from = 0)
    {
        while (from < Filled && KindAt(from) != kind)
            from++;
        return from < Filled;
    }

    public Stamp? StampAt(int index) => Typed(index) is Stamp stamp ? stamp : Stamp.Parse(this[index]);
}

/// <summary>Whether a row starts like a comment.</summary>
internal enum Comment
{
    None,

    /// <summary>With # or %.</summary>
    Sure,

    /// <summary>With @ or a quoted "# ", as the text in a first column may too.</summary>
    UnlessItFits,
}
