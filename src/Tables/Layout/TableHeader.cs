using System.Globalization;

namespace KernelGen.Tables;

/// <summary>Reads the lines above the data: names the columns, and makes sure that no row of data is among them.</summary>
internal sealed class TableHeader(TableLayout layout, Dialect dialect, string name)
{
    private const int MostTitleLines = 4;
    private const string IfTitle = "If the line is a title, start it with #.";

    private static readonly string[] ValueTitles =
        ["value", "values", "mu", "c", "kernel", "correlation", "covariance", "autocovariance", "acf", "spectrum"];

    private readonly TableColumn[] _columns = layout.Columns;
    private readonly List<SampleRow> _above = layout.Above;
    private readonly SampleRow _first = layout.Data[0];

    /// <summary>The columns up to the last that is not empty.</summary>
    private int Used => Array.FindLastIndex(_columns, column => column.Kind != CellKind.Empty) + 1;

    /// <summary>Whether a row is ",0,1", which pandas writes above an index and columns without names.</summary>
    public static bool IsPandasDefault(SampleRow row, SampleRow next) =>
        row.Count > 1 && row.Cells[0].Length == 0 && next.CellAt(0).Length > 0
        && row.Cells.Skip(1).Select((cell, i) => cell == i.ToString(CultureInfo.InvariantCulture)).All(same => same);

    public void Read(List<string>? warnings)
    {
        CheckForLostRows(warnings);
        bool counts = _columns.Length > 1 && CountsRows();
        List<TitleLine> lines = PlainTitles(counts);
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

    private static bool QuotesOnlyFirst(SampleRow row) =>
        row.IsQuoted(0) && !row.Text.TrimEnd().EndsWith("\"", StringComparison.Ordinal);

    /// <summary>
    /// The lines just above the data that have a title for each column, from the top. Settings may stand among them.
    /// </summary>
    private List<TitleLine> PlainTitles(bool counts)
    {
        List<TitleLine> lines = [];
        int wordLines = 0;
        foreach (SampleRow row in Enumerable.Reverse(_above).Where(row => row.Text.Any(char.IsLetterOrDigit)))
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
                if (row == _above.FindLast(other => other.Text.Any(char.IsLetterOrDigit)) && row.IsWords && isHeader)
                    throw Refuse(row, $"the header has {row.Filled} titles, but the rows have {_columns.Length} cells.");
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
                || _above.Exists(other => other.Line - row.Line is 0 or 1 && other.Has(CellKind.Number, Used)));
        if (hasSettings && row.Filled > _columns.Length)
            return [.. row.Cells.Take(Used)];
        if (counts && row.Count == _columns.Length - 1 && row.Count < Used
            && (row.IsQuoted(0) || (row.Count > 1 && row.Score == 0)))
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

    /// <summary>
    /// A first row with a bad or missing cell must not pass for a title in silence, nor a whole table for a preamble.
    /// </summary>
    private void CheckForLostRows(List<string>? warnings)
    {
        int lastWords = _above.FindLastIndex(row => row.IsWords && !row.Has(CellKind.Mangled));
        if (_columns.Length == 1 && _above is [.., { Count: 1 } title, { Count: 1, IsWords: true } word]
            && word.Line == title.Line + 1 && CellText.IsAmong(title[0], ValueTitles)
            && word.Cells[0].Length > 2 && TitleLine.IsName(word.Cells[0]) && !CellText.IsAmong(word[0], ValueTitles))
        {
            throw Refuse(word, $"{TableException.Quote(word.Cells[0])} is not a number. {IfTitle}");
        }

        List<SampleRow> doubtful = [];
        for (int i = 0, run = 0; i < _above.Count; i++)
        {
            SampleRow row = _above[i];
            run = row.Score == 1 ? run + 1 : 0;
            if (run == 3 && i < lastWords)
                throw Refuse(_first, $"a second table starts here, after one on line {_above[i - 2].Line}. Keep only one.");
            bool isDoubtful = i <= lastWords
                ? layout.IsData(row) && layout.HasValue(row)
                : ResemblesData(row) && !IsPandasDefault(row, _first);
            if (!isDoubtful)
                continue;
            doubtful.Add(row);

            // A capture may begin in the middle of a line.
            bool isCutOff = _above.Count == 1 && row.Line == 1 && row.Count < _columns.Length;
            if (i <= lastWords || (warnings is not null && (isCutOff || row.KindAt(layout.Lead.Index) == CellKind.Text)))
                continue;

            TableColumn? spoiled = Array.Find(
                _columns, column => column.HoldsValues && row.KindAt(column.Index) is CellKind.Text or CellKind.Mangled);
            if (row.Count != _columns.Length || spoiled is null)
                throw Refuse(row, $"the row has {row.Count} cell(s), but the rows below have {_columns.Length}. {IfTitle}");
            string wanted = spoiled.Kind == CellKind.Stamp ? "date" : "number";
            throw Refuse(row, $"{TableException.Quote(row.Cells[spoiled.Index])} in {spoiled} is not a {wanted}. {IfTitle}");
        }

        if (doubtful is [.., var last])
        {
            warnings?.Add(FormattableString.Invariant(
                $"The data were taken to start on line {_first.Line}, and {TableException.Quote(last.Text.Trim())} on line {last.Line} for titles or settings."));
        }
    }

    private TableException Refuse(SampleRow row, FormattableString cause) => new(name, row.Line, cause);

    private bool ResemblesData(SampleRow row)
    {
        int mangled = row.Kinds.Count(kind => kind == CellKind.Mangled);
        if (row.Cells[0] is [.., ':' or '='])
            return false;
        if (row.Count != _columns.Length)
        {
            return 2 * (row.Kinds.Count(kind => kind == CellKind.Number) + mangled) > row.Filled
                || (_columns[0].Kind == CellKind.Stamp && row.Kinds[0] == CellKind.Stamp);
        }

        if (_columns.Length == 1)
            return mangled > 0;

        // Titles may be numbers, as in "time,10,20" for heights.
        if (row.Kinds[0] == CellKind.Text && CellText.NamesTime(row.Cells[0]))
            return false;
        return Array.Exists(
            _columns, column => column.HoldsValues && row.Kinds[column.Index] is CellKind.Number or CellKind.Stamp)
            || (mangled > 0 && !row.Text.Any(char.IsLetter));
    }
}
