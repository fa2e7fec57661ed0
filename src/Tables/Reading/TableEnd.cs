namespace KernelGen.Tables;

/// <summary>Tells the rows of a table from what may end it: a summary, or a last line that was cut off.</summary>
internal sealed class TableEnd(TableLayout layout)
{
    private const int FewestRowsToCompare = 5;

    private static readonly string[] Totals = ["total", "totals", "sum", "mean", "average"];
    private static readonly string[] Statistics =
    [
        "avg", "min", "minimum", "max", "maximum", "median", "count", "sd", "std", "stdev", "stddev", "variance", "grand",
        "summary", "summe", "mittelwert",
    ];

    /// <summary>In a first column of labels, a word like "max" may be one of them.</summary>
    private readonly string[] _labels =
    [
        .. layout.Data.Select(row => row.Cells[0]).Where(label => IsSummaryLabel(label.AsSpan()))
            .GroupBy(label => label).Where(same => same.Count() > 2).Select(same => same.Key),
    ];

    public static bool IsTotal(Row row) => CellText.IsAmong(row[0], Totals);

    /// <summary>Whether a row is unlike the table's. It starts a summary if no data follow it.</summary>
    public bool MayStartSummary(Row row, bool followsBlank)
    {
        if (!layout.HasWidth(row))
            return true;
        int lead = layout.Lead.Index;
        bool hasLead = row.Typed(lead) is not null
            || row[lead] is [>= '0' and <= '9', ..] or ['-' or '+', >= '0' and <= '9', ..];
        if (hasLead && lead == 0)
            return false;
        if (row.Typed(0) is null && IsSummaryLabel(row[0]) && !CellText.IsAmong(row[0], _labels))
            return true;
        return !hasLead && row.KindAt(lead) switch
        {
            CellKind.Empty => layout.Key is not null,
            CellKind.Text => layout.Key is not null || followsBlank
                || (!layout.HasValue(row) && (row.Filled > 1 || row.Text.Trim().Contains(' '))),
            _ => false,
        };
    }

    /// <summary>Whether a row says again what the header said, as where a logger was restarted.</summary>
    public bool RepeatsHeader(Row row) =>
        layout.Above.Exists(title => title.IsWords && layout.HasWidth(title) && title.Text == row.Text);

    /// <summary>
    /// Whether a last line with no line end is shorter than the writer of the other rows would have made it.
    /// </summary>
    public bool IsCutOff(Row row)
    {
        List<SampleRow> whole = layout.Data.FindAll(other => !other.IsUnended);
        if (whole.Count == 0 || row.Filled > layout.Columns.Length || row.Filled == 0)
            return false;
        if (whole.TrueForAll(other => row.Filled < other.Filled && row.Count <= other.Count))
            return row.Count < whole[0].Count || whole.Count >= FewestRowsToCompare;

        int last = row.Filled - 1;
        CellKind kind = layout.Columns[last].Kind;
        string[] others = [.. whole.Where(other => other.KindAt(last) == kind).Select(other => Unsigned(other.Cells[last]))];
        string cell = Unsigned(row[last].ToString());
        if (row.Count > row.Filled || row.IsQuoted(last) || others.Length < FewestRowsToCompare
            || !layout.Columns[last].HoldsValues)
        {
            return false;
        }

        if (cell.Length == 0)
            return whole.TrueForAll(other => other.CellAt(last) != "-");
        if (!Stamp.IsDigit(cell[0]) && cell[0] != '"')
            return false;
        if (row.KindAt(last) != kind || !Stamp.IsDigit(cell[cell.Length - 1]))
            return Array.Exists(others, other => other.Length > cell.Length && Stamp.IsDigit(other[other.Length - 1]));

        // A fixed format shows a cut anywhere after the mark. Others show only digits that are missing before it.
        return Array.TrueForAll(others, other => Tail(other) == Tail(others[0]) && Tail(other) > Tail(cell))
            || (others.Length >= 4 * FewestRowsToCompare && Array.TrueForAll(
                others, other => (Tail(cell) == 0 && other.Length - Tail(other) > cell.Length)
                    || other.Length > cell.Length + 3));
    }

    private static string Unsigned(string cell) => cell.TrimStart('-', '+', '−');

    /// <summary>The length of a number from its decimal mark on.</summary>
    private static int Tail(string number) =>
        number.LastIndexOfAny(['.', ',']) is int mark and >= 0 ? number.Length - mark : 0;

    private static bool IsSummaryLabel(ReadOnlySpan<char> cell)
    {
        int letters = 0;
        while (letters < cell.Length && char.IsLetter(cell[letters]))
            letters++;
        return letters > 1 && cell.Slice(letters) is [] or [' ' or ':' or '.', ..]
            && (CellText.IsAmong(cell.Slice(0, letters), Totals) || CellText.IsAmong(cell.Slice(0, letters), Statistics));
    }
}
