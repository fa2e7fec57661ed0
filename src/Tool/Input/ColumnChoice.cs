using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>
/// The column to fit, and those that tell the time: none, one, a date and a clock, or year, month and so on.
/// </summary>
internal sealed record ColumnChoice(TableColumn Values, TableColumn[] Time)
{
    /// <summary>Whether the time is one column with no title that says so, which may just number the rows.</summary>
    public bool IsTimeUntitled => Time is [{ Kind: CellKind.Number } only] && !TimeColumns.IsNamedTime(only);

    /// <param name="table">The table, before its first row.</param>
    /// <param name="column">The value of --column.</param>
    /// <param name="time">The value of --time.</param>
    public static ColumnChoice Make(TableReader table, string? column, string? time)
    {
        TableColumn? chosen = column is null ? null : table.Find(column);
        TableColumn[] others = [.. table.Columns.Where(other => other.HoldsValues && !other.IsRowNumbers && other != chosen)];
        bool alone = chosen is null && others is [{ Kind: CellKind.Number } only]
            && !(table.Columns.Count > 1 && TimeColumns.IsNamedTime(only) && TimeColumns.Advances(only));
        TableColumn[] clock = time is null or "none"
            ? (alone ? [] : TimeColumns.Find(others))
            : [table.Find(time)];
        if (chosen is not null && clock.Contains(chosen))
            throw new ToolException($"--column and --time both name {chosen}.");

        TableColumn[] candidates = [.. others.Where(other => other.Kind == CellKind.Number).Except(clock)];
        if (candidates.Length > 1
            && candidates.Where(other => !TimeColumns.IsCounter(other)).ToArray() is [_, ..] measured)
        {
            candidates = measured;
        }

        chosen ??= candidates switch
        {
            [TableColumn one] => one,
            [] => throw new ToolException(
                $"{table.Name} has no column of numbers beside the time. Its columns are {ColumnNames.List(table.Columns)}."),
            [{ FirstNumbers.Count: 1 }, ..] => throw new ToolException(
                $"{table.Name} has only one row of data. Save the series as a column, with one value on each line."),
            _ => throw new ToolException(
                $"{table.Name} has several columns of numbers. Choose one with --column: {ColumnNames.List(candidates)}."),
        };
        return new(chosen, time == "none" ? [] : clock);
    }
}
