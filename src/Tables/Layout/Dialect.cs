namespace KernelGen.Tables;

/// <summary>A way to split a file, and how well it does.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="All">The first lines, so split.</param>
/// <param name="Rows">Those that are neither blank nor comments.</param>
/// <param name="Width">The number of cells in a row of data.</param>
/// <param name="Score">How much of the text lies in the values of such rows.</param>
internal sealed record Dialect(char Separator, List<SampleRow> All, List<SampleRow> Rows, int Width, double Score)
{
    private const double Tie = 1e-9;

    public static Dialect Of(TableHead head, char separator) => Of(head.Split(separator), separator);

    public static Dialect Of(List<SampleRow> all, char separator)
    {
        List<SampleRow> rows = all.FindAll(row => !row.IsBlank && row.Comment == Comment.None);
        if (rows is [var first, ..] && rows.TrueForAll(row => row.Score == 0))
            rows = all.FindAll(row => !row.IsBlank && row.Comment != Comment.Sure && row.Line >= first.Line);
        (int width, double score, _) = rows
            .GroupBy(row => row.Count)
            .Select(group => (Width: group.Key, Score: group.Sum(row => row.Score), Last: group.Last().Line))
            .OrderBy(group => group.Score).ThenBy(group => group.Last)
            .LastOrDefault();
        return new(separator, all, rows, width, score);
    }

    /// <summary>Finds the separator that turns most of the text into rows of values of one width.</summary>
    /// <param name="head">The start of the file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="isCurve">Whether the first of two columns would have to rise.</param>
    public static Dialect Detect(TableHead head, string name, bool isCurve)
    {
        Dialect whole = Of(head, TextRow.None);
        List<TableHead.HeadLine> lines = head.Lines;
        Dialect? best = null;
        foreach (char separator in "\t;,| ")
        {
            if (!lines.Exists(line => line.Text.Contains(separator)
                || (separator == TextRow.Spaces && line.Text.Contains('\t'))))
            {
                continue;
            }

            Dialect split = Of(head, separator);
            bool splitsValues = split.Rows.Exists(row => row.Count > 1 && row.Score > 0);
            if (splitsValues && (best is null || split.Beats(best)))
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
            if (rows.Exists(row => row.Count > 1) && rows.TrueForAll(row => row.Kinds.All(kind => kind == CellKind.Number)))
                return split.IsOneColumn(rows, name, isCurve) ? whole : split;
        }

        return best.Width > 1 && best.Score > whole.Score - Tie && numbers.Count == 0 ? best : whole;
    }

    /// <summary>Leaves out the rows of values that a filter excludes and that have another width than those it keeps.</summary>
    public Dialect Without(Predicate<Row> isExcluded)
    {
        int width = Of(All.FindAll(row => !isExcluded(row)), Separator).Width;
        return width == 0 ? this : Of(All.FindAll(row => row.Count == width || row.Score == 0 || !isExcluded(row)), Separator);
    }

    private bool Beats(Dialect other) =>
        Score > other.Score + Tie ? !RunsOver(other) : Score > other.Score - Tie && HasDecimalCommasOf(other);

    /// <summary>
    /// Whether spaces leave cells such as "UTC,1.5" where another separator finds values. They then lie within a date or a name.
    /// </summary>
    private bool RunsOver(Dialect other) =>
        Separator == TextRow.Spaces
        && 2 * other.Rows.Count(row => row.Count == other.Width && row.Score > 0) > other.Rows.Count
        && 2 * Rows.Count(row => row.Cells.Where((_, i) => row.Kinds[i] is CellKind.Text or CellKind.Mangled)
            .Any(cell => cell.Trim(other.Separator).Contains(other.Separator))) > Rows.Count;

    /// <summary>
    /// "2024 1 15,5" is a date and a value, or three numbers of which one has a decimal comma. Only titles make it a date.
    /// </summary>
    private bool HasDecimalCommasOf(Dialect other) =>
        Separator == TextRow.Spaces && other.Separator == ','
        && other.Rows.Exists(row => row.KindAt(0) == CellKind.Stamp && row.Cells[0].Contains(' ') && !row.Cells[0].Contains(':'))
        && !other.Rows.Exists(row => row.IsWords && row.Count == other.Width);

    /// <summary>Decides whether rows such as 1,5 or 1 500 are one number each, or two.</summary>
    private bool IsOneColumn(List<SampleRow> rows, string name, bool isCurve)
    {
        SampleRow? above = Rows.FindLast(row => row.Line < rows[0].Line);
        if (above is null && All.FindLast(row => row.Line < rows[0].Line && !row.IsBlank) is { Count: 2 } comment)
            above = comment.Text.Count(c => c == ' ') < 2 ? comment : null;

        bool oneTitle = above is { Count: 1, IsWords: true };
        bool twoTitles = above is { Count: > 1 } && above.Count == rows.Max(row => row.Count);

        double[] firsts = [.. rows.Select(row => row.NumberAt(0) ?? 0)];
        double[] steps = [.. firsts.Skip(1).Select((value, i) => value - firsts[i])];
        bool rises = steps.All(step => step > 0);
        bool repeats = isCurve && 2 * steps.Count(step => step == 0) >= steps.Length;
        bool ragged = rows.Exists(row => row.Count != rows[0].Count);

        // Nobody writes the integers 05 or -0.
        bool padded = rows.Exists(row => row.Cells[0] == "-0" || row.CellAt(1) is ['0', >= '0' and <= '9', ..]);
        if (Separator == TextRow.Spaces)
            return !rises && (oneTitle || padded || (ragged && !twoTitles));
        if (twoTitles && !padded)
            return false;
        if (!twoTitles && !rises && (oneTitle || padded || ragged || repeats))
            return true;
        if (!padded && rows.Exists(row => row.Text.Contains('.')))
            return false;

        SampleRow example = rows.Find(row => row.Count > 1)!;
        throw new TableException(
            name,
            example.Line,
            $"{TableException.Quote(example.Text.Trim())} may be one number with a decimal comma, or two columns. Start the file with the line 'sep=;' for one column, or 'sep=,' for two.");
    }
}
