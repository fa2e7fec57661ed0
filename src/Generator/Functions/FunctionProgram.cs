namespace KernelGen.Generator.Functions;

/// <summary>The function that an attribute names, or why it cannot be read. Exactly one of the two is null.</summary>
internal sealed record InterpretedFunction(Site Site, FunctionProgram? Program, Problem? Problem) : FunctionSource(Site)
{
    public override int Arity => Program?.Arity ?? 1;

    public override Func<double[], double> OpenWhole(CancellationToken cancellation) =>
        new Interpreter(Program ?? throw new RefusalException(Problem!), cancellation).At;
}

/// <summary>A user's function and those that it calls, as plain trees. The first is the one that was named, with so many arguments.</summary>
internal sealed record FunctionProgram(EquatableArray<FunctionBody> Functions, int Arity);

/// <summary>One function. Its first variables are its parameters, then those that it captures.</summary>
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

    public static Node And(Node left, Node right) => new(Op.If, [left, right, Constant(0)]);

    public static Node Or(Node left, Node right) => new(Op.If, [left, Constant(1), right]);

    public static Node FirstOf((Node Test, Node Result)[] cases, Node otherwise) =>
        new(Op.If, [.. cases.SelectMany<(Node Test, Node Result), Node>(pair => [pair.Test, pair.Result]), otherwise]);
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
    BitAnd,
    BitOr,
    BitXor,

    /// <summary>Times two to the given power, rounded down.</summary>
    Shift,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    ToSingle,

    /// <summary>Truncates, and fails beyond the size given as the number.</summary>
    ToInteger,

    /// <summary>Pairs of a condition and its result, then the result if none holds.</summary>
    If,
    Sequence,

    /// <summary>
    /// Condition at the top, body, then what follows the body, of which the value is the condition at the bottom.
    /// </summary>
    Loop,

    /// <summary>A statement that a break leaves.</summary>
    Switch,
    Return,
    Break,
    Continue,
    Throw,

    /// <summary>An array or a tuple, of which the operands are the elements. Only Element and Length read it.</summary>
    Table,

    /// <summary>A table, and then an index into each of its levels.</summary>
    Element,

    /// <summary>The same, for the number of elements at that place.</summary>
    Length,
}
