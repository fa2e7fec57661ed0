using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>Cuts text into lines at any line end outside quotes (RFC 4180), in a buffer of bounded size.</summary>
/// <param name="text">The decoded file.</param>
/// <param name="name">The file's name, for messages.</param>
/// <param name="warnings">Takes what was left out. Where it is null, such a file is refused.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class LineReader(TextReader text, string name, List<string>? warnings, CancellationToken cancellation)
{
    public const int LongestLine = 1 << 20;

    // Unicode's other line ends are plain text, unless the file has no ordinary ones or they stand between numbers.
    private static readonly Regex UnicodeLineEnds = new(@"\A(?>[^\r\n]*)[\r\n]*\z|\d[\u2028\u2029\u0085]-?\d+\.\d+\W");

    private char[] _buffer = new char[1 << 14];
    private int _start;
    private int _end;
    private int _linesRead;
    private bool _afterReturn;
    private bool? _isWide;
    private bool? _hasUnicodeLineEnds;

    /// <summary>The characters after which a cell may start. They are narrowed once the file's own is known.</summary>
    public string Separators { get; set; } = ",;\t| ";

    /// <summary>The number of the line on which <see cref="Current"/> starts.</summary>
    public int Line { get; private set; }

    /// <summary>The line without its end. It is valid until the next <see cref="Read"/>.</summary>
    public ReadOnlyMemory<char> Current { get; private set; }

    /// <summary>Whether the text stops in this line, without a line end.</summary>
    public bool IsUnended { get; private set; }

    /// <summary>The text from the start of the line to the end of what has been read.</summary>
    private ReadOnlySpan<char> Ahead => _buffer.AsSpan(_start, _end - _start);

    public bool Read()
    {
        if (_afterReturn && (_start < _end || Fill()) && _buffer[_start] == '\n')
            _start++;
        if ((_start < _end || Fill()) && _buffer[_start] == '\uFEFF')
            _start++;
        if ((Line = ++_linesRead) == int.MaxValue - 1)
            throw new TableException(name, 0, $"the file has too many lines.");

        int length = LineEnd(0);
        if (_start == _end)
            return false;
        if (Ahead.Slice(0, length).IndexOf('"') >= 0 && TextRow.CommentOf(Ahead.Slice(0, length)) != Comment.Sure)
            length = EndOutsideQuotes(length);

        Current = _buffer.AsMemory(_start, length);
        IsUnended = _start + length == _end;
        _afterReturn = !IsUnended && _buffer[_start + length] == '\r';
        _start = Math.Min(_start + length + 1, _end);
        return true;
    }

    private int LineEnd(int at)
    {
        int found;
        do
        {
            found = Ahead.Slice(at).IndexOfAny('\n', '\r', '\0');
            at = found < 0 ? Ahead.Length : at + found;
            if (at > LongestLine)
                throw new TableException(name, Line, $"the line is longer than the limit of {LongestLine:N0} characters.");
        }
        while (found < 0 && Fill());

        if (found < 0 || Ahead[at] != '\0')
            return at;
        if (warnings is null || Line == 1 || !SkipToEnd(at))
            throw new TableException(name, Line, $"there is a NUL character, so the file is damaged or is not text.");
        warnings.Add(FormattableString.Invariant(
            $"The file is cut off on line {Line} and ends in NUL characters, as after a loss of power. That line was dropped."));
        return 0;
    }

    /// <summary>Passes over the rest of the text, if it is all NULs from this place in the line on.</summary>
    private bool SkipToEnd(int at)
    {
        for (_start += at; Ahead.TrimStart('\0').IsEmpty;)
        {
            _start = _end;
            if (!Fill())
                return true;
        }

        return false;
    }

    /// <summary>Extends a line over the line ends in its quoted cells. A quote within a cell (6" pipe) is text.</summary>
    private int EndOutsideQuotes(int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (Ahead[i] != '"' || !StartsCell(i, out bool isSure))
                continue;
            int closing = ClosingQuote(i);
            if (closing > length && EndsCell(closing))
            {
                for (; length < closing; length++)
                    _linesRead += Ahead[length] == '\r' || (Ahead[length] == '\n' && Ahead[length - 1] != '\r') ? 1 : 0;
                length = LineEnd(closing);
            }

            if (closing >= 0 && closing < length)
                i = closing;
            else if (isSure && length < Ahead.Length)
                throw new TableException(name, Line, $"a quote is opened and never closed.");
        }

        return length;
    }

    /// <summary>After a space it is not sure, since the line may be prose.</summary>
    private bool StartsCell(int quote, out bool isSure)
    {
        ReadOnlySpan<char> before = Ahead.Slice(0, quote), marks = Separators.AsSpan().TrimEnd(' ');
        isSure = before.IsEmpty || (marks.IndexOf(before[quote - 1]) >= 0 && Ahead[0] != '@');
        return isSure || before.TrimEnd(' ') is not [.., char last] || marks.IndexOf(last) >= 0
            || (before[quote - 1] is ' ' or '\t' && Separators.Contains(' ') && before.IndexOfAny(marks) < 0);
    }

    private bool EndsCell(int quote) =>
        quote + 1 == Ahead.Length || char.IsWhiteSpace(Ahead[quote + 1]) || Separators.Contains(Ahead[quote + 1]);

    private int ClosingQuote(int opening)
    {
        // A quote at the end of what has been read may be the first of a pair.
        int closing;
        do
            closing = TextRow.ClosingQuote(Ahead, opening + 1);
        while ((closing < 0 || closing == Ahead.Length - 1) && Ahead.Length <= LongestLine && Fill());
        return closing;
    }

    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        Array.Copy(_buffer, _start, _buffer, 0, _end - _start);
        (_start, _end) = (0, _end - _start);
        if (_end > _buffer.Length / 2)
            Array.Resize(ref _buffer, 2 * _buffer.Length);

        int first = _end;
        int last = first + text.ReadBlock(_buffer, first, _buffer.Length - first);
        _isWide ??= IsWide(_buffer.AsSpan(0, last));
        _end = _isWide.Value ? DropPadding(first, last) : last;
        _hasUnicodeLineEnds ??= Ahead.IndexOfAny('\u2028', '\u2029', '\u0085') >= 0
            && UnicodeLineEnds.IsMatch(Ahead.ToString());
        for (int i = first; i < _end; i++)
        {
            // U+001A ends a file in DOS.
            if (_buffer[i] == '\u001A' || (_buffer[i] is '\u2028' or '\u2029' or '\u0085' && _hasUnicodeLineEnds.Value))
                _buffer[i] = '\n';
        }

        return _end > first;
    }

    /// <summary>UTF-16 without a byte-order mark, decoded as bytes, has a NUL beside each ASCII character.</summary>
    private static bool IsWide(ReadOnlySpan<char> start)
    {
        int count = 0;
        foreach (char c in start)
            count += c == '\0' ? 1 : 0;
        return count > 0 && 3 * count >= start.Length && start.IndexOf("\0\0\0\0".AsSpan()) < 0;
    }

    private int DropPadding(int first, int last)
    {
        int end = first;
        for (int i = first, run = 0; i < last; i++)
        {
            // A longer run is a hole in the file, and is kept to be refused.
            run = _buffer[i] == '\0' ? run + 1 : 0;
            if (run is 0 or > 3)
                _buffer[end++] = _buffer[i];
        }

        return end;
    }
}
