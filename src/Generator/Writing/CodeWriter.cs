using System.Text;

namespace KernelGen.Generator.Writing;

/// <summary>Writes indented lines, with the same line ends on every system.</summary>
internal sealed class CodeWriter(Host host)
{
    private const int Width = 116;

    private readonly StringBuilder _text = new();
    private int _depth;

    /// <summary>The project that the code is for.</summary>
    public Host Host => host;

    /// <summary>Writes one line, or several at the same indentation.</summary>
    public void Line(string text = "")
    {
        foreach (string line in text.Split('\n'))
        {
            if (line.TrimEnd('\r') is { Length: > 0 } content)
                _text.Append(' ', 4 * _depth).Append(content);
            _text.Append('\n');
        }
    }

    /// <summary>Writes items with spaces between them, starting a new line with the prefix wherever one is full.</summary>
    public void Wrap(string prefix, IEnumerable<string> items)
    {
        var line = new StringBuilder();
        foreach (string item in items)
        {
            if (line.Length > 0 && 4 * _depth + line.Length + item.Length >= Width)
            {
                Line(line.ToString());
                line.Clear();
            }

            line.Append(line.Length == 0 ? prefix : " ").Append(item);
        }

        if (line.Length > 0)
            Line(line.ToString());
    }

    public void Comment(string text, string prefix = "// ") => Wrap(prefix, text.Split(' '));

    /// <summary>Writes an empty line, unless a block has just been opened.</summary>
    public void Gap()
    {
        if (_text[_text.Length - 2] is not ('{' or '\n'))
            Line();
    }

    /// <summary>Begins a stage of a method with what it computes.</summary>
    public void Stage(string comment)
    {
        Gap();
        Comment(comment);
    }

    /// <summary>Writes a doc comment.</summary>
    public void Summary(string text)
    {
        text = text.Replace("&", "&amp;").Replace("<", "&lt;");
        if (4 * _depth + text.Length + "/// <summary></summary>".Length <= Width)
        {
            Line($"/// <summary>{text}</summary>");
            return;
        }

        Line("/// <summary>");
        Comment(text, "/// ");
        Line("/// </summary>");
    }

    /// <summary>Opens a block, which disposing closes.</summary>
    public Scope Block(string header, string close = "}")
    {
        Line(header);
        Line("{");
        _depth++;
        return new(this, close);
    }

    public override string ToString() => _text.ToString();

    internal readonly struct Scope(CodeWriter writer, string close) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer.Line(close);
        }
    }
}
