using KernelGen.Discrete;
using KernelGen.Messages;

namespace KernelGen.Generator.Writing;

/// <summary>Writes Σ factor·value into a new variable, a term a line. Zero terms vanish, and so do factors of one.</summary>
/// <param name="Type">The type of the values.</param>
/// <param name="Product">The format of factor {0} times value {1}.</param>
/// <param name="Add">The format of sum {2} plus value {1}.</param>
/// <param name="Subtract">The same for minus.</param>
/// <param name="MultiplyAdd">The format of sum {2} plus factor {0} times value {1}.</param>
internal sealed record Sums(string Type, string Product, string Add, string Subtract, string MultiplyAdd)
{
    public static readonly Sums OfNumbers =
        new("double", "{0} * {1}", "{2} + {1}", "{2} - {1}", "global::KernelGen.CompilerServices.Arithmetic.MultiplyAdd({0}, {1}, {2})");

    /// <summary>Multiplies and adds in two roundings, which every host has.</summary>
    public static readonly Sums Plain = OfNumbers with { MultiplyAdd = "{2} + {0} * {1}" };

    public static readonly Sums OfBlocks = new("T", "{1}.Times({0})", "{2}.Plus({1})", "{2}.Minus({1})", "{2}.Plus({0}, {1})");

    /// <summary>The variable that holds an operand's new value while the old one is still needed.</summary>
    private static string NewName(Operand target) => target is Slot ? $"{target.Name}Next" : target.Name;

    /// <summary>Writes an assignment, given the code for each operand that is not a variable of its own name.</summary>
    /// <returns>The code for the result.</returns>
    public string Write(CodeWriter code, Assignment sum, Func<Operand, string?> codeOf)
    {
        (double Factor, string Value)[] terms = [.. sum.Terms.Select(term => (term.Factor, codeOf(term.Operand) ?? term.Operand.Name))];
        if (sum is { Target: Slot, Terms: [{ Factor: 1, Operand: Local }] })
            return terms[0].Value;
        Write(code, NewName(sum.Target), terms);
        return NewName(sum.Target);
    }

    public void Write(CodeWriter code, string name, IEnumerable<(double Factor, string Value)> terms)
    {
        bool started = false;
        foreach ((double factor, string value) in terms.Where(term => term.Factor != 0))
        {
            string format = !started ? (factor == 1 ? "{1}" : Product) : factor == 1 ? Add : factor == -1 ? Subtract : MultiplyAdd;
            string sum = string.Format(null, format, Text.Literal(factor), value, name);
            code.Line($"{(started ? "" : Type + " ")}{name} = {sum};");
            started = true;
        }

        if (!started)
            code.Line($"{Type} {name} = default;");
    }
}
