namespace KernelGen.Tables;

/// <summary>
/// Tells the titles of a matrix of correlations from its entries. Titles may be numbers, but only where they cannot be entries.
/// So a square table that has a number in its corner has no titles.
/// </summary>
internal sealed class MatrixTitles
{
    /// <param name="rows">The rows of the file, without comments and empty lines.</param>
    public MatrixTitles(List<SampleRow> rows)
    {
        (string[] header, int start) = FindHeader(rows);
        Body = [.. rows.Skip(start)];
        OfColumns = header.Length >= Body.Count ? [.. header.Skip(header.Length - Body.Count)] : [];
        string[] firstCells = [.. Body.Select(row => row.CellAt(0))];
        bool isWider = Body.Exists(row => row.Filled == Body.Count + 1);
        bool areTitled = header is ["", ..] || 2 * Body.Count(row => row.KindAt(0) is CellKind.Text or CellKind.Stamp) > Body.Count
            || (isWider && (AreSame(firstCells, OfColumns) || CannotBeEntries(firstCells)));
        OfRows = areTitled ? firstCells : [];
    }

    /// <summary>The rows of entries.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>Empty if the columns have no titles.</summary>
    public string[] OfColumns { get; }

    /// <summary>Empty if the rows have no titles.</summary>
    public string[] OfRows { get; }

    /// <summary>The cell of a row at which its entries begin.</summary>
    public int FirstColumn => OfRows.Length > 0 ? 1 : 0;

    /// <summary>If the rows have the titles of the columns in another order, the first row that is out of place.</summary>
    public int? FirstMisplaced => AreSame(OfRows, OfColumns)
        ? Enumerable.Range(0, OfRows.Length).Select(i => (int?)i).FirstOrDefault(i => Plain(OfRows[i!.Value]) != Plain(OfColumns[i.Value]))
        : null;

    /// <summary>A channel as a message names it.</summary>
    public string Channel(int index) => (OfColumns.ElementAtOrDefault(index) ?? OfRows.ElementAtOrDefault(index)) is { } title
        ? FormattableString.Invariant($"channel {index} ({TableException.Quote(title)})")
        : FormattableString.Invariant($"channel {index}");

    // The cells of the line of titles, which are none if there is no such line, and the first row of entries.
    private static (string[] Cells, int Start) FindHeader(List<SampleRow> rows)
    {
        int words = rows.TakeWhile(row => row.IsWords && !row.Has(CellKind.Gap)).Count();
        bool followsWords = words < rows.Count && IsHeader(rows[words], [.. rows.Skip(words + 1)]);

        // A line with a single word is a note, or the title of an empty first row.
        int header = followsWords ? words : rows.GetRange(0, words).FindLastIndex(row => row.Filled > 1);
        return header < 0 ? ([], words) : ([.. rows[header].Cells.Take(rows[header].Filled)], header + 1);
    }

    // Whether a row that may have numbers in it holds the titles of the rows below.
    private static bool IsHeader(SampleRow row, SampleRow[] below)
    {
        bool hasCorner = row.KindAt(0) != CellKind.Number && row.Filled > below.Length;
        string[] titles = [.. row.Cells.Take(row.Filled).Skip(hasCorner ? 1 : 0)];
        bool areRepeated = AreSame(titles, [.. below.Select(other => other.CellAt(0))]) && Array.Exists(below, other => other.Filled > titles.Length);
        return titles.Length > 1 && titles.Length == below.Length && titles.Distinct().Count() == titles.Length
            && (areRepeated || CannotBeEntries(titles) || (row.IsWords && row.Has(CellKind.Text, from: 1)));
    }

    // Either one of them is no correlation, or they count from 0 as the default titles of pandas do.
    private static bool CannotBeEntries(string[] cells) => cells.Distinct().Count() == cells.Length && (cells is ["0", "1"] || Array.Exists(
        cells, cell => WrittenNumber.TryParse(cell.AsSpan(), out WrittenNumber number) && Math.Abs(number.Value) >= 2));

    private static bool AreSame(string[] some, string[] others) =>
        some.Select(Plain).OrderBy(title => title, StringComparer.Ordinal).SequenceEqual(others.Select(Plain).OrderBy(title => title, StringComparer.Ordinal));

    // R puts an X before a column's title if that is a number.
    private static string Plain(string title) => (title is ['X', >= '0' and <= '9', ..] ? title.Substring(1) : title).ToUpperInvariant();
}
