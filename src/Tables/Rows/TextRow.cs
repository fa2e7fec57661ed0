namespace KernelGen.Tables;

/// <summary>A line of text, split into cells.</summary>
internal sealed class TextRow(char separator, string[] gaps) : Row(gaps)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The separator of a table with one column, as no line holds it.</summary>
    public const char None = '\0';

    private (int Start, int Length, bool Quoted)[] _cells = new (int, int, bool)[8];
    private ReadOnlyMemory<char> _line;

    public override string Text => _line.ToString();

    public override ReadOnlySpan<char> this[int index] =>
        index < Count ? _line.Span.Slice(_cells[index].Start, _cells[index].Length) : default;

    public override bool IsQuoted(int index) => index < Count && _cells[index].Quoted;

    public static Comment CommentOf(ReadOnlySpan<char> line) => (line = line.TrimStart()) switch
    {
        ['#', ..] when !CellText.StartsWithSpreadsheetError(line) => Comment.Sure,
        ['%', ..] or ['`', '`', '`', ..] => Comment.Sure,
        ['@', ..] or ['"', '#', ' ', ..] => Comment.UnlessItFits,
        _ => Comment.None,
    };

    /// <summary>The quote that closes a cell whose text goes on at <paramref name="from"/>, or -1.</summary>
    public static int ClosingQuote(ReadOnlySpan<char> text, int from)
    {
        for (int i = from; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
                return i - 1;
        }

        return -1;
    }

    /// <summary>Takes the next line. A comment loses its mark, since it may hold titles.</summary>
    public TextRow Split(ReadOnlyMemory<char> line, int number = 0, bool isUnended = false)
    {
        (Line, IsUnended, Count, Filled, Comment) = (number, isUnended, 0, 0, CommentOf(line.Span));
        _line = Comment == Comment.Sure ? line.Slice(line.Length - line.Span.TrimStart("#%! \t".AsSpan()).Length) : line;
        ReadOnlySpan<char> text = WithoutRemark(_line.Span);
        for (int at = 0; at <= text.Length && Count <= MostColumns; at++)
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]) && (separator == Spaces || text[at] != separator))
                at++;
            if (separator == Spaces && at == text.Length)
                break;

            int start = at;
            int closing = at < text.Length && text[at] == '"' ? ClosingQuote(text, at + 1) : -1;
            at = Math.Max(at, closing);
            int length = separator == Spaces ? text.Slice(at).IndexOfAny(' ', '\t') : text.Slice(at).IndexOf(separator);
            at = length < 0 ? text.Length : at + length;
            Add(text, start, at, closing);
        }

        // A lone "" is how pandas writes a gap in a single column.
        IsBlank = Filled == 0 && !(Count == 1 && _cells[0].Quoted);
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

        // The brackets of a vector after the time, as in "0.5 (1 2 3)", belong to no number. (1.5) may be negative.
        if (separator == Spaces && Count > 0 && end - start > 1 && (text[start] == '(') != (text[end - 1] == ')')
            && Stamp.IsDigit(text[_cells[0].Start])
            && WrittenNumber.TryParse(text.Slice(start, end - start).Trim("()".AsSpan()), out _))
        {
            (start, end) = text[start] == '(' ? (start + 1, end) : (start, end - 1);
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
}
