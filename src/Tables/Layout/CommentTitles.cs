using System.Globalization;
using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>Finds the titles of columns in the comments above the data.</summary>
internal static class CommentTitles
{
    private static readonly Regex GraceTitle = new("^@ *(?:xaxis +label|s([0-9]{1,4}) +legend) +\"(.*)\"");
    private static readonly Regex Label = new(
        @"^(fields|columns|variables)(\s*[:=]\s*|\s+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static readonly Regex Setting = new(@"\w *[:=]");

    /// <summary>The lines of titles, from the top.</summary>
    /// <param name="comments">The comments, from the data upwards.</param>
    /// <param name="columns">The table's columns.</param>
    /// <param name="separator">The table's separator.</param>
    public static List<TitleLine> Read(List<SampleRow> comments, TableColumn[] columns, char separator)
    {
        if (Legends(comments, columns.Length) is { } legends)
            return [legends];

        // A line that says what it is, such as PLUMED's "#! FIELDS time x", may stand anywhere.
        foreach (SampleRow comment in comments.Where(comment => Label.IsMatch(comment.Text)))
        {
            if (Split(comment, Label.Replace(comment.Text, ""), columns, [separator, ',', TextRow.Spaces]) is { } labelled)
                return [labelled];
        }

        // Otherwise any prose may have as many words as there are columns, so only units and rules may stand below the
        // names. Settings may too, if the first name is that of the time.
        List<TitleLine> lines = [];
        char[] separators =
            columns.Length == 1 ? [TextRow.Spaces] : separator == TextRow.Spaces ? [',', separator] : [separator];
        bool isAboveSettings = false;
        foreach (SampleRow comment in comments.Where(comment => comment.Text.Any(char.IsLetterOrDigit)))
        {
            TitleLine? line = Split(comment, comment.Text, columns, separators);
            if (line is null && Setting.IsMatch(comment.Text))
            {
                isAboveSettings = true;
                continue;
            }

            bool namesTime = line is not null && columns.Length > 1 && CellText.NamesTime(line[0]);
            if (line is null || (isAboveSettings && (!namesTime || Setting.IsMatch(comment.Text))))
                break;
            lines.Insert(0, line);
            if (!line.IsMostlyUnits && !line.StartsWithUnitOfTime)
                break;
        }

        return lines;
    }

    /// <summary>The @ lines of a Grace or GROMACS .xvg file.</summary>
    private static TitleLine? Legends(List<SampleRow> comments, int width)
    {
        string[] titles = [.. Enumerable.Repeat("", width)];
        foreach (Match title in comments.Select(comment => GraceTitle.Match(comment.Text)).Where(match => match.Success))
        {
            int index = title.Groups[1].Success ? int.Parse(title.Groups[1].Value, CultureInfo.InvariantCulture) + 1 : 0;
            if (index < width && titles[index].Length == 0)
                titles[index] = title.Groups[2].Value;
        }

        return Array.Exists(titles, title => title.Length > 0) ? new(comments[0].Line, titles) : null;
    }

    private static TitleLine? Split(SampleRow comment, string text, TableColumn[] columns, char[] separators)
    {
        foreach (char separator in separators)
        {
            var row = new SampleRow(new TextRow(separator, []).Split(text.AsMemory()));
            bool isTitles = row.IsWords
                || (row.Count > 2 && CellText.NamesTime(row.Cells[0]) && row.Cells[0].All(char.IsLetter));
            if (isTitles && TitleLine.Fit(row, columns, columns.Length == 1 ? TextRow.None : separator) is { } titles)
                return new(comment.Line, titles);
        }

        return null;
    }
}
