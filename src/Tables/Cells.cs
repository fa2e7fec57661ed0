namespace KernelGen.Tables;

/// <summary>The cells of one line, trimmed and without their quotes. Splitting another line reuses the storage.</summary>
internal sealed class Cells(char separator)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The separator of a table with one column, as no line holds it.</summary>
    public const char None = '\n';

    public const int MostColumns = 1 << 14;

    private (int Start, int Length, bool Quoted)[] _cells = new (int, int, bool)[8];
    private ReadOnlyMemory<char> _line;

    /// <summary>The number of cells, which stops at one more than <see cref="MostColumns"/>.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>Whether the line holds nothing. A lone "" is how pandas writes a gap in a single column.</summary>
    public bool IsBlank => Filled == 0 && !(Count == 1 && _cells[0].Quoted);

    /// <summary>A cell, which is empty beyond the end of the line.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index < Count ? _line.Span.Slice(_cells[index].Start, _cells[index].Length) : default;

    public bool IsQuoted(int index) => index < Count && _cells[index].Quoted;

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        return !line.IsEmpty && line[0] switch
        {
            '#' => !CellText.StartsWithSpreadsheetError(line),
            '%' or '@' => true,
            '`' => line.StartsWith("```".AsSpan()),
            '"' => line.StartsWith("\"# ".AsSpan()),
            _ => false,
        };
    }

    /// <summary>Whether a quote that starts a cell is still open at the end. One within a cell (6" pipe) is text.</summary>
    public static bool LeavesQuoteOpen(ReadOnlySpan<char> line)
    {
        for (int i = line.IndexOf('"'); i >= 0 && i < line.Length; i++)
        {
            if (line[i] == '"' && (i == 0 || line[i - 1] is ',' or ';' or '\t') && (i = ClosingQuote(line, i)) < 0)
                return true;
        }

        return false;
    }

    public Cells Split(ReadOnlyMemory<char> line)
    {
        _line = line;
        Count = Filled = 0;
        ReadOnlySpan<char> text = WithoutRemark(line.Span);
        for (int at = 0; at <= text.Length && Count <= MostColumns; at++)
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]) && (separator == Spaces || text[at] != separator))
                at++;
            if (separator == Spaces && at == text.Length)
                break;

            int start = at;
            int closing = at < text.Length && text[at] == '"' ? ClosingQuote(text, at) : -1;
            at = Math.Max(at, closing);
            int length = separator == Spaces ? text.Slice(at).IndexOfAny(' ', '\t') : text.Slice(at).IndexOf(separator);
            at = length < 0 ? text.Length : at + length;
            Add(text, start, at, closing);
        }

        return this;
    }

    private void Add(ReadOnlySpan<char> text, int start, int end, int closing)
    {
        while (end > start && char.IsWhiteSpace(text[end - 1]))
            end--;
        bool quoted = closing >= 0 && closing == end - 1;
        if (quoted)
        {
            start = closing - text.Slice(start + 1, closing - start - 1).TrimStart().Length;
            end = start + text.Slice(start, closing - start).TrimEnd().Length;
        }

        if (Count == _cells.Length)
            Array.Resize(ref _cells, 2 * Count);
        _cells[Count++] = (start, end - start, quoted);
        if (end > start)
            Filled = Count;
    }

    /// <summary>Drops a comment that follows the numbers of a row, as in "0.1 0.5 # peak".</summary>
    private ReadOnlySpan<char> WithoutRemark(ReadOnlySpan<char> line)
    {
        int mark = line.IndexOfAny('#', '%');
        bool isRemark = mark > 1 && char.IsWhiteSpace(line[mark - 1])
            && line.Slice(0, mark).TrimEnd() is [.., >= '0' and <= '9'] && line.IndexOf('"') < 0
            && (line[mark] == '#' ? !CellText.StartsWithSpreadsheetError(line.Slice(mark)) : line.Slice(mark).Trim().Length > 1)
            && (separator == Spaces || line.Slice(mark).IndexOf(separator) < 0);
        return isRemark ? line.Slice(0, mark) : line;
    }

    private static int ClosingQuote(ReadOnlySpan<char> text, int opening)
    {
        for (int i = opening + 1; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
                return i - 1;
        }

        return -1;
    }
}
