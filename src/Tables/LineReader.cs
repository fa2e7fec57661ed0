using System.Text;

namespace KernelGen.Tables;

/// <summary>Cuts text into lines at any line end, in a buffer of bounded size.</summary>
internal sealed class LineReader(TextReader text, string name, CancellationToken cancellation)
{
    public const int LongestLine = 1 << 20;
    private const int MostLinesInACell = 20;

    private char[] _buffer = new char[1 << 14];
    private int _start;
    private int _end;
    private int _linesRead;
    private bool _afterReturn;
    private bool? _isWide;

    /// <summary>The number of the line on which <see cref="Current"/> starts.</summary>
    public int Line { get; private set; }

    /// <summary>The line without its end. It is valid until the next <see cref="Read"/>.</summary>
    public ReadOnlyMemory<char> Current { get; private set; }

    /// <summary>Moves to the next line. A quoted cell that runs over several lines makes them one.</summary>
    public bool Read()
    {
        Line = _linesRead + 1;
        if (!ReadOne())
            return false;
        if (!Cells.LeavesQuoteOpen(Current.Span) || Cells.IsComment(Current.Span))
            return true;

        var joined = new StringBuilder(Current.ToString());
        while (_linesRead - Line < MostLinesInACell && joined.Length < LongestLine && ReadOne())
        {
            Current = joined.Append(" " + Current.ToString()).ToString().AsMemory();
            if (!Cells.LeavesQuoteOpen(Current.Span))
                return true;
        }

        throw new TableException(name, Line, $"a quote is opened and never closed.");
    }

    private bool ReadOne()
    {
        if (_afterReturn && (_start < _end || Fill()) && _buffer[_start] == '\n')
            _start++;

        int length = 0;
        while (true)
        {
            int found = _buffer.AsSpan(_start + length, _end - _start - length).IndexOfAny('\n', '\r', '\0');
            length = found < 0 ? _end - _start : length + found;
            if (length > LongestLine)
            {
                throw new TableException(
                    name, _linesRead + 1, $"the line is longer than the limit of {LongestLine:N0} characters.");
            }

            if (found >= 0 || !Fill())
                break;
        }

        if (_start == _end)
            return false;
        char ending = _start + length < _end ? _buffer[_start + length] : '\n';
        if (ending == '\0')
        {
            throw new TableException(
                name, _linesRead + 1, $"there is a NUL character, so the file is damaged or is not text.");
        }

        if (++_linesRead == int.MaxValue - 1)
            throw new TableException(name, 0, $"the file has too many lines.");

        int mark = length > 0 && _buffer[_start] == '\uFEFF' ? 1 : 0;
        Current = _buffer.AsMemory(_start + mark, length - mark);
        _start = Math.Min(_start + length + 1, _end);
        _afterReturn = ending == '\r';
        return true;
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
        for (int i = first; i < _end; i++)
        {
            // Unicode's other line ends, and the end-of-file mark of DOS.
            if (_buffer[i] is '\u2028' or '\u2029' or '\u0085' or '\u001A')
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
