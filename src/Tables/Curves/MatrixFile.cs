namespace KernelGen.Tables;

/// <summary>Reads a square matrix, with or without titles on its rows and columns.</summary>
internal static class MatrixFile
{
    /// <summary>Its entries, row by row.</summary>
    /// <exception cref="TableException">The file does not hold a matrix of this size.</exception>
    public static double[] Read(TableReader table, int size)
    {
        TableColumn[] columns = [.. table.Columns.Where(column => column.HoldsValues)];
        List<double[]> rows = [];
        while (rows.Count <= size + 1 && table.Read())
            rows.Add(Array.ConvertAll(columns, table.Number));

        // The titles may be numbers themselves, which then count up.
        if (columns.Length == size + 1 && rows.Count >= size && Rise(rows.Skip(rows.Count - size).Select(row => row[0])))
            rows = [.. rows.Select(row => row.Skip(1).ToArray())];
        if (rows.Count == size + 1 && rows[0].Length == size && Rise(rows[0]))
            rows.RemoveAt(0);
        if (rows.Count != size || rows[0].Length != size)
        {
            throw new TableException(
                table.Name,
                0,
                $"{size} channels need {size} rows of {size} numbers, but the file has {(rows.Count > size + 1 ? "more" : $"{rows.Count}")} rows of {rows.FirstOrDefault()?.Length ?? 0}.");
        }

        double[] entries = [.. rows.SelectMany(row => row)];
        int gap = Array.FindIndex(entries, double.IsNaN);
        return gap < 0 ? entries : throw new TableException(table.Name, 0, $"the entry ({gap / size}, {gap % size}) is missing. Give both halves of the matrix.");
    }

    private static bool Rise(IEnumerable<double> numbers) => numbers.Zip(numbers.Skip(1), (before, after) => after >= before + 1).All(rises => rises);
}
