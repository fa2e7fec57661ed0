using KernelGen.Tables;
using KernelGen.Tool.Input.Timing;

namespace KernelGen.Tool.Input;

/// <summary>The columns to fit, and those that tell the time, the coarsest first.</summary>
internal sealed record ColumnChoice(TableColumn[] Values, TimePart[] Time)
{
    /// <summary>The columns that hold the time, also where --time none sets them aside.</summary>
    public TableColumn[] TimeLike { get; init; } = [];

    /// <summary>Whether the time is one column with no title that says so, which may just number the rows.</summary>
    public bool IsTimeUntitled => Time is [{ Role: TimeRole.Number } only] && !TimeColumns.IsNamedTime(only.Column);

    /// <param name="table">The table, before its first row.</param>
    /// <param name="request">The options.</param>
    /// <param name="hasOwnRate">Whether the file states its time step, so that no column is a time.</param>
    public static ColumnChoice Make(TableReader table, InputRequest request, bool hasOwnRate)
    {
        TableColumn[] chosen = Array.ConvertAll(request.Columns, table.Find);
        if (chosen.CountBy(column => column).FirstOrDefault(uses => uses.Value > 1).Key is { } repeated)
            throw new ToolException($"--column names {repeated} more than once.");
        TableColumn[] all = [.. table.Columns.Where(column => column.HoldsValues && !column.IsRowNumbers)];
        TableColumn[] others = Array.FindAll(all, column => !chosen.Contains(column));
        bool alone = chosen is [] && others is [{ Kind: CellKind.Number } only]
            && !(table.Columns.Count > 1 && TimeColumns.IsNamedTime(only) && TimeColumns.Advances(only));
        TimePart[] clock = alone || hasOwnRate ? [] : TimeColumns.Find(table.Sample, others);
        if (request.Time is not (null or "none") && table.Find(request.Time) is var given
            && clock.All(part => part.Column != given))
        {
            clock = chosen.Contains(given)
                ? throw new ToolException($"--column and --time both name {given}.")
                : [TimeColumns.Whole(given)];
        }

        // The last column of numbers is what is to be fitted, even if it has a title like ns.
        if (chosen is [] && clock.Length == others.Length && clock is [var seconds, { Seconds: > 0 and < 1 }])
            clock = [TimeColumns.Whole(seconds.Column)];

        // Counters, constants and further clocks are seldom what is to be fitted.
        TableColumn[] candidates =
            [.. others.Where(other => other.Kind == CellKind.Number).Except(clock.Select(part => part.Column))];
        if (Array.FindAll(candidates, MayBeMeasured) is [_, ..] measured)
            candidates = measured;
        if (request.Time is null && !hasOwnRate && (candidates.Length > 0 || chosen.Length > 1)
            && Array.Find(chosen, column => IsTime(column, table, all)) is { } time)
        {
            string cure = chosen.Length > 1 ? "Leave it out" : $"Choose another with --column: {ColumnNames.List(candidates)}";
            throw new ToolException($"{table.Name}: {time} is the time. {cure}. To fit it all the same, give --time none.");
        }

        chosen = chosen.Length > 0 ? chosen : candidates switch
        {
            [_] => candidates,
            [] => throw new ToolException(
                $"{table.Name} has no column of numbers beside the time. Its columns are {ColumnNames.List(table.Columns)}."),
            [{ FirstNumbers.Count: 1 }, ..] when table.Sample.Count == 1 => throw new ToolException(
                $"{table.Name} has only one row of data. Save the series as a column, with one value on each line."),
            _ => throw new ToolException(
                $"{table.Name} has several columns of numbers. Choose one with --column: {ColumnNames.List(candidates)}. Repeat the option to fit several together."),
        };
        foreach ((string wanted, TableColumn found) in request.Columns.Zip(chosen))
        {
            if (wanted != found.Name && table.Columns.FirstOrDefault(other => other.Name == wanted) is { } titled)
                table.Warnings.Add($"--column {wanted} was taken as a position. The column with that title is number {titled.Index + 1}.");
        }

        return new(chosen, request.Time == "none" ? [] : clock) { TimeLike = [.. clock.Select(part => part.Column)] };
    }

    private static bool MayBeMeasured(TableColumn column) =>
        column.FirstSteps.Any(step => step != 0) && !TimeColumns.IsCounter(column) && !WrappingCounter.Wraps(column)
        && !(TimeColumns.IsNamedTime(column) && column.FirstSteps.All(step => step > 0));

    /// <summary>A first column with no such title may be a measurement that rises, unless it is quite even.</summary>
    private static bool IsTime(TableColumn column, TableReader table, TableColumn[] all) =>
        TimeColumns.Find(table.Sample, all) is var parts && parts.Any(part => part.Column == column)
        && (parts is not [{ Role: TimeRole.Number }] || TimeColumns.IsNamedTime(column)
            || TimeColumns.IsEven(column.FirstSteps));
}
