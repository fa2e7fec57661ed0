using System.Globalization;
using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>The first lines of a file, and what its comments and a sep= line declare.</summary>
internal sealed class TableHead
{
    private const int MostLines = 2000;
    private const int MostCharacters = 1 << 18;
    private const int FewestLines = 8;

    private static readonly Regex SeparatorLine = new(
        "^\"?sep=([^\"])\"?[,;\t ]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    private static readonly Regex GraceTitle = new("^@ *(?:xaxis +label|s([0-9]{1,4}) +legend) +\"(.*)\"");

    // LabVIEW and others end their settings so. Those can look like rows, as in "Samples 400".
    private static readonly Regex EndOfHeader = new(
        @"^[-* ]*end[_ ](of[_ ])?header[-*,;\s]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    private static readonly Regex StartsWithNumber = new(@"^\W*\d");

    public TableHead(LineReader reader)
    {
        string? comment = null;
        for (int size = 0; Lines.Count < MostLines && (size < MostCharacters || Lines.Count < FewestLines) && reader.Read();)
        {
            if (reader.Current.Span.IsWhiteSpace())
            {
                if (Lines.Count > 0 && Lines[Lines.Count - 1].Text.Length > 0)
                    Lines.Add((reader.Line, ""));
                continue;
            }

            string text = reader.Current.ToString();
            if (Cells.IsComment(text.AsSpan()))
            {
                comment = text;
                ReadGraceTitle(text);
            }
            else if (Lines.Count == 0 && SeparatorLine.Match(text) is { Success: true } declared)
            {
                Separator = declared.Groups[1].Value[0];
            }
            else if (EndOfHeader.IsMatch(text) && !Lines.Exists(line => StartsWithNumber.IsMatch(line.Text)))
            {
                Lines.Clear();
            }
            else
            {
                if (comment is not null && size < MostCharacters)
                    CommentAbove[reader.Line] = comment;
                Lines.Add((reader.Line, text));
                size += text.Length + (comment?.Length ?? 0);
                comment = null;
            }
        }
    }

    /// <summary>The lines that are not comments. A run of empty lines is kept as one.</summary>
    public List<(int Line, string Text)> Lines { get; } = [];

    /// <summary>The separator that Excel's first line "sep=;" declares.</summary>
    public char? Separator { get; }

    /// <summary>The comment just before a line, where NumPy and gnuplot put the titles.</summary>
    public Dictionary<int, string> CommentAbove { get; } = [];

    /// <summary>The titles that the @ lines of a Grace or GROMACS .xvg file give, by column.</summary>
    public Dictionary<int, string> GraceTitles { get; } = [];

    public List<SampleRow> Split(char separator)
    {
        var cells = new Cells(separator);
        return [.. Lines.Select(line => new SampleRow(line.Line, line.Text, cells)).Where(row => !row.IsBlank)];
    }

    private void ReadGraceTitle(string comment)
    {
        if (comment.Length < 200 && GraceTitle.Match(comment) is { Success: true } title)
        {
            Group set = title.Groups[1];
            GraceTitles[set.Success ? int.Parse(set.Value, CultureInfo.InvariantCulture) + 1 : 0] = title.Groups[2].Value;
        }
    }
}
