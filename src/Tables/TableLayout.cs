namespace KernelGen.Tables;

/// <summary>Where the data of a file start, and what its columns are.</summary>
internal sealed class TableLayout
{
    private readonly string _name;
    private readonly int _leastWidth;

    public TableLayout(TableHead head, Dialect dialect, string name)
    {
        _name = name;
        List<SampleRow> rows = dialect.Rows;
        if (rows.Count == 0)
            throw new TableException(name, 0, $"the file is empty, or has only comments.");
        if (dialect.Width > Cells.MostColumns)
            throw new TableException(name, 0, $"the table has more than the limit of {Cells.MostColumns:N0} columns.");
        if (dialect.Score == 0)
            throw NoNumbers(rows);

        List<SampleRow> typical = rows.FindAll(row => row.Width == dialect.Width && row.Score > 0);
        Columns = [.. Enumerable.Range(0, dialect.Width).Select(index => new TableColumn(index, KindOf(typical, index)))];
        _leastWidth = Array.FindLastIndex(Columns, column => column.HoldsValues) + 1;

        // Rows of gaps are data only if they lead up to the first value.
        int start = rows.FindIndex(
            row => IsData(row) && Array.Exists(row.Kinds, kind => kind is CellKind.Number or CellKind.Stamp));
        if (start < 0)
            throw NoNumbers(rows);
        while (start > 0 && IsData(rows[start - 1]))
            start--;
        if (start + 1 < rows.Count && IsData(rows[start + 1]) && TableHeader.IsPandasDefault(rows[start], rows[start + 1]))
            start++;

        FirstLine = rows[start].Line;
        List<SampleRow> data = [.. rows.Skip(start).Where(IsData)];
        new TableHeader(Columns, dialect.Separator, name).Read(rows.GetRange(0, start), data, head);
        LearnSpelling(data, dialect.Separator);
    }

    public TableColumn[] Columns { get; }

    public int FirstLine { get; }

    /// <summary>Whether a row has the table's width. Trailing separators and remarks may come and go.</summary>
    public bool HasWidth(int count, int filled) => count >= _leastWidth && filled <= Columns.Length;

    /// <summary>A few numbers make a column numeric, so that its other cells are refused and not passed over.</summary>
    private static CellKind KindOf(List<SampleRow> rows, int index)
    {
        int Count(CellKind kind) => rows.Count(row => row.Kinds[index] == kind);

        int numbers = Count(CellKind.Number) + Count(CellKind.Mangled);
        int stamps = Count(CellKind.Stamp), words = Count(CellKind.Text);
        if (3 * Math.Max(numbers, stamps) < words)
            return CellKind.Text;
        return stamps > numbers ? CellKind.Stamp : numbers > 0 ? CellKind.Number : CellKind.Empty;
    }

    private bool IsData(SampleRow row) =>
        HasWidth(row.Width, row.Filled)
        && Array.TrueForAll(Columns, column => !column.HoldsValues || row.KindAt(column.Index) != CellKind.Text)
        && (row.Filled == 0 || Array.Exists(Columns, column =>
            column.HoldsValues && (row.KindAt(column.Index) == column.Kind || row.KindAt(column.Index) == CellKind.Gap)));

    private void LearnSpelling(List<SampleRow> data, char separator)
    {
        foreach (TableColumn column in Columns.Where(column => column.Kind == CellKind.Number))
        {
            foreach (SampleRow row in data)
            {
                if (!WrittenNumber.TryParse(row.CellAt(column.Index).AsSpan(), out WrittenNumber number))
                    continue;
                column.Learn(number);
                column.FirstNumbers.Add(number.Value);
            }
        }

        bool points = Array.Exists(Columns, column => column.Mark == '.');
        bool commas = Array.Exists(Columns, column => column.Mark == ',');
        foreach (TableColumn column in Columns)
            column.UsualMark = points ? '.' : commas ? ',' : '\0';

        // Semicolons are what spreadsheets write where the comma is decimal.
        IEnumerable<string> numbers = data.SelectMany(row => row.Cells.Where((_, i) => row.Kinds[i] == CellKind.Number));
        if (separator == ';' && !points && !numbers.Any(cell => cell.Contains('.')))
            Array.ForEach(Columns, column => column.UsualMark = ',');
    }

    private TableException NoNumbers(List<SampleRow> rows)
    {
        SampleRow last = rows[rows.Count - 1];
        return new(
            _name, last.Line, $"no row of numbers was found; this line reads {TableException.Quote(last.Text.Trim())}.");
    }
}
