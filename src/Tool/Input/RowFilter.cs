using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>Carries out --where.</summary>
internal static class RowFilter
{
    private const int MostListed = 10;

    /// <summary>Tells the rows that fail a condition on a numbered column, which needs no header.</summary>
    public static Predicate<Row>? ExcludedByPosition(string[] where)
    {
        List<Condition> conditions = [];
        foreach (string text in where)
        {
            if (text.Split('=', 2) is [string column, string value] && int.TryParse(column, out int number) && number > 0)
                conditions.Add(new(new(number - 1, CellKind.Text), value.Trim()));
        }

        return conditions.Count == 0 ? null : row => !conditions.TrueForAll(condition => condition.Holds(row));
    }

    public static void Apply(TableReader table, string[] where)
    {
        if (where.Length == 0)
            return;
        Condition[] conditions = [.. where.Select(text => text.Split('=', 2) is [string column, string value]
            ? new Condition(table.Find(column.Trim()), value.Trim())
            : throw new ToolException($"--where takes COLUMN=VALUE, but got '{text}'."))];
        IReadOnlyList<SampleRow> first = table.Sample;
        table.Filter(row => Array.TrueForAll(conditions, condition => condition.Holds(row)));
        if (table.Sample.Count > 0)
            return;

        TableColumn failed = (Array.Find(conditions, condition => !first.Any(condition.Holds)) ?? conditions[0]).Column;
        IEnumerable<string> seen = first.Select(row => row.CellAt(failed.Index)).Distinct().Take(MostListed)
            .Select(cell => TableException.Quote(cell));
        throw new ToolException(
            $"{table.Name} has no row with {string.Join(" and ", where)}. "
            + $"Among the values of {failed} are {string.Join(", ", seen)}.");
    }

    private sealed record Condition(TableColumn Column, string Value)
    {
        /// <summary>1 is the same as 1.0, but a long identifier has more digits than a double.</summary>
        private readonly double? _number = Value.Length <= 15 ? InputRequest.ToNumber(Value) : null;

        public bool Holds(Row row) => row[Column.Index].Equals(Value, StringComparison.Ordinal)
            || (_number is not null && InputRequest.ToNumber(row[Column.Index]) == _number);
    }
}
