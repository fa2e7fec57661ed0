using System.Globalization;

namespace KernelGen.Tables;

/// <summary>Names the columns from the lines above the data.</summary>
internal sealed class TableHeader(TableLayout layout, Dialect dialect, string name)
{
    private const int MostTitleLines = 4;

    private readonly TableColumn[] _columns = layout.Columns;
    private readonly SampleRow _first = layout.Data[0];

    /// <summary>The columns up to the last that is not empty.</summary>
    private int Used => Array.FindLastIndex(_columns, column => column.Kind != CellKind.Empty) + 1;

    /// <summary>Whether a row is ",0,1", which pandas writes above an index and columns without names.</summary>
    public static bool IsPandasDefault(SampleRow row, SampleRow next) =>
        row.Count > 1 && row.Cells[0].Length == 0 && next.CellAt(0).Length > 0
        && row.Cells.Skip(1).Select((cell, i) => cell == i.ToString(CultureInfo.InvariantCulture)).All(same => same);

    /// <param name="above">The rows that may hold titles.</param>
    /// <param name="warnings">Takes what was assumed. Where it is null, such a file is refused.</param>
    public void Read(List<SampleRow> above, List<string>? warnings)
    {
        bool counts = _columns.Length > 1 && CountsRows();
        List<TitleLine> lines = PlainTitles(above, counts, warnings);
        if (lines.TrueForAll(line => line.IsMostlyUnits))
        {
            int below = lines.Count > 0 ? lines[0].Line : _first.Line;
            IEnumerable<SampleRow> comments = dialect.All.Where(row => row.Line < below && !row.IsBlank).Reverse()
                .TakeWhile(row => row.Comment != Comment.None);
            lines.InsertRange(0, CommentTitles.Read([.. comments], _columns, dialect.Separator));
        }

        foreach (TitleLine line in TitleLine.NamesFirst(lines, layout))
        {
            foreach (TableColumn column in _columns.Where(column => line[column.Index].Length > 0))
                column.Titles.Add(line[column.Index]);
        }

        bool unnamed = lines.Count > 0
            ? _columns[0].Name is "" or "Unnamed: 0" or "rownames" or "row.names"
            : QuotesOnlyFirst(_first);
        _columns[0].IsRowNumbers = counts && unnamed;
    }

    private static int Indent(SampleRow row) => row.Text.Length - row.Text.TrimStart().Length;

    private static bool QuotesOnlyFirst(SampleRow row) =>
        row.IsQuoted(0) && !row.Text.TrimEnd().EndsWith("\"", StringComparison.Ordinal);

    /// <summary>
    /// The lines just above the data that have a title for each column, from the top. Settings may stand among them.
    /// </summary>
    private List<TitleLine> PlainTitles(List<SampleRow> above, bool counts, List<string>? warnings)
    {
        List<TitleLine> lines = [];
        int wordLines = 0;
        foreach (SampleRow row in Enumerable.Reverse(above).Where(row => row.Text.Any(char.IsLetterOrDigit)))
        {
            bool isSetting = _columns.Length > 1 && row.Score > 0 && row.KindAt(0) == CellKind.Text;
            if (TitlesOf(row, counts) is { } titles)
            {
                bool isApart = lines.Count > 0 && dialect.All.Exists(
                    other => other is { IsBlank: true, Comment: Comment.None } && other.Line > row.Line
                        && other.Line < lines[lines.Count - 1].Line);
                lines.Insert(0, new(row.Line, titles, isApart));
            }
            else if (!isSetting || lines.Exists(line => !line.IsMostlyUnits && !line.HasValues))
            {
                // A comma with a space after it is prose.
                bool isHeader = dialect.Separator != TextRow.Spaces && row.Filled > 1
                    && !row.Text.Contains(dialect.Separator + " ");
                if (row != above.FindLast(other => other.Text.Any(char.IsLetterOrDigit)) || !row.IsWords || !isHeader)
                    break;

                // Below other keywords and their values, it is one more of them, unless it names the time.
                if (warnings is null || CellText.NamesTime(row.Cells[0]) || above.Count(Preamble.IsKeywordRow) < 3)
                    throw new TableException(name, row.Line, $"the header has {row.Filled} titles, but the rows have {_columns.Length} cells.");
                warnings.Add(FormattableString.Invariant($"Line {row.Line} was taken for a setting, since it does not have a title for each column."));
                break;
            }

            if (!isSetting && ++wordLines == MostTitleLines)
                break;
        }

        return lines;
    }

    private string[]? TitlesOf(SampleRow row, bool counts)
    {
        // Settings may stand to the right of the titles. LabVIEW titles a last column that its rows leave out.
        bool hasSettings = row.Filled > Used && dialect.Separator is not (TextRow.Spaces or TextRow.None)
            && (row.CellAt(Used) is "" or "Comment"
                || layout.Above.Exists(other => other.Line - row.Line is 0 or 1 && other.Has(CellKind.Number, Used)));
        if (hasSettings && row.Filled > _columns.Length)
            return [.. row.Cells.Take(Used)];

        // The first column has no title if it numbers the rows, or if there are only spaces above it.
        bool startsAfterFirstCell = dialect.Separator == TextRow.Spaces && row.IsWords && !CellText.NamesTime(row.Cells[0])
            && (row.Text[0] == '\t' || Indent(row) >= Indent(_first) + _first.Cells[0].Length);
        if (row.Count == _columns.Length - 1 && row.Count < Used
            && (startsAfterFirstCell || (counts && (row.IsQuoted(0) || (row.Count > 1 && row.Score == 0)))))
        {
            return ["", .. row.Cells];
        }

        return TitleLine.Fit(row, _columns, dialect.Separator);
    }

    /// <summary>Whether the first column counts from 0 or 1, or rises in quotes as in a subset that R wrote.</summary>
    private bool CountsRows()
    {
        long previous = -1;
        foreach (SampleRow row in layout.Data)
        {
            if (!long.TryParse(row.CellAt(0), NumberStyles.None, CultureInfo.InvariantCulture, out long number))
                return false;
            if (!(number == previous + 1 || (previous < 0 && number == 1) || (number > previous && QuotesOnlyFirst(row))))
                return false;
            previous = number;
        }

        return true;
    }
}
