using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>One line of a header: names, units, format codes or a setting.</summary>
/// <param name="Line">Its number.</param>
/// <param name="Titles">What it says above each column.</param>
/// <param name="IsApart">Whether an empty line sets it apart from the header's last line.</param>
internal sealed record TitleLine(int Line, string[] Titles, bool IsApart = false)
{
    private static readonly Regex Unit = new(
        @"^([(\[].*|.{1,4}/.{1,5}|°.?|%|[mµμunk]?[smVAgNW]|sec|k?Hz|K|[hk]?Pa|m?bar|ft|[dD]eg ?\w?|[vV]olts?|[aA]mp(ere)?s?|Sequence)$");

    // Such as 14n, %8.3f, F8.2 or float64.
    private static readonly Regex Format = new(
        @"^(\d+[sdn]|%[-\d.]*l?[a-z]|[FEIA]\d+\.\d+|(u?int|float)\d*|double|real|string|char|long)$");

    // These are names in a line of their own, and units below one.
    private static readonly Regex TimeUnit = new(
        "^(yr|mo|dy|hr|mn|min|h|d|[fpnuµμm]?s|sec|(second|minute|hour|day|year)s?|UTC)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static readonly Regex TitleWithUnit = new(@"[^\s(\[]+(\s*[(\[][^)\]]{0,20}[)\]])?");
    private static readonly Regex WideSpace = new(@"\s{2,}|\t");
    private static readonly Regex LineEnd = new(@"\r\n|[\r\n\u2028\u2029\u0085]");

    public bool IsMostlyUnits =>
        2 * Titles.Count(title => title is "-" or "1" || IsUnit(title) || TimeUnit.IsMatch(title))
        > Titles.Count(title => title.Length > 0);

    public bool StartsWithUnitOfTime => TimeUnit.IsMatch(this[0]);

    public bool HasValues => Titles.Any(title => CellText.KindOf(title.AsSpan(), []) is CellKind.Number or CellKind.Stamp);

    public string this[int index] => index < Titles.Length ? LineEnd.Replace(Titles[index], " ") : "";

    public static bool IsName(string title) => title.Any(char.IsLetter) && !IsUnit(title);

    /// <summary>
    /// A row's titles, if it has one for each column. Between spaces, a unit in brackets goes with its name,
    /// and so does any word that is nearer to it than the titles are to each other. A lone mark such as | may be no title.
    /// </summary>
    public static string[]? Fit(SampleRow row, TableColumn[] columns, char separator)
    {
        // A list in brackets: ("Time Step" "drag").
        if (separator == TextRow.Spaces && row.Text.Trim() is ['(', '"', .., '"', ')'] list)
            row = new(new TextRow(separator, []).Split(list.AsMemory(1, list.Length - 2)));
        if (row.Count >= columns.Count(column => column.Kind != CellKind.Empty) && row.Filled <= columns.Length)
            return row.Cells;
        if (separator != TextRow.Spaces || row.Text.Length > 1 << 16)
            return null;
        string[] titles = [.. TitleWithUnit.Matches(row.Text).Cast<Match>().Select(match => match.Value)];
        string[] words = Array.FindAll(titles, title => title.Any(char.IsLetterOrDigit));
        return Array.Find([titles, WideSpace.Split(row.Text.Trim()), words], found => found.Length == columns.Length);
    }

    /// <summary>
    /// Ranks the lines of a header, which are given from the top, by how likely each is to hold the names.
    /// </summary>
    public static IEnumerable<TitleLine> NamesFirst(List<TitleLine> lines, TableLayout layout)
    {
        // The first title is often left empty.
        int[] filled = [.. layout.Columns.Where(column => column.HoldsValues).Select(column => column.Index)];
        bool IsFull(TitleLine line) => filled.All(index => line[index].Length > 0 || (index == 0 && filled.Length > 1));
        bool NamesTime(TitleLine line) => IsName(line[layout.Lead.Index]) && CellText.NamesTime(line[layout.Lead.Index]);
        bool MayBeNames(TitleLine line) => !line.IsApart && IsFull(line) && (!line.HasValues || NamesTime(line));

        // Values between two lines make the upper one the header of a small table of its own.
        bool IsBelowNames(TitleLine line) =>
            lines.TakeWhile(other => other.Line < line.Line).Reverse()
                .TakeWhile(other => !other.HasValues || NamesTime(other) || !NamesTime(line)).Any(MayBeNames);

        // Names stand above their units, but a single column's name stands below the file's title.
        if (layout.Columns.Length == 1)
            return Enumerable.Reverse(lines).OrderByDescending(line => IsName(line[0]));
        return lines
            .OrderBy(line => line.IsMostlyUnits && IsBelowNames(line))
            .ThenBy(line => line.IsApart)
            .ThenByDescending(line => NamesTime(line) && IsFull(line) && !line.HasValues)
            .ThenByDescending(line => line.Titles.Where(IsName).Distinct().Count())
            .ThenByDescending(NamesTime);
    }

    private static bool IsUnit(string title) => Unit.IsMatch(title) || Format.IsMatch(title);
}
