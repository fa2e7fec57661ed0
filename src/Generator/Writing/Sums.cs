using KernelGen.Messages;

namespace KernelGen.Generator.Writing;

/// <summary>Writes Σ factor·value into a new variable, a term a line. Zero terms vanish, and so do factors of one.</summary>
/// <param name="Type">The type of the values.</param>
/// <param name="Product">The format of factor {0} times value {1}.</param>
/// <param name="Add">The format of sum {2} plus value {1}.</param>
/// <param name="Subtract">The same for minus.</param>
/// <param name="MultiplyAdd">The format of sum {2} plus factor {0} times value {1}.</param>
/// <param name="MultiplySubtract">The same for minus, if the language has a way to say it.</param>
internal sealed record Sums(string Type, string Product, string Add, string Subtract, string MultiplyAdd, string? MultiplySubtract = null)
{
    /// <summary>Rounds once where the processor can. The code must have the runtime's <c>MultiplyAdd</c> in scope.</summary>
    public static readonly Sums Fused = new("double", "{0} * {1}", "{2} + {1}", "{2} - {1}", "MultiplyAdd({0}, {1}, {2})");

    /// <summary>Multiplies and adds in two roundings, which every host has.</summary>
    public static readonly Sums Plain = Fused with { MultiplyAdd = "{2} + {0} * {1}", MultiplySubtract = "{2} - {0} * {1}" };

    public static readonly Sums OfBlocks = new("T", "{1}.Times({0})", "{2}.Plus({1})", "{2}.Minus({1})", "{2}.Plus({0}, {1})");

    public void Write(CodeWriter code, string name, IEnumerable<(double Factor, string Value)> terms)
    {
        bool started = false;
        foreach ((double factor, string value) in terms.Where(term => term.Factor != 0))
        {
            string format = !started ? (factor == 1 ? "{1}" : Product) : factor == 1 ? Add : factor == -1 ? Subtract
                : factor < 0 ? MultiplySubtract ?? MultiplyAdd : MultiplyAdd;
            string sum = string.Format(null, format, Text.Literal(format == MultiplySubtract ? -factor : factor), value, name);
            code.Line($"{(started ? "" : Type + " ")}{name} = {sum};");
            started = true;
        }

        if (!started)
            code.Line($"{Type} {name} = default;");
    }
}
