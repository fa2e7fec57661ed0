namespace KernelGen.Tables;

/// <summary>Where the data of a file start, and what its columns are.</summary>
internal sealed class TableLayout
{
    /// <summary>The rows that settings, or a small table, may take above or beside the data.</summary>
    public const int MostSettings = 100;

    private readonly int _leastWidth;
    private readonly bool _allowsRemarks;

    /// <param name="dialect">The first rows.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="warnings">Takes what was assumed. Where it is null, such a file is refused.</param>
    public TableLayout(Dialect dialect, string name, List<string>? warnings)
    {
        List<SampleRow> rows = dialect.Rows;
        if (rows.Count == 0)
            throw new TableException(name, 0, $"the file is empty, or has only comments.");
        if (dialect.Width > Row.MostColumns)
            throw new TableException(name, 0, $"the table has more than the limit of {Row.MostColumns:N0} columns.");

        List<SampleRow> typical = rows.FindAll(row => row.Count == dialect.Width && row.Score > 0);
        Columns = [.. Enumerable.Range(0, dialect.Width).Select(index => new TableColumn(index, KindOf(typical, index)))];
        TableColumn[] values = Array.FindAll(Columns, column => column.HoldsValues);
        _leastWidth = values.Length > 0 ? values[values.Length - 1].Index + 1 : throw NoNumbers(rows, name);
        _allowsRemarks = dialect.Separator != TextRow.Spaces;
        Key = Columns.Length > 1 ? Array.Find(values, column => IsKey(typical, column)) : null;
        Lead = Key ?? values[0];

        int start = FindStart(rows, allowsTableAbove: warnings is not null && Columns.Length > 1) ?? throw NoNumbers(rows, name);
        Above = rows.GetRange(0, start);
        Data = [.. rows.Skip(start).Where((row, i) => i == 0 || IsData(row))];
        new TableHeader(this, dialect, name).Read(new Preamble(this, name, warnings).Check(), warnings);
        LearnSpelling(dialect.Separator);
    }

    public TableColumn[] Columns { get; }

    /// <summary>The first column that runs one way, as time does. A row with no value there is no row of data.</summary>
    public TableColumn? Key { get; }

    /// <summary>The key, or the first column of values where there is none.</summary>
    public TableColumn Lead { get; }

    /// <summary>The rows above the data, without comments.</summary>
    public List<SampleRow> Above { get; }

    /// <summary>The first rows of data.</summary>
    public List<SampleRow> Data { get; }

    /// <summary>
    /// Whether a row has the table's width. Trailing separators, and remarks or settings, may come and go.
    /// </summary>
    public bool HasWidth(Row row)
    {
        int extra = Columns.Length;
        if (row.Filled <= extra)
            return row.Count >= _leastWidth;
        while (row.KindAt(extra) == CellKind.Empty)
            extra++;
        return _allowsRemarks && row.KindAt(extra) == CellKind.Text
            && (row.KindAt(extra - 1) == CellKind.Empty || Columns[extra - 1].HoldsValues);
    }

    /// <summary>A row of data may have words among its values, since only the columns in use need be numbers.</summary>
    public bool IsData(Row row) => HasWidth(row) && row.KindAt(Lead.Index) != CellKind.Text
        && (HasValue(row)
            || (Key is null && Array.TrueForAll(Columns, column => !column.HoldsValues || IsGap(row, column))));

    public bool HasValue(Row row) =>
        Array.Exists(Columns, column => column.HoldsValues && row.KindAt(column.Index) == column.Kind);

    public bool HasWordForValue(Row row) =>
        Array.Exists(Columns, column => column.HoldsValues && row.KindAt(column.Index) == CellKind.Text);

    private static bool IsGap(Row row, TableColumn column) => row.KindAt(column.Index) is CellKind.Gap or CellKind.Empty;

    /// <summary>A few numbers make a column numeric, so that its other cells are refused and not passed over.</summary>
    private static CellKind KindOf(List<SampleRow> rows, int index)
    {
        int Count(CellKind kind) => rows.Count(row => row.Kinds[index] == kind);

        int numbers = Count(CellKind.Number), stamps = Count(CellKind.Stamp), mangled = Count(CellKind.Mangled);
        if (3 * (Math.Max(numbers, stamps) + mangled) < Count(CellKind.Text) || HoldsSettings(rows, index))
            return CellKind.Text;
        return stamps > numbers ? CellKind.Stamp : numbers + mangled > 0 ? CellKind.Number : CellKind.Empty;
    }

    /// <summary>Oscilloscopes write labels and their values beside the first rows.</summary>
    private static bool HoldsSettings(List<SampleRow> rows, int index)
    {
        bool EndsEarly(int column) =>
            rows.FindLastIndex(row => row.Kinds[column] != CellKind.Empty) is int last and >= 0 and < MostSettings
            && last + 1 < 0.9 * rows.Count;

        return index > 0 && EndsEarly(index) && EndsEarly(index - 1)
            && rows.TrueForAll(row => row.Kinds[index] == CellKind.Empty || row.Kinds[index - 1] == CellKind.Text);
    }

    private static bool IsKey(List<SampleRow> rows, TableColumn column)
    {
        double[] numbers = [.. rows.Select(row => row.NumberAt(column.Index)).OfType<double>()];
        int rises = 0, falls = 0;
        for (int i = 1; i < numbers.Length; i++)
            (rises, falls) = (rises + (numbers[i] > numbers[i - 1] ? 1 : 0), falls + (numbers[i] < numbers[i - 1] ? 1 : 0));
        return (column.Kind == CellKind.Stamp && 2 * rows.Count(row => row.Kinds[column.Index] == CellKind.Empty) < rows.Count)
            || (Math.Max(rises, falls) > 1 + 10 * Math.Min(rises, falls)
                && !rows.Skip(rows.Count / 4).Take(rows.Count / 2).Any(row => IsGap(row, column)));
    }

    private static TableException NoNumbers(List<SampleRow> rows, string name)
    {
        SampleRow last = rows[rows.Count - 1];
        return new(
            name, last.Line, $"no row of numbers was found; this line reads {TableException.Quote(last.Text.Trim())}.");
    }

    /// <summary>The data start at the first flawless row, or at the rows with gaps and words that lead up to it.</summary>
    private int? FindStart(List<SampleRow> rows, bool allowsTableAbove)
    {
        bool IsFlawless(SampleRow row) => IsData(row) && HasValue(row) && !HasWordForValue(row);
        bool IsHeader(SampleRow row) => row.IsWords && HasWidth(row) && row.Filled >= _leastWidth;

        // Settings and small tables can look like rows, but they stand above the header. That names the time, or follows an
        // empty line. A header that only repeats another starts no table.
        int[] headers =
        [
            .. Enumerable.Range(0, Math.Min(MostSettings, rows.Count / 2))
                .Where(i => IsHeader(rows[i]) && (CellText.NamesTime(rows[i].CellAt(Lead.Index))
                    || (allowsTableAbove && i > 0 && rows[i].Line > rows[i - 1].Line + 1 && !rows[i].Has(CellKind.Gap))))
                .GroupBy(i => rows[i].Text, (_, same) => same.First()),
        ];
        int header = headers.Length == 0 ? -1 : headers[allowsTableAbove ? headers.Length - 1 : 0];
        int start = rows.FindIndex(header + 1, IsFlawless);
        start = start < 0 ? rows.FindIndex(row => IsData(row) && HasValue(row)) : start;
        if (start < 0)
            return null;

        // Without a key, a word in the first column is a flaw like any other, if a header stands above it.
        int firstHeader = Key is null ? rows.FindIndex(IsHeader) : -1;
        bool HasLeadingWord(int i) => firstHeader >= 0 && i > firstHeader && HasWidth(rows[i]) && HasValue(rows[i]);

        // Nothing but dashes is a rule below the titles, or says that there are no units.
        bool IsRule(SampleRow row) => row.Count > 1 && row.Cells.All(cell => cell == "-");

        while (start > 0 && !IsRule(rows[start - 1]) && (IsData(rows[start - 1]) || HasLeadingWord(start - 1)))
            start--;
        return start + 1 < rows.Count && IsData(rows[start + 1]) && TableHeader.IsPandasDefault(rows[start], rows[start + 1])
            ? start + 1
            : start;
    }

    private void LearnSpelling(char separator)
    {
        bool hasPoints = false;
        foreach (TableColumn column in Columns.Where(column => column.Kind == CellKind.Number))
        {
            foreach (SampleRow row in Data)
            {
                if (!WrittenNumber.TryParse(row[column.Index], out WrittenNumber number))
                    continue;
                hasPoints |= row.Cells[column.Index].Contains('.');
                if (row.Typed(column.Index) is null)
                    column.Learn(number);
                else
                    column.Digits = column.Digits.Max(number.Digits with { Significant = 99 });
            }
        }

        // Semicolons are what spreadsheets write where the comma is decimal.
        bool points = Array.Exists(Columns, column => column.Mark == '.');
        bool commas = Array.Exists(Columns, column => column.Mark == ',') || (separator == ';' && !hasPoints);
        foreach (TableColumn column in Columns)
            column.UsualMark = points ? '.' : commas ? ',' : '\0';
    }
}
