using System.Globalization;
using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>
/// The column to fit, and those that tell the time: none, one, a date and a clock, or year, month and so on.
/// </summary>
internal sealed record ColumnChoice(TableColumn Values, TableColumn[] Time)
{
    private const int MostListed = 100;
    private static readonly string[] CalendarParts = ["year", "month", "day", "hour", "minute", "second"];

    /// <param name="table">The table, before its first row.</param>
    /// <param name="column">The value of --column.</param>
    /// <param name="time">The value of --time.</param>
    public static ColumnChoice Make(TableReader table, string? column, string? time)
    {
        TableColumn? chosen = column is null ? null : Find(table, "--column", column);
        TableColumn[] others = [.. table.Columns.Where(other => other.HoldsValues && !other.IsRowNumbers && other != chosen)];
        bool alone = chosen is null && others is [{ Kind: CellKind.Number } only]
            && !(table.Columns.Count > 1 && IsNamedTime(only) && Advances(only));
        TableColumn[] clock = time is null or "none" ? (alone ? [] : FindTime(others)) : [Find(table, "--time", time)];
        if (chosen is not null && clock.Contains(chosen))
            throw new ToolException($"--column and --time both name {chosen}.");

        TableColumn[] candidates = [.. others.Where(other => other.Kind == CellKind.Number).Except(clock)];
        if (candidates.Length > 1 && candidates.Where(other => !IsCounter(other)).ToArray() is [_, ..] measured)
            candidates = measured;
        chosen ??= candidates switch
        {
            [TableColumn one] => one,
            [] => throw new ToolException(
                $"{table.Name} has no column of numbers beside the time. Its columns are {List(table.Columns)}."),
            _ => throw new ToolException(
                $"{table.Name} has several columns of numbers. Choose one with --column: {List(candidates)}."),
        };
        return new(chosen, time == "none" ? [] : clock);
    }

    private static TableColumn Find(TableReader table, string option, string wanted)
    {
        Func<TableColumn, bool>[] matchers =
        [
            column => column.Name == wanted,
            column => (column.Index + 1).ToString(CultureInfo.InvariantCulture) == wanted,
            column => column.Titles.Any(title => Plain(title) == Plain(wanted)),
            column => column.Titles.Any(title => Plain(title.Split('(', '[')[0]) == Plain(wanted)),
        ];
        return matchers.Select(matches => table.Columns.Where(matches).ToArray())
            .FirstOrDefault(found => found.Length > 0) switch
        {
            [TableColumn one] => one,
            null => throw new ToolException(
                $"{table.Name} has no column '{wanted}' for {option}. Its columns are {List(table.Columns)}."),
            var several => throw new ToolException(
                $"{table.Name} has several columns '{wanted}'. Give {option} a number: {List(several)}."),
        };

        static string Plain(string title) =>
            string.Concat(title.Where(c => !char.IsWhiteSpace(c) && c != '_')).ToUpperInvariant();
    }

    private static TableColumn[] FindTime(TableColumn[] columns)
    {
        TableColumn[] stamps = [.. columns.Where(column => column.Kind == CellKind.Stamp).Take(2)];
        if (stamps.Length > 0)
            return stamps;

        TableColumn[] parts =
        [
            .. CalendarParts
                .Select(part => Array.Find(columns, column => column.Name.Equals(part, StringComparison.OrdinalIgnoreCase)))
                .TakeWhile(column => column is not null).OfType<TableColumn>(),
        ];
        if (parts.Length > 1)
            return parts;

        TableColumn? found = Array.Find(columns, column => IsNamedTime(column) && Advances(column))
            ?? Array.Find(columns, column => IsNamedTime(column) && MostlyRises(column))
            ?? columns.Where(column => column.Index == 0 || IsCounter(column)).FirstOrDefault(Advances);
        return found is null ? [] : [found];
    }

    private static bool IsNamedTime(TableColumn column) => column.Titles.Any(CellText.NamesTime);

    private static double[] Steps(TableColumn column) =>
        [.. column.FirstNumbers.Zip(column.FirstNumbers.Skip(1), (a, b) => b - a)];

    private static bool IsCounter(TableColumn column) => Steps(column) is [_, _, ..] steps && steps.All(step => step == 1);

    private static bool MostlyRises(TableColumn column) =>
        Steps(column) is var steps && 10 * steps.Count(step => step < 0) <= steps.Length;

    /// <summary>Whether the column moves one way in like steps, as time does and measurements seldom do.</summary>
    private static bool Advances(TableColumn column)
    {
        double[] steps = [.. Steps(column).Order()];
        double usual = steps.Length > 0 ? steps[steps.Length / 2] : 0;
        return usual != 0
            && steps.Count(step => step / usual > 0) >= 0.95 * steps.Length
            && steps.Count(step => Math.Abs(step / usual - 1) < 0.51) >= 0.6 * steps.Length;
    }

    private static string List(IReadOnlyCollection<TableColumn> columns) =>
        string.Join(
            ", ",
            columns.Take(MostListed).Select(
                column => $"{column.Index + 1} {TableException.Quote(column.Name)}".Replace(" ''", "")))
        + (columns.Count > MostListed ? $" and {columns.Count - MostListed} more" : "");
}
