using KernelGen.Generator.Diagnostics;

namespace KernelGen.Generator.Functions;

/// <summary>A user's function and those that it calls, as plain trees. The first is the one that was named.</summary>
internal sealed record FunctionProgram(EquatableArray<FunctionBody> Functions);

/// <summary>One function. Its parameters are its first variables.</summary>
internal sealed record FunctionBody(string Name, Site Site, int Variables, Node Body);

/// <summary>An expression or a statement. Every value is a double: integers exactly, and booleans as 0 and 1.</summary>
/// <param name="Op">What it does.</param>
/// <param name="Operands">What it does it to.</param>
/// <param name="Number">A constant, or the index of a variable, a function or a library function.</param>
/// <param name="Site">Where to point if it fails.</param>
internal sealed record Node(Op Op, EquatableArray<Node> Operands, double Number = 0, Site Site = default)
{
    public static readonly Node Nothing = new(Op.Sequence, []);

    public static Node Constant(double value) => new(Op.Constant, [], value);
}

internal enum Op
{
    Constant,
    Read,
    Write,
    Call,
    Library,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    ToSingle,

    /// <summary>Truncates, and fails beyond the size given as the number.</summary>
    ToInteger,

    /// <summary>Condition, then, else.</summary>
    If,
    Sequence,

    /// <summary>Condition at the top, body, then what follows the body, of which the value is the condition at the bottom.</summary>
    Loop,
    Return,
    Break,
    Continue,
    Throw,
}
