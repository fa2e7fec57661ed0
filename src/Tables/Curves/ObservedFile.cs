namespace KernelGen.Tables;

/// <summary>Reads observed values, whose order and times do not matter. Gaps are left out.</summary>
internal static class ObservedFile
{
    /// <param name="text">The decoded file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="column">The title or number of the column of values.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="TableException">The file is wrong or ambiguous.</exception>
    public static double[] Read(string text, string name, string? column, CancellationToken cancellation)
    {
        var table = TableReader.OfText(new StringReader(text), name, isCurve: true, cancellation: cancellation);
        TableColumn[] columns = column is not null ? [table.Find(column)]
            : [.. table.Columns.Where(other => other is { Kind: CellKind.Number, IsRowNumbers: false })];
        if (columns.Length > 1)
        {
            throw new TableException(
                name, 0, $"there are {columns.Length} columns of numbers. Choose the observed values with Column: {ColumnNames.List(columns)}.");
        }

        List<double> values = [];
        while (columns.Length == 1 && table.Read())
        {
            if (table.Number(columns[0]) is double value and not double.NaN)
                values.Add(value);
        }

        return values.Count > 0 ? [.. values] : throw new TableException(name, 0, $"no numbers were found.");
    }
}
