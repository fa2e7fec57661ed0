using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>A curve from a file.</summary>
/// <param name="Values">The values, all finite.</param>
/// <param name="Abscissas">Where they lie, strictly rising and not negative; null for a file of one column.</param>
/// <param name="Spacing">The step of the abscissas, where they are an even grid.</param>
internal sealed record CurveTable(double[] Values, double[]? Abscissas, double? Spacing)
{
    /// <summary>The comments at the top of the file.</summary>
    public string[] Comments { get; init; } = [];

    /// <summary>What the header says above the values.</summary>
    public string[] Titles { get; init; } = [];

    /// <summary>What it says above the abscissas.</summary>
    public string[] AbscissaTitles { get; init; } = [];
}

/// <summary>Reads a kernel, correlation or spectrum: one column of values, or abscissas and values.</summary>
internal static class CurveFile
{
    public const int MostPoints = 1 << 22;

    private static readonly Regex AbscissaTitle = new(
        @"^(t|time|lag|tau|omega|ω|freq|frequency)( ?[(\[].*)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <param name="table">The file.</param>
    /// <param name="expectedSpacing">A step whose exact multiples replace abscissas that round to them.</param>
    /// <param name="column">The title or number of the column of values.</param>
    /// <exception cref="TableException">The file is wrong or ambiguous.</exception>
    public static CurveTable Read(TableReader table, double? expectedSpacing, string? column)
    {
        TableColumn[] columns = column is null ? Obvious(table) : Chosen(table, table.Find(column));
        if (columns.Length is not (1 or 2) && table.Read())
        {
            int channels = (int)Math.Sqrt(columns.Length - 1);
            string matrix = channels < 2 || channels * channels != columns.Length - 1 ? ""
                : $" If these are the correlations of {channels} channels, one column loses how they depend on each other. [PrescribedCorrelation] with Channels = {channels} reads them all.";
            throw table.Refuse(
                $"a curve has one column of values, or two of abscissas and values, but this table has {columns.Length}. Choose the values with Column, or --column in the command: {ColumnNames.List(columns)}.{matrix}");
        }

        return Read(table, columns, curves: 1, column is null, expectedSpacing)[0];
    }

    /// <summary>A curve for each entry of a square matrix, row by row; or null if the table has only one curve.</summary>
    /// <exception cref="TableException">The file is wrong or ambiguous.</exception>
    public static CurveTable[]? ReadMatrix(TableReader table, int size, double? expectedSpacing)
    {
        TableColumn[] columns = Obvious(table);
        if (columns.Length <= 2)
            return null;
        bool fits = columns.Length == size * size + 1 || columns.Length == size * size && !AbscissaTitle.IsMatch(columns[0].Name);
        return fits ? Read(table, columns, size * size, usesAll: true, expectedSpacing) : throw new TableException(
            table.Name,
            0,
            $"{size} channels need the lag and {size * size} columns, which are the matrix row by row, but this table has {columns.Length} columns in all. To give all channels the curve in one of them, choose it with Column.");
    }

    // The last columns are the curves. One more before them holds the abscissas.
    private static CurveTable[] Read(TableReader table, TableColumn[] columns, int curves, bool usesAll, double? expectedSpacing)
    {
        TableColumn[] unused = [.. table.Columns.Where(other => usesAll && other.Kind == CellKind.Empty).Except(columns)];
        List<double>[] values = [.. Enumerable.Range(0, curves).Select(_ => new List<double>())];
        List<double> abscissas = [];
        while (table.Read())
        {
            if (values[0].Count * curves >= MostPoints)
                throw table.Refuse($"the curve has more than the limit of {MostPoints:N0} points.");
            if (Array.Find(unused, other => !table.Text(other).IsEmpty) is { } stray)
                throw table.Refuse(stray, "stands where the rows above have nothing");
            if (columns.Length > curves)
                abscissas.Add(Abscissa(table, columns[0], abscissas));
            for (int k = 0; k < curves; k++)
                values[k].Add(Present(table, columns[columns.Length - curves + k]));
        }

        if (values[0].Count == 0)
            throw table.Refuse($"no row of numbers was found.");
        double[] written = [.. abscissas];
        CurveTable frame = columns.Length == curves ? new([], null, null) : new([], written, null) { Comments = table.Comments, AbscissaTitles = [.. columns[0].Titles] };
        if (frame.Abscissas is not null && EvenGrid.Find(written, columns[0].Digits, expectedSpacing) is { } grid)
            frame = frame with { Abscissas = [.. written.Select((_, i) => grid.Start + i * grid.Step)], Spacing = grid.Step };
        return [.. values.Zip(columns.Skip(columns.Length - curves), (curve, column) => frame with { Values = [.. curve], Titles = [.. column.Titles] })];
    }

    private static TableColumn[] Obvious(TableReader table)
    {
        // Remarks may follow the curve. A second column that is empty or words is the values gone wrong, if it has a title.
        int second = table.Columns.Where(column => column.HoldsValues && !column.IsRowNumbers).ElementAtOrDefault(1)?.Index
            ?? int.MaxValue;
        TableColumn[] columns =
        [
            .. table.Columns.Where(column => !column.IsRowNumbers
                && (column.HoldsValues
                    || (column.Index <= second && (column.Kind == CellKind.Text || column.Name.Length > 0)))),
        ];
        if (columns is [TableColumn only] && IsAbscissa(only))
            throw new TableException(table.Name, 0, $"there are abscissas in {only}, but no column of values.");
        return columns is [var a, var b] && IsAbscissa(b) && !AbscissaTitle.IsMatch(a.Name) ? [b, a] : columns;
    }

    /// <summary>
    /// The abscissas are in a column titled so, or in the first if that rises. Otherwise all columns are values.
    /// </summary>
    private static TableColumn[] Chosen(TableReader table, TableColumn values)
    {
        TableColumn[] numeric = [.. table.Columns.Where(column => column.HoldsValues && !column.IsRowNumbers)];
        TableColumn? abscissas = Array.Find(numeric, IsAbscissa)
            ?? Array.Find(numeric, column => column != values && AbscissaTitle.IsMatch(column.Name))
            ?? (numeric is [TableColumn first, _, ..] && Rises(first) > 0.75 ? first : null);
        if (abscissas == values)
        {
            throw new TableException(
                table.Name, 0, $"{values} holds the abscissas. The columns are {ColumnNames.List(table.Columns)}.");
        }

        return abscissas is null ? [values] : [abscissas, values];
    }

    private static bool IsAbscissa(TableColumn column) => AbscissaTitle.IsMatch(column.Name) && Rises(column) == 1;

    /// <summary>The share of the first rows that are above the row before.</summary>
    private static double Rises(TableColumn column) =>
        column.FirstSteps.Select(step => step > 0 ? 1 : 0).DefaultIfEmpty().Average();

    private static double Abscissa(TableReader table, TableColumn column, List<double> before)
    {
        double abscissa = Present(table, column);
        if (abscissa < 0)
            throw table.Refuse(column, "is negative, but a curve starts at zero or later");
        if (before.Count > 0 && abscissa <= before[before.Count - 1])
            throw table.Refuse(column, "is not above the row before, but abscissas must rise");
        return Math.Abs(abscissa);
    }

    private static double Present(TableReader table, TableColumn column) =>
        table.Number(column) is double value and not double.NaN
            ? value
            : throw table.Refuse($"{column} has a gap, but a curve needs every value.");
}
