namespace KernelGen.Generator.Writing;

/// <summary>Writes Σ factor·value into a new variable, a term a line. Zero terms vanish, and so do factors of one.</summary>
internal static class Sums
{
    public static void OfNumbers(CodeWriter code, string name, IEnumerable<(double Factor, string Value)> terms) => Write(
        code, "double", name, terms,
        (factor, value) => $"{factor} * {value}",
        (factor, value) => factor == "1" ? $"{name} + {value}" : $"double.FusedMultiplyAdd({factor}, {value}, {name})");

    public static void OfBlocks(CodeWriter code, string name, IEnumerable<(double Factor, string Value)> terms) => Write(
        code, "T", name, terms,
        (factor, value) => $"{value}.Times({factor})",
        (factor, value) => factor == "1" ? $"{name}.Plus({value})" : $"{name}.Plus({factor}, {value})");

    private static void Write(
        CodeWriter code,
        string type,
        string name,
        IEnumerable<(double Factor, string Value)> terms,
        Func<string, string, string> first,
        Func<string, string, string> next)
    {
        bool started = false;
        foreach ((double factor, string value) in terms.Where(term => term.Factor != 0))
        {
            code.Line(started
                ? $"{name} = {next(Text.Literal(factor), value)};"
                : $"{type} {name} = {(factor == 1 ? value : first(Text.Literal(factor), value))};");
            started = true;
        }

        if (!started)
            code.Line($"{type} {name} = default;");
    }
}
