using static System.FormattableString;

namespace KernelGen.Tables;

/// <summary>Picks the rows of data from all rows below the header. None is left out in silence.</summary>
/// <param name="rows">The rows below the header.</param>
/// <param name="layout">What a row of data looks like.</param>
/// <param name="name">The file's name, for messages.</param>
/// <param name="warnings">Takes what was left out. Where it is null, only comments and words may be.</param>
internal sealed class DataRows(IEnumerator<Row> rows, TableLayout layout, string name, List<string>? warnings)
{
    private const int LongestSummary = 1000;

    private readonly TableEnd _end = new(layout);
    private Queue<Row> _ahead = [];
    private int _firstBlankLine;
    private bool _followsBlank;
    private bool _hasWarnedOfComments;

    /// <summary>The first empty line that was skipped between two rows, or 0.</summary>
    public int FirstEmptyLine { get; private set; }

    /// <param name="filter">What --where asks for. A row that fails it need not have the table's width.</param>
    public Row? Next(Predicate<Row>? filter)
    {
        // Rows that were read ahead are known to have data below them.
        for (bool isAhead = _ahead.Count > 0; (isAhead ? _ahead.Dequeue() : NextFilled()) is { } row; isAhead = _ahead.Count > 0)
        {
            bool isOdd = _end.MayStartSummary(row, _followsBlank);
            if (row.IsUnended && warnings is not null && !(isOdd && row.KindAt(0) == CellKind.Text) && _end.IsCutOff(row))
                return CutOff(row);
            if (isOdd && (_end.RepeatsHeader(row) || (!layout.HasWidth(row) && row.Filled > 1 && filter?.Invoke(row) == false)))
                continue;
            if (isOdd && !isAhead && (warnings is not null || !layout.HasWidth(row)) && EndsTable(row = new SampleRow(row)))
                return null;
            if (isOdd && !layout.HasWidth(row))
                throw SecondRun(row) ?? Ragged(row);
            if (isOdd && TableEnd.IsTotal(row))
                throw new TableException(name, row.Line, $"the row {TableException.Quote(row[0])} sums up the others. Remove it, or start it with #.");
            FirstEmptyLine = _firstBlankLine;
            return row;
        }

        return null;
    }

    private Row? NextFilled()
    {
        for (_followsBlank = false; rows.MoveNext();)
        {
            Row row = rows.Current;
            if (row.Comment != Comment.None ? IsRowAfterAll(row) : !row.IsBlank)
                return row;
            if (row.Comment == Comment.None && row.Line > layout.Data[0].Line)
                (_followsBlank, _firstBlankLine) = (true, _firstBlankLine == 0 ? row.Line : _firstBlankLine);
        }

        return null;
    }

    private bool IsRowAfterAll(Row comment)
    {
        if (!layout.HasWidth(comment) || !layout.HasValue(comment))
            return false;
        if (comment.Comment == Comment.UnlessItFits && layout.Lead.Index > 0)
            return layout.IsData(comment);
        if (!_hasWarnedOfComments && comment.Line > layout.Data[0].Line
            && (comment.Comment == Comment.UnlessItFits || !layout.HasWordForValue(comment)))
        {
            warnings?.Add(Invariant($"Comments that look like rows were skipped, the first on line {comment.Line}."));
            _hasWarnedOfComments = true;
        }

        return false;
    }

    /// <summary>Reads ahead, to see whether the table goes on below an odd row.</summary>
    private bool EndsTable(Row first)
    {
        // Below an empty line, a summary may have a row or two of plain numbers.
        int allowed = _followsBlank && warnings is not null ? 2 : 0;
        bool hasValue = first.KindAt(layout.Lead.Index) == layout.Lead.Kind;
        bool isBrokenRow = hasValue && !layout.HasWidth(first)
            && (warnings is null || layout.Lead.Index > 0 || !first.Has(CellKind.Text) || first.Has(CellKind.Number, 1));
        List<SampleRow> below = [];
        for (int numeric = 0; NextFilled() is { } next;)
        {
            var row = new SampleRow(next);
            below.Add(row);
            numeric = row.Score == 1 ? numeric + 1 : 0;
            bool isData = warnings is null
                ? row.KindAt(0) != CellKind.Text || (layout.HasWidth(row) && layout.HasValue(row))
                : layout.IsData(row) && !_end.MayStartSummary(row, _followsBlank);
            if (isBrokenRow || (isData && allowed-- == 0) || numeric == 3 || below.Count == LongestSummary)
            {
                _ahead = new(below);
                return false;
            }
        }

        if (isBrokenRow && warnings is not null && first.Count < layout.Columns.Length)
            return CutOff(first) is null;
        if (isBrokenRow || (warnings is null && first.KindAt(0) != CellKind.Text))
            return false;
        if (first.IsUnended || below.Prepend(first).Any(row => row.Text.Any(char.IsDigit)))
        {
            warnings?.Add(Invariant(
                $"The table ends above {TableException.Quote(first.Text.Trim())} on line {first.Line}. The rest was taken for a summary."));
        }

        return true;
    }

    private Row? CutOff(Row row)
    {
        warnings?.Add(Invariant($"The last line, {row.Line}, seems cut off and was dropped: {TableException.Quote(row.Text.Trim())}."));
        return null;
    }

    private TableException? SecondRun(Row row) => _ahead.FirstOrDefault(_end.RepeatsHeader) is { } header
        ? new(name, row.Line, $"the file holds two runs or more: one ends here, and the next starts on line {header.Line}. Keep one, or join them by removing the lines between.")
        : null;

    private TableException Ragged(Row row) => new(
        name,
        row.Line,
        $"the row has {(row.Count > layout.Columns.Length ? row.Filled : row.Count)} cell(s), but the rows above have {layout.Columns.Length}. If the line is a note, start it with #.");
}
