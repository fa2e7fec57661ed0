namespace KernelGen.Tables;

/// <summary>
/// Streams the rows of a table as people save them. The layout is worked out from the first lines, and any later row
/// that breaks it is refused. Cells are parsed only when asked for.
/// </summary>
internal sealed class TableReader
{
    private static readonly string[] Totals = ["total", "totals", "sum", "mean", "average"];

    private readonly LineReader _lines;
    private readonly TableLayout _layout;
    private readonly Queue<(int Line, string Text)> _head;
    private readonly Cells _cells;
    private int _blankLine;

    /// <param name="text">The decoded file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="separator">The separator, where it is known.</param>
    /// <param name="isCurve">Whether the first of two columns would have to rise.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public TableReader(
        TextReader text,
        string name,
        char? separator = null,
        bool isCurve = false,
        CancellationToken cancellation = default)
    {
        Name = name;
        _lines = new LineReader(text, name, cancellation);
        var head = new TableHead(_lines);
        Dialect dialect = (separator ?? head.Separator) is char known
            ? Dialect.Of(head, known)
            : Dialect.Detect(head, name, isCurve);
        _layout = new TableLayout(head, dialect, name);
        _head = new(head.Lines.Where(line => line.Line >= _layout.FirstLine));
        _cells = new Cells(Separator = dialect.Separator);
    }

    public string Name { get; }

    public char Separator { get; }

    public IReadOnlyList<TableColumn> Columns => _layout.Columns;

    /// <summary>The line of the current row.</summary>
    public int Line { get; private set; }

    /// <summary>The first empty line that was skipped between two rows, or 0.</summary>
    public int FirstEmptyLine { get; private set; }

    /// <summary>Moves to the next row of data.</summary>
    public bool Read()
    {
        if (!ReadFilled())
            return false;
        if (FirstEmptyLine == 0)
            FirstEmptyLine = _blankLine;
        if (!_layout.HasWidth(_cells.Count, _cells.Filled))
            return SkipFooter();
        if (_layout.Columns[0].Kind != CellKind.Number && IsTotal(_cells[0]))
            throw Refuse($"the row {TableException.Quote(_cells[0])} sums up the others. Remove it, or start it with #.");
        return true;
    }

    public ReadOnlySpan<char> Text(TableColumn column) => _cells[column.Index];

    /// <summary>The finite number in a cell of the current row, or NaN for a gap.</summary>
    public double Number(TableColumn column)
    {
        ReadOnlySpan<char> cell = _cells[column.Index];
        if (!WrittenNumber.TryParse(cell, out WrittenNumber number))
            return CellText.IsGap(cell) ? double.NaN : throw Refuse(column, "is not a finite number");
        if (column.Interpret(number, out double value) is string fault)
            throw Refuse(column, fault);
        return Math.Abs(value) <= double.MaxValue ? value : throw Refuse(column, "is too large for a double");
    }

    public TableException Refuse(FormattableString cause) => new(Name, Line, cause);

    public TableException Refuse(TableColumn column, string fault) =>
        Refuse($"{TableException.Quote(Text(column))} in {column} {fault}.");

    private static bool IsTotal(ReadOnlySpan<char> cell)
    {
        foreach (string total in Totals)
        {
            if (cell.Equals(total.AsSpan(), StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    private bool ReadFilled()
    {
        while (true)
        {
            ReadOnlyMemory<char> text;
            if (_head.Count > 0)
                (Line, text) = (_head.Peek().Line, _head.Dequeue().Text.AsMemory());
            else if (_lines.Read())
                (Line, text) = (_lines.Line, _lines.Current);
            else
                return false;

            if (Cells.IsComment(text.Span))
                continue;
            if (!_cells.Split(text).IsBlank)
                return true;
            if (_blankLine == 0)
                _blankLine = Line;
        }
    }

    /// <summary>Lines of words may end a table. Any other row of the wrong width is a fault.</summary>
    private bool SkipFooter()
    {
        TableException ragged = Refuse(
            $"the row has {(_cells.Count > Columns.Count ? _cells.Filled : _cells.Count)} cell(s), but the rows above have {Columns.Count}. If the line is a note, start it with #.");
        do
        {
            bool fits = _layout.HasWidth(_cells.Count, _cells.Filled);
            if (CellText.KindOf(_cells[0]) != CellKind.Text
                || (fits && Columns.Any(column => CellText.KindOf(Text(column)) == CellKind.Number)))
            {
                throw ragged;
            }

            if (!Columns[0].HoldsValues
                && Enumerable.Range(0, _cells.Count).Any(i => CellText.KindOf(_cells[i]) == CellKind.Number))
            {
                throw ragged;
            }
        }
        while (ReadFilled());
        return false;
    }
}
