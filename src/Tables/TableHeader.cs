using System.Globalization;
using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>Reads the lines above the data: names the columns, and makes sure that no row of data is among them.</summary>
internal sealed class TableHeader(TableColumn[] columns, char separator, string name)
{
    private const int MostTitleLines = 4;
    private const string IfTitle = "If the line is a title, start it with #.";

    private static readonly Regex Unit = new(@"^([(\[].*|.{1,4}/.{1,5}|°.?|m?[smVAg]|sec|Hz|K|h?Pa|deg ?C?)$");
    private static readonly Regex ValueTitle = new(
        "^(values?|mu|c|kernel|correlation|covariance|autocovariance|acf|spectrum)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static readonly Regex TitleWithUnit = new(@"[^\s(\[]+(\s*[(\[][^)\]]{0,20}[)\]])?");

    /// <summary>Whether a row is ",0,1", which pandas writes above an index and columns without names.</summary>
    public static bool IsPandasDefault(SampleRow row, SampleRow next) =>
        row.Width > 1 && row.Cells[0].Length == 0 && next.CellAt(0).Length > 0
        && row.Cells.Skip(1).Select((cell, i) => cell == i.ToString(CultureInfo.InvariantCulture)).All(same => same);

    public void Read(List<SampleRow> above, List<SampleRow> data, TableHead head)
    {
        RefuseLostRows(above, data[0]);
        bool counts = columns.Length > 1 && CountsRows(data);
        List<string[]> lines = [];
        foreach (SampleRow row in Enumerable.Reverse(above).Where(row => row.Text.Any(char.IsLetterOrDigit)).Take(MostTitleLines))
        {
            if (TitlesOf(row, counts) is not { } titles)
            {
                // A comma with a space after it is prose.
                bool isHeader = separator != Cells.Spaces && row.Filled > 1 && !row.Text.Contains(separator + " ");
                if (lines.Count == 0 && row.IsWords && isHeader)
                    throw Refuse(row, $"the header has {row.Filled} titles, but the rows have {columns.Length} cells.");
                break;
            }

            lines.Add(titles);
        }

        if (lines.Count == 0 && head.GraceTitles.Count > 0)
        {
            lines.Add(
                [.. columns.Select(column => head.GraceTitles.TryGetValue(column.Index, out string? title) ? title : "")]);
        }

        if (lines.Count == 0 && head.CommentAbove.TryGetValue(data[0].Line, out string? comment)
            && TitlesOf(comment) is { } commented)
        {
            lines.Add(commented);
        }

        // Names stand above their units, but a single column's name stands below the file's title.
        if (columns.Length > 1)
            lines.Reverse();
        foreach (string[] titles in lines
            .OrderByDescending(titles => titles.Count(IsName))
            .ThenByDescending(titles => titles.Length > 1 && IsName(titles[0]) && CellText.NamesTime(titles[0])))
        {
            foreach (TableColumn column in columns.Where(column => column.Index < titles.Length && titles[column.Index].Length > 0))
                column.Titles.Add(titles[column.Index]);
        }

        bool unnamed = lines.Count > 0
            ? columns[0].Name is "" or "Unnamed: 0" or "rownames" or "row.names"
            : QuotesOnlyFirst(data[0]);
        columns[0].IsRowNumbers = counts && unnamed;
    }

    private static bool IsName(string title) => title.Any(char.IsLetter) && !Unit.IsMatch(title);

    private static bool QuotesOnlyFirst(SampleRow row) =>
        row.StartsQuoted && !row.Text.TrimEnd().EndsWith("\"", StringComparison.Ordinal);

    /// <summary>Whether the first column counts from 0 or 1, or rises in quotes as in a subset that R wrote.</summary>
    private static bool CountsRows(List<SampleRow> data)
    {
        long previous = -1;
        foreach (SampleRow row in data)
        {
            if (!long.TryParse(row.CellAt(0), NumberStyles.None, CultureInfo.InvariantCulture, out long number))
                return false;
            if (!(number == previous + 1 || (previous < 0 && number == 1) || (number > previous && QuotesOnlyFirst(row))))
                return false;
            previous = number;
        }

        return true;
    }

    private string[]? TitlesOf(SampleRow row, bool counts)
    {
        if (row.Width >= columns.Count(column => column.Kind != CellKind.Empty) && row.Filled <= columns.Length)
            return row.Cells;

        // LabVIEW titles a last column that its rows leave out.
        if (row.Filled == columns.Length + 1 && row.Cells[columns.Length] == "Comment")
            return row.Cells;
        if (counts && row.Width == columns.Length - 1 && (row.StartsQuoted || row.Width > 1))
            return ["", .. row.Cells];
        if (separator != Cells.Spaces || row.Text.Length > 1 << 16)
            return null;
        string[] titles = [.. TitleWithUnit.Matches(row.Text).Cast<Match>().Select(match => match.Value)];
        return titles.Length == columns.Length ? titles : null;
    }

    private string[]? TitlesOf(string comment)
    {
        string text = comment.TrimStart('#', '%', ' ', '\t');
        var row = new SampleRow(0, text, new Cells(columns.Length == 1 ? Cells.Spaces : separator));
        return row.IsWords && (columns.Length > 1 || row.Width == 1) ? TitlesOf(row, counts: false) : null;
    }

    /// <summary>
    /// A first row with a bad or missing cell must not pass for a title, nor a whole table for a preamble.
    /// </summary>
    private void RefuseLostRows(List<SampleRow> above, SampleRow first)
    {
        int lastWords = above.FindLastIndex(
            row => row.IsWords && !Array.Exists(row.Kinds, kind => kind == CellKind.Mangled));
        if (columns.Length == 1 && above is [.., { Width: 1 } title, { Width: 1, IsWords: true } word]
            && word.Line == title.Line + 1 && ValueTitle.IsMatch(title.Cells[0])
            && word.Cells[0].Length > 2 && IsName(word.Cells[0]) && !ValueTitle.IsMatch(word.Cells[0]))
        {
            throw Refuse(word, $"{TableException.Quote(word.Cells[0])} is not a number. {IfTitle}");
        }

        for (int i = 0, run = 0; i < above.Count; i++)
        {
            SampleRow row = above[i];
            run = row.Score == 1 ? run + 1 : 0;
            if (run == 3 && i < lastWords)
                throw Refuse(first, $"a second table starts here, after one on line {above[i - 2].Line}. Keep only one.");
            if (i <= lastWords || !ResemblesData(row) || IsPandasDefault(row, first))
                continue;

            TableColumn? spoiled = Array.Find(
                columns, column => column.HoldsValues && row.KindAt(column.Index) is CellKind.Text or CellKind.Mangled);
            if (row.Width != columns.Length || spoiled is null)
                throw Refuse(row, $"the row has {row.Width} cell(s), but the rows below have {columns.Length}. {IfTitle}");
            string wanted = spoiled.Kind == CellKind.Stamp ? "date" : "number";
            throw Refuse(row, $"{TableException.Quote(row.Cells[spoiled.Index])} in {spoiled} is not a {wanted}. {IfTitle}");
        }
    }

    private TableException Refuse(SampleRow row, FormattableString cause) => new(name, row.Line, cause);

    private bool ResemblesData(SampleRow row)
    {
        int numbers = row.Kinds.Count(kind => kind == CellKind.Number);
        int mangled = row.Kinds.Count(kind => kind == CellKind.Mangled);
        if (row.Cells[0] is [.., ':' or '='])
            return false;
        if (row.Width != columns.Length)
        {
            return 2 * (numbers + mangled) > row.Filled
                || (columns[0].Kind == CellKind.Stamp && row.Kinds[0] == CellKind.Stamp);
        }

        if (columns.Length == 1)
            return mangled > 0;

        // Titles may be numbers, as in "time,10,20" for heights.
        if (row.Kinds[0] == CellKind.Text && CellText.NamesTime(row.Cells[0]))
            return false;
        return numbers > 0 || Array.IndexOf(row.Kinds, CellKind.Stamp) >= 0
            || (mangled > 0 && !row.Text.Any(char.IsLetter));
    }
}
