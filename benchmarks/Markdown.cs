namespace KernelGen.Benchmarks;

/// <summary>Prints reports as the tables that the docs hold.</summary>
internal static class Markdown
{
    public static void Table(string title, params IEnumerable<string> columns)
    {
        Console.WriteLine($"\n{title}\n");
        Row("", columns);
        Console.WriteLine("|---|" + string.Concat(columns.Select(_ => "--:|")));
    }

    public static void Row(string label, params IEnumerable<string> cells) =>
        Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");

    public static void Row(string label, IEnumerable<double> cells, string unit = "") =>
        Row(label, cells.Select(cell => Figure(cell) + unit));

    /// <summary>About three digits.</summary>
    public static string Figure(double value) =>
        value >= 99.95 ? $"{value:N0}" : value >= 9.995 ? $"{value:F1}" : $"{value:F2}";
}
