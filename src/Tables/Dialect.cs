namespace KernelGen.Tables;

/// <summary>A way to split a file: its separator, the sample so split, and the width of its rows of data.</summary>
internal sealed record Dialect(char Separator, List<SampleRow> Rows, int Width, double Score)
{
    private const double Tie = 1e-9;

    public static Dialect Of(TableHead head, char separator)
    {
        List<SampleRow> rows = head.Split(separator);
        (int width, double score, _) = rows
            .GroupBy(row => row.Width)
            .Select(group => (Width: group.Key, Score: group.Sum(row => row.Score), Last: group.Last().Line))
            .OrderBy(group => group.Score).ThenBy(group => group.Last)
            .LastOrDefault();
        return new(separator, rows, width, score);
    }

    /// <summary>Finds the separator that turns most of the text into rows of values of one width.</summary>
    /// <param name="head">The start of the file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="isCurve">Whether the first of two columns would have to rise.</param>
    public static Dialect Detect(TableHead head, string name, bool isCurve)
    {
        Dialect whole = Of(head, Cells.None);
        Dialect? best = null;
        foreach (char separator in "\t;,| ")
        {
            if (!head.Lines.Exists(line => line.Text.Contains(separator) || (separator == Cells.Spaces && line.Text.Contains('\t'))))
                continue;
            Dialect split = Of(head, separator);
            bool splitsValues = split.Rows.Exists(row => row.Width > 1 && row.Score > 0);
            if (splitsValues && (best is null || split.Score > best.Score + Tie))
                best = split;
        }

        if (best is null || best.Score > whole.Score + Tie)
            return best ?? whole;

        // A comma or a space may lie within a number. Other separators are left only where they split no number.
        var numbers = new HashSet<int>(whole.Rows.Where(row => row.Kinds[0] == CellKind.Number).Select(row => row.Line));
        foreach (char separator in ", ")
        {
            Dialect split = best.Separator == separator ? best : Of(head, separator);
            List<SampleRow> rows = split.Rows.FindAll(row => numbers.Contains(row.Line));
            if (rows.Exists(row => row.Width > 1) && rows.TrueForAll(row => row.Kinds.All(kind => kind == CellKind.Number)))
                return split.IsOneColumn(rows, head, name, isCurve) ? whole : split;
        }

        return best.Width > 1 && best.Score > whole.Score - Tie && numbers.Count == 0 ? best : whole;
    }

    /// <summary>Decides whether rows such as 1,5 or 1 500 are one number each, or two.</summary>
    private bool IsOneColumn(List<SampleRow> rows, TableHead head, string name, bool isCurve)
    {
        SampleRow? above = Rows.FindLast(row => row.Line < rows[0].Line);
        if (above is null && head.CommentAbove.TryGetValue(rows[0].Line, out string? comment))
        {
            var titles = new SampleRow(0, comment.TrimStart('#', '%', ' '), new Cells(Separator));
            above = titles.Width == 2 && comment.Count(c => c == ' ') < 3 ? titles : null;
        }

        bool oneTitle = above is { Width: 1, IsWords: true };
        bool twoTitles = above is { Width: > 1 } && above.Width == rows.Max(row => row.Width);

        double[] firsts = [.. rows.Select(row => WrittenNumber.TryParse(row.Cells[0].AsSpan(), out var n) ? n.Value : 0)];
        double[] steps = [.. firsts.Skip(1).Select((value, i) => value - firsts[i])];
        bool rises = steps.All(step => step > 0);
        bool repeats = isCurve && 2 * steps.Count(step => step == 0) >= steps.Length;
        bool ragged = rows.Exists(row => row.Width != rows[0].Width);

        // Nobody writes the integers 05 or -0.
        bool padded = rows.Exists(row => row.Cells[0] == "-0" || row.CellAt(1) is ['0', >= '0' and <= '9', ..]);
        if (Separator == Cells.Spaces)
            return !rises && (oneTitle || padded || (ragged && !twoTitles));
        if (twoTitles && !padded)
            return false;
        if (!twoTitles && !rises && (oneTitle || padded || ragged || repeats))
            return true;
        if (!padded && rows.Exists(row => row.Text.Contains('.')))
            return false;

        SampleRow example = rows.Find(row => row.Width > 1)!;
        throw new TableException(
            name,
            example.Line,
            $"{TableException.Quote(example.Text.Trim())} may be one number with a decimal comma, or two columns. Start the file with the line 'sep=;' for one column, or 'sep=,' for two.");
    }
}
