using System.Text.RegularExpressions;

namespace KernelGen.Tables;

/// <summary>A curve from a file.</summary>
/// <param name="Values">The values, all finite.</param>
/// <param name="Abscissas">Where they lie, strictly rising and not negative; null for a file of one column.</param>
/// <param name="Spacing">The step of the abscissas, where they are an even grid.</param>
internal sealed record CurveTable(double[] Values, double[]? Abscissas, double? Spacing);

/// <summary>Reads a kernel, correlation or spectrum: one column of values, or abscissas and values.</summary>
internal static class CurveFile
{
    public const int MostPoints = 1 << 22;

    private static readonly Regex AbscissaTitle = new(
        @"^(t|time|lag|tau|omega|ω|freq|frequency)( ?[(\[].*)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <param name="text">The decoded file.</param>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="expectedSpacing">A step whose exact multiples replace abscissas that round to them.</param>
    /// <exception cref="TableException">The file is wrong or ambiguous.</exception>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1068", Justification = "The spacing is the rarer argument.")]
    public static CurveTable Read(
        string text, string name, CancellationToken cancellation = default, double? expectedSpacing = null) =>
        Read(new TableReader(new StringReader(text), name, isCurve: true, cancellation: cancellation), expectedSpacing);

    public static CurveTable Read(TableReader table, double? expectedSpacing)
    {
        int second = table.Columns.Where(column => column.HoldsValues && !column.IsRowNumbers).ElementAtOrDefault(1)?.Index
            ?? int.MaxValue;
        TableColumn[] columns = [.. table.Columns.Where(IsPartOfCurve)];
        TableColumn[] unused = [.. table.Columns.Where(column => column.Kind == CellKind.Empty).Except(columns)];
        if (columns is [TableColumn only] && IsAbscissa(only))
            throw new TableException(table.Name, 0, $"there are abscissas in {only}, but no column of values.");
        if (columns.Length == 2 && IsAbscissa(columns[1]) && !AbscissaTitle.IsMatch(columns[0].Name))
            Array.Reverse(columns);

        List<double> values = [], abscissas = [];
        while (table.Read())
        {
            if (columns.Length is not (1 or 2))
            {
                throw table.Refuse(
                    $"a curve has one column of values, or two of abscissas and values, but this table has {columns.Length}.");
            }

            if (values.Count == MostPoints)
                throw table.Refuse($"the curve has more than the limit of {MostPoints:N0} points.");
            if (Array.Find(unused, column => !table.Text(column).IsEmpty) is { } stray)
                throw table.Refuse(stray, "stands where the rows above have nothing");
            if (columns.Length == 2)
                abscissas.Add(Abscissa(table, columns[0], abscissas));
            values.Add(Present(table, columns[columns.Length - 1]));
        }

        if (columns.Length == 1)
            return new([.. values], null, null);
        double[] written = [.. abscissas];
        return EvenGrid.Find(written, columns[0].Digits, expectedSpacing) is { } grid
            ? new([.. values], [.. written.Select((_, i) => grid.Start + i * grid.Step)], grid.Step)
            : new([.. values], written, null);

        // Remarks may follow the curve. A second column that is empty or words is the values gone wrong, if it has a title.
        bool IsPartOfCurve(TableColumn column)
        {
            bool follows = column.Index > second;
            return !column.IsRowNumbers
                && (column.HoldsValues || (!follows && (column.Kind == CellKind.Text || column.Name.Length > 0)));
        }
    }

    private static bool IsAbscissa(TableColumn column) =>
        AbscissaTitle.IsMatch(column.Name) && column.FirstNumbers.Count > 1
        && column.FirstNumbers.Zip(column.FirstNumbers.Skip(1), (before, after) => after > before).All(rises => rises);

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
