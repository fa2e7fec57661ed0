using static System.FormattableString;

namespace KernelGen.Tables;

/// <summary>
/// Makes sure that no data are among the rows above the data. A first row with a bad or missing cell must not pass for a
/// title in silence, nor a whole table for settings.
/// </summary>
/// <param name="layout">Where the data start.</param>
/// <param name="name">The file's name, for messages.</param>
/// <param name="warnings">Takes what was assumed. Where it is null, such a file is refused.</param>
internal sealed class Preamble(TableLayout layout, string name, List<string>? warnings)
{
    private const int FewestRowsOfTable = 3;
    private const string IfTitle = "If the line is a title, start it with #.";

    private static readonly string[] ValueTitles =
        ["value", "values", "mu", "c", "kernel", "correlation", "covariance", "autocovariance", "acf", "spectrum"];

    private readonly TableColumn[] _columns = layout.Columns;
    private readonly List<SampleRow> _above = layout.Above;
    private readonly SampleRow _first = layout.Data[0];

    /// <summary>Whether a row is a word and its values, such as "LOCATION,Northfield,50.1,8.2".</summary>
    public static bool IsKeywordRow(SampleRow row) => row.Filled > 1 && row.Kinds[0] == CellKind.Text;

    /// <returns>The rows that may hold titles, which are those below any small table.</returns>
    public List<SampleRow> Check()
    {
        if (_columns.Length == 1 && _above is [.., { Count: 1 } title, { Count: 1, IsWords: true } word]
            && word.Line == title.Line + 1 && CellText.IsAmong(title[0], ValueTitles)
            && word.Cells[0].Length > 2 && TitleLine.IsName(word.Cells[0]) && !CellText.IsAmong(word[0], ValueTitles))
        {
            throw Refuse(word, $"{TableException.Quote(word.Cells[0])} is not a number. {IfTitle}");
        }

        List<SampleRow> rows = [.. _above.Skip(RowsOfTablesAbove())];
        int lastWords = rows.FindLastIndex(IsWords);
        SampleRow? doubtful = rows.Take(lastWords + 1).LastOrDefault(row => layout.IsData(row) && layout.HasValue(row));
        foreach (SampleRow row in rows.Skip(lastWords + 1).Where(row => ResemblesData(row) && !TableHeader.IsPandasDefault(row, _first)))
        {
            // A capture may begin in the middle of a line.
            bool isCutOff = _above.Count == 1 && row.Line == 1 && row.Count < _columns.Length;
            doubtful = warnings is not null && (isCutOff || MayBeSetting(row)) ? row : throw RefuseAsData(row);
        }

        if (doubtful is not null)
        {
            warnings?.Add(Invariant(
                $"The data were taken to start on line {_first.Line}, and {TableException.Quote(doubtful.Text.Trim())} on line {doubtful.Line} for titles or settings."));
        }

        return rows;
    }

    private static bool IsWords(SampleRow row) => row.IsWords && !row.Has(CellKind.Mangled);

    /// <summary>
    /// Rows of plain values are a table of their own if titles follow them, or if they have another width than the data and
    /// are set apart. Above a recording, such a table is passed over if it is short, and shorter than the data.
    /// </summary>
    /// <returns>The number of rows up to the end of the last such table.</returns>
    private int RowsOfTablesAbove()
    {
        int lastWords = _above.FindLastIndex(IsWords), end = 0;
        for (int i = 0, run = 0; i < _above.Count; i++)
        {
            run = _above[i].Score == 1 ? run + 1 : 0;
            SampleRow next = i + 1 < _above.Count ? _above[i + 1] : _first;
            bool isApart = !layout.HasWidth(_above[i]) && next.Line > _above[i].Line + 1;
            if (run < FewestRowsOfTable || !((i < lastWords && next.Score < 1) || isApart))
                continue;

            int line = _above[i + 1 - run].Line;
            if (warnings is null || run > TableLayout.MostSettings || run >= layout.Data.Count)
                throw Refuse(_first, $"a second table starts here, after one on line {line}. Keep only one.");
            warnings.Add(Invariant($"The small table on lines {line} to {_above[i].Line} was passed over. The data start on line {_first.Line}."));
            (end, run) = (i + 1, 0);
        }

        return end;
    }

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

        // Titles may be numbers, as in "time,10,20" for heights. Above numbers, they may also be dates or percentages.
        if (row.Kinds[0] == CellKind.Text && CellText.NamesTime(row.Cells[0]))
            return false;
        return Array.Exists(_columns, column => column.HoldsValues && IsLikeData(row, column))
            || (mangled > 0 && !row.Text.Any(char.IsLetter));
    }

    private bool IsLikeData(SampleRow row, TableColumn column) => row.Kinds[column.Index] == CellKind.Number
        ? row.Cells[column.Index] is not [.., '%'] || _first.CellAt(column.Index) is [.., '%']
        : row.Kinds[column.Index] == column.Kind;

    /// <summary>
    /// A keyword stands where the rows of data have a value. But below the titles, a row of the table's width in which
    /// that cell ends in a value, as "about 0" does, is data.
    /// </summary>
    private bool MayBeSetting(SampleRow row)
    {
        if (row.Count != _columns.Length)
            return row.KindAt(layout.Lead.Index) == CellKind.Text || (IsKeywordRow(row) && _columns[0].HoldsValues);
        string lead = row.Cells[layout.Lead.Index];
        bool isBelowTitles = _above.Exists(other => other.Line < row.Line && other.IsWords && other.Count == row.Count);
        return row.Kinds[layout.Lead.Index] == CellKind.Text
            && !(isBelowTitles && CellText.KindOf(lead.AsSpan(lead.IndexOf(' ') + 1), row.Gaps) == layout.Lead.Kind);
    }

    private TableException RefuseAsData(SampleRow row)
    {
        if (row.Count != _columns.Length)
            return Refuse(row, $"the row has {row.Count} cell(s), but the rows below have {_columns.Length}. {IfTitle}");
        TableColumn spoiled = _columns.Where(column => column.HoldsValues)
            .OrderBy(column => row.Kinds[column.Index] == column.Kind)
            .ThenBy(column => row.Kinds[column.Index] is CellKind.Empty or CellKind.Gap).First();
        string wanted = spoiled.Kind == CellKind.Stamp ? "date" : "number";
        return Refuse(row, $"{TableException.Quote(row.Cells[spoiled.Index])} in {spoiled} is not a {wanted}. {IfTitle}");
    }

    private TableException Refuse(SampleRow row, FormattableString cause) => new(name, row.Line, cause);
}
