using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>The first lines of a text, kept so that several ways to split them can be tried.</summary>
internal sealed class TableHead
{
    public const int MostLines = 2000, MostCharacters = 1 << 18, FewestLines = 8;
    private const int MostCommentCharacters = 1 << 20;

    private static readonly Regex SeparatorLine = new(
        "^\"?sep=([^\"])\"?[,;\t ]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    // LabVIEW and others end their settings so. Those can look like rows, as in "Samples 400".
    private static readonly Regex EndOfHeader = new(
        @"^[-* ]*end[_ ](of[_ ])?header[-*,;\s]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    private static readonly Regex StartsWithNumber = new(@"^\W*\d");

    private readonly LineReader _reader;
    private readonly string[] _gaps;
    private readonly List<HeadLine> _lines = [];
    private readonly List<HeadLine> _settings = [];

    public TableHead(LineReader reader, string[] gaps)
    {
        (_reader, _gaps) = (reader, gaps);
        for (int count = 0, size = 0, commentSize = 0; !IsEnough(count, size) && reader.Read();)
        {
            string text = reader.Current.Span.IsWhiteSpace() ? "" : reader.Current.ToString();
            Comment comment = TextRow.CommentOf(text.AsSpan());
            bool isRow = text.Length > 0 && (comment == Comment.None || (comment == Comment.UnlessItFits && count > 0));
            if (count == 0 && SeparatorLine.Match(text) is { Success: true } declared)
            {
                Separator = (reader.Separators = declared.Groups[1].Value)[0];
            }
            else if (isRow && EndOfHeader.IsMatch(text) && !Lines.Exists(line => StartsWithNumber.IsMatch(line.Text)))
            {
                _settings.AddRange(_lines.Take(MostLines - _settings.Count));
                _lines.Clear();
                count = 0;
            }
            else if (isRow)
            {
                _lines.Add(new(reader.Line, text, IsRow: true, reader.IsUnended));
                (count, size) = (count + 1, size + text.Length);
            }
            else if (text.Length > 0 || _lines is [.., { Text.Length: > 0 }])
            {
                // Comments may go on for ever, and only the last can hold the titles.
                if ((commentSize += text.Length) > MostCommentCharacters && _lines.RemoveAll(line => !line.IsRow) > 0)
                    commentSize = 0;
                _lines.Add(new(reader.Line, text, IsRow: false, reader.IsUnended));
            }
        }
    }

    /// <summary>The lines that are neither empty nor comments.</summary>
    public List<HeadLine> Lines => _lines.FindAll(line => line.IsRow);

    public string[] Comments => [.. _lines.Where(line => !line.IsRow).Select(line => line.Text)];

    /// <summary>The separator that Excel's first line "sep=;" declares.</summary>
    public char? Separator { get; }

    /// <summary>Whether so many rows, with so many characters, will do to tell the layout.</summary>
    public static bool IsEnough(int rows, int size) => rows >= MostLines || (size >= MostCharacters && rows >= FewestLines);

    public List<SampleRow> Split(char separator) => Split(_lines, separator);

    /// <summary>The lines above one such as "End of header", which have no part in the layout.</summary>
    public List<SampleRow> Settings(char separator) => Split(_settings, separator);

    /// <summary>The rows below the head.</summary>
    public IEnumerable<Row> Rest(char separator)
    {
        _reader.Separators = separator.ToString();
        for (var row = new TextRow(separator, _gaps); _reader.Read();)
            yield return row.Split(_reader.Current, _reader.Line, _reader.IsUnended);
    }

    private List<SampleRow> Split(List<HeadLine> lines, char separator)
    {
        var row = new TextRow(separator, _gaps);
        return lines.ConvertAll(line => new SampleRow(row.Split(line.Text.AsMemory(), line.Number, line.IsUnended)));
    }

    internal readonly record struct HeadLine(int Number, string Text, bool IsRow, bool IsUnended);
}
