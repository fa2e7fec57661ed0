namespace KernelGen.Tables;

/// <summary>
/// Streams the rows of a table as people save them. The layout is worked out from the first lines, and any later row
/// that breaks it is refused. Cells are parsed only when asked for.
/// </summary>
internal sealed class TableReader
{
    private readonly DataRows _rows;
    private readonly bool _isCurve;
    private Queue<SampleRow> _chosen = [];
    private Predicate<Row>? _filter;

    private TableReader(List<SampleRow> settings, Dialect dialect, IEnumerable<Row> rest, string name, bool isCurve, List<string> found)
    {
        // A curve is read in a build, which has no place for warnings. So what a recording is warned of, it is refused for.
        List<string>? warnings = isCurve ? null : found;
        var layout = new TableLayout(dialect, name, warnings);
        (Name, Separator, Columns, _isCurve) = (name, dialect.Separator, layout.Columns, isCurve);
        int headerEnd = layout.Above is [.., var last] ? last.Line : 0;
        _rows = new(dialect.All.Where(row => row.Line > headerEnd).Concat(rest).GetEnumerator(), layout, name, warnings);
        (Current, Warnings) = (layout.Data[0], found);
        Heading = [.. settings.Concat(dialect.All).TakeWhile(row => row.Line < Line).Where(row => !row.IsBlank)];
        TakeSample(layout.Data);
    }

    public string Name { get; }

    public char Separator { get; }

    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>The titles, settings and comments above the data.</summary>
    public IReadOnlyList<SampleRow> Heading { get; }

    /// <summary>The first rows of data, from which a caller may tell what the columns are for.</summary>
    public IReadOnlyList<SampleRow> Sample { get; private set; } = [];

    /// <summary>What has been assumed or left out so far.</summary>
    public List<string> Warnings { get; }

    /// <summary>The current row. It is valid until the next <see cref="Read"/>.</summary>
    public Row Current { get; private set; }

    /// <summary>The comments among the first lines of a text.</summary>
    public string[] Comments { get; private init; } = [];

    public int Line => Current.Line;

    /// <summary>The first empty line that was skipped between two rows, or 0.</summary>
    public int FirstEmptyLine => _rows.FirstEmptyLine;

    /// <param name="text">The decoded file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="isCurve">Whether the first of two columns would have to rise, and every row must be sound.</param>
    /// <param name="gaps">Further words for a gap.</param>
    /// <param name="isExcluded">Rows that <see cref="Filter"/> will leave out, and that must not shape the table.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static TableReader OfText(
        TextReader text, string name, bool isCurve = false, string[]? gaps = null, Predicate<Row>? isExcluded = null,
        CancellationToken cancellation = default)
    {
        List<string> warnings = [];
        var head = new TableHead(new LineReader(text, name, isCurve ? null : warnings, cancellation), gaps ?? []);
        Dialect dialect = head.Separator is char declared ? Dialect.Of(head, declared) : Dialect.Detect(head, name, isCurve);
        dialect = isExcluded is null ? dialect : dialect.Without(isExcluded);
        return new(head.Settings(dialect.Separator), dialect, head.Rest(dialect.Separator), name, isCurve, warnings)
        {
            Comments = head.Comments,
        };
    }

    /// <summary>Reads cells that have types, as a <see cref="TypedRow"/> takes them.</summary>
    public static TableReader OfCells(IEnumerator<object?[]> cells, string name, bool isCurve, string[] gaps)
    {
        var row = new TypedRow(gaps);
        List<SampleRow> head = [];
        for (int count = 0, size = 0; !TableHead.IsEnough(count, size) && cells.MoveNext();)
        {
            if (!row.Next(cells.Current).IsBlank || head is [.., { IsBlank: false }])
                head.Add(new(row));
            (count, size) = row.IsBlank ? (count, size) : (count + 1, size + 8 * row.Count);
        }

        return new([], Dialect.Of(head, '\t'), Rest(), name, isCurve, []);

        IEnumerable<Row> Rest()
        {
            while (cells.MoveNext())
                yield return row.Next(cells.Current);
        }
    }

    /// <summary>Leaves only the rows that pass a filter, and takes the sample from them. Call it before reading.</summary>
    public void Filter(Predicate<Row> filter)
    {
        _filter = filter;
        List<SampleRow> rows = [];
        for (int size = 0; !TableHead.IsEnough(rows.Count, size) && Read(); size += rows[rows.Count - 1].Text.Length)
            rows.Add(Current as SampleRow ?? new(Current));
        _chosen = new(rows);
        TakeSample(rows);
    }

    /// <summary>Moves to the next row of data.</summary>
    public bool Read()
    {
        Row? row = _chosen.Count > 0 ? _chosen.Dequeue() : _rows.Next(_filter);
        while (row is not null && _filter?.Invoke(row) == false)
            row = _rows.Next(_filter);
        Current = row ?? Current;
        return row is not null;
    }

    public ReadOnlySpan<char> Text(TableColumn column) => Current[column.Index];

    /// <summary>The finite number in a cell of the current row, or NaN for a gap.</summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="mayHaveGaps">Whether the caller can use a gap, so that a refusal may advise --missing.</param>
    public double Number(TableColumn column, bool mayHaveGaps = true)
    {
        if (Current.Typed(column.Index) is double typed && !double.IsInfinity(typed))
            return typed;
        if (!WrittenNumber.TryParse(Text(column), out WrittenNumber number))
            return NoNumber(column, mayHaveGaps);
        if (number.IsPercent && _isCurve)
            throw Refuse(column, "is a percentage, which a curve cannot have. Write 50% as 0.5");
        if (column.Interpret(number, out double value) is string fault)
            return CellText.IsGap(Text(column), Current.Gaps) ? double.NaN : throw Refuse(column, fault);
        return Math.Abs(value) <= double.MaxValue ? value : throw Refuse(column, "is too large for a double");
    }

    /// <inheritdoc cref="ColumnNames.Find"/>
    public TableColumn Find(string wanted) => ColumnNames.Find(Columns, Name, wanted);

    public TableException Refuse(FormattableString cause) => new(Name, Line, cause);

    public TableException Refuse(TableColumn column, string fault) =>
        Refuse($"{TableException.Quote(Text(column))} in {column} {fault}.");

    private double NoNumber(TableColumn column, bool mayHaveGaps)
    {
        // Above the data, a run of dashes is a rule. Here it can only be a gap.
        if (CellText.IsGap(Text(column), Current.Gaps) || Text(column).TrimStart('-').IsEmpty)
            return double.NaN;

        if (Text(column) is ['(', .., ')'] or [.., '-'] && WrittenNumber.TryParse(Text(column).Trim("()-".AsSpan()), out _))
            throw Refuse(column, "is not a finite number. If it is negative, save the file with a minus in front of such numbers");

        // Digits in a column with no number that can be read are values in an unknown form.
        bool mayBeGap = mayHaveGaps && !_isCurve && Current.KindAt(column.Index) != CellKind.Stamp
            && (column.FirstNumbers.Count > 0 || !Text(column).ToString().Any(char.IsDigit));
        string advice = mayBeGap ? $". If it stands for a gap, give --missing {TableException.Quote(Text(column))}" : "";
        throw Refuse(column, "is not a finite number" + advice);
    }

    private void TakeSample(List<SampleRow> rows)
    {
        Sample = rows;
        foreach (TableColumn column in Columns.Where(column => column.Kind == CellKind.Number))
        {
            column.FirstNumbers.Clear();
            column.FirstNumbers.AddRange(rows.Select(row => row.NumberAt(column.Index)).OfType<double>());
        }
    }
}
