using KernelGen.Messages;

namespace KernelGen.Generator.Writing;

/// <summary>Collects the long tables of numbers, which go at the end of the file.</summary>
internal sealed class TableSet
{
    private const int LongestInPlace = 4;

    private readonly List<(string Name, double[] Values)> _tables = [];

    /// <summary>The C# for an array of these values.</summary>
    public string Add(string name, double[] values)
    {
        if (values.Length <= LongestInPlace)
            return $"new double[] {{ {Text.Literals(values)}{(values.Length > 0 ? " " : "")}}}";
        return Named(name, values);
    }

    /// <summary>The C# for a static field that holds these values, however few.</summary>
    public string Named(string name, double[] values)
    {
        if (_tables.Find(table => table.Values == values).Name is string known)
            return $"Tables.{known}";
        int namesakes = _tables.Count(table => table.Name.StartsWith(name, StringComparison.Ordinal));
        _tables.Add((namesakes == 0 ? name : $"{name}{namesakes + 1}", values));
        return $"Tables.{_tables[_tables.Count - 1].Name}";
    }

    // Arrays, because a constant span of doubles allocates on every use in a debug build.
    public void Write(CodeWriter code)
    {
        if (_tables.Count == 0)
            return;
        using (SourceFile.OwnType(code, "static class Tables", "The long tables of numbers."))
        {
            foreach ((string name, double[] values) in _tables)
            {
                using (code.Block($"public static readonly double[] {name} =", close: "};"))
                    code.Wrap("", values.Select(value => Text.Literal(value) + ","));
            }
        }
    }
}
