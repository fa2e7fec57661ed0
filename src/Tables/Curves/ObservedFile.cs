namespace KernelGen.Tables;

/// <summary>Reads observed values, whose order and times do not matter. Gaps are left out.</summary>
internal static class ObservedFile
{
    /// <param name="table">The file.</param>
    /// <param name="column">The title or number of the column of values.</param>
    /// <exception cref="TableException">The file is wrong or ambiguous.</exception>
    public static double[] Read(TableReader table, string? column)
    {
        TableColumn[] columns = column is not null ? [table.Find(column)]
            : [.. table.Columns.Where(other => other is { Kind: CellKind.Number, IsRowNumbers: false })];
        if (columns.Length > 1)
        {
            throw new TableException(
                table.Name, 0, $"there are {columns.Length} columns of numbers. Choose the observed values with Column: {ColumnNames.List(columns)}.");
        }

        List<double> values = [];
        while (columns.Length == 1 && table.Read())
        {
            if (table.Number(columns[0]) is double value and not double.NaN)
                values.Add(value);
        }

        return values.Count > 0 ? [.. values] : throw new TableException(table.Name, 0, $"no numbers were found.");
    }
}
