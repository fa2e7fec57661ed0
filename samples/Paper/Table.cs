namespace Samples;

/// <summary>Prints the paper's numbers beside the recomputed ones.</summary>
internal static class Table
{
    public static void Heading(string title, string source = "paper") =>
        Console.WriteLine($"{Environment.NewLine}{title,-58} {source,14} {"KernelGen",11}");

    public static void Row(string name, string paper, double value, string format = "F6") =>
        Console.WriteLine($"  {name,-56} {paper,14} {value.ToString(format, null),11}");
}
