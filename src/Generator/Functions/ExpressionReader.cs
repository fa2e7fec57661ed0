using System.Globalization;
using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator.Functions;

/// <summary>Reads the expressions of one function. Whatever it does not know exactly, it refuses.</summary>
internal sealed class ExpressionReader(ProgramReader program, IMethodSymbol method, SiteList sites)
{
    private const int DeepestNesting = 200;

    // The integers that a double holds exactly.
    private const double LargestExact = (1L << 53) - 1;

    private readonly List<ISymbol?> _variables = [.. method.Parameters, .. program.CapturesOf(method)];
    private int _nesting;

    public int VariableCount => _variables.Count;

    public Node Read(IOperation operation) => Nested(operation, () => operation switch
    {
        IThrowOperation => new(Op.Throw, [], Site: sites.Add(operation.Syntax)),
        { Type.Name: nameof(MidpointRounding), ConstantValue.Value: int mode } => Node.Constant(mode),
        _ when !IsNumber(operation.Type) => throw Unsupported(operation),
        { ConstantValue: { HasValue: true, Value: { } constant } } => Constant(constant, operation),
        ILocalReferenceOperation or IParameterReferenceOperation =>
            new(Op.Read, [], Variable(Captures.VariableOf(operation), operation)),
        IParenthesizedOperation inner => Read(inner.Operand),
        IConversionOperation { OperatorMethod: null } conversion => Narrow(Read(conversion.Operand), conversion),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Plus } plus => Read(plus.Operand),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } minus => Narrow(new(Op.Negate, [Read(minus.Operand)]), minus),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => new(Op.Not, [Read(not.Operand)]),
        IBinaryOperation binary => Binary(binary.OperatorKind, Read(binary.LeftOperand), Read(binary.RightOperand), binary),
        IConditionalOperation { IsRef: false, WhenFalse: { } otherwise } choice =>
            new(Op.If, [Read(choice.Condition), Read(choice.WhenTrue), Read(otherwise)]),
        IIsPatternOperation test => new PatternReader(this, test.Value).Is(test.Pattern),
        ISwitchExpressionOperation choice =>
            new PatternReader(this, choice.Value).Switch(choice, new(Op.Throw, [], Site: sites.Add(choice.Syntax))),
        ISimpleAssignmentOperation { IsRef: false } assignment => Write(assignment.Target, Read(assignment.Value)),
        ICompoundAssignmentOperation { InConversion.IsIdentity: true } update =>
            Write(update.Target, Binary(update.OperatorKind, Read(update.Target), Read(update.Value), update)),
        IIncrementOrDecrementOperation { Parent: IExpressionStatementOperation } count => Write(
            count.Target, Narrow(
                new(Op.Add, [Read(count.Target), Node.Constant(count.Kind == OperationKind.Increment ? 1 : -1)]),
                count)),
        _ when new ArrayReader(program, this, sites).TryRead(operation) is { } element => element,
        IInvocationOperation call => Call(call),
        IPropertyReferenceOperation read when program.IndexOf(read.Property) is int getter => new(Op.Call, [], getter),
        _ => throw Unsupported(operation),
    });

    public Node Declare(ILocalSymbol local, IOperation? value, IOperation declaration)
    {
        if (!IsNumber(local.Type) || local.IsRef)
            throw Unsupported(value ?? declaration);
        _variables.Add(local);
        int index = _variables.Count - 1;
        return value is null ? Node.Nothing : new(Op.Write, [Read(value)], index);
    }

    /// <summary>(a, b) = (x, y), which works out every value before it assigns any.</summary>
    public Node Deconstruct(IDeconstructionAssignmentOperation assignment)
    {
        IOperation left = (assignment.Target as IDeclarationExpressionOperation)?.Expression ?? assignment.Target;
        IOperation right = (assignment.Value as IConversionOperation)?.Operand ?? assignment.Value;
        if (left is not ITupleOperation targets
            || right is not ITupleOperation values
            || targets.Elements.Length != values.Elements.Length)
        {
            throw Unsupported(assignment.Value);
        }

        Node[] stores = [.. values.Elements.Select(value => Store(null, Read(value)))];
        return new(
            Op.Sequence,
            [.. stores, .. targets.Elements.Select((target, i) => Assign(target, new(Op.Read, [], stores[i].Number)))]);

        Node Assign(IOperation target, Node value) => target switch
        {
            IDiscardOperation => Node.Nothing,
            _ when !IsNumber(target.Type) => throw Unsupported(target),
            IDeclarationExpressionOperation declaration => Assign(declaration.Expression, value),
            ILocalReferenceOperation { IsDeclaration: true } declared => Store(declared.Local, Narrow(value, target)),
            _ => Write(target, Narrow(value, target)),
        };
    }

    /// <summary>Puts a value into a new variable, which need not have a name.</summary>
    public Node Store(ISymbol? name, Node value)
    {
        _variables.Add(name);
        return new(Op.Write, [value], _variables.Count - 1);
    }

    /// <summary>Keeps a tree shallow enough for the stack, here and wherever it is compared or evaluated.</summary>
    public Node Nested(IOperation operation, Func<Node> read)
    {
        if (++_nesting > DeepestNesting)
        {
            throw new RefusalException(
                Rule.CannotEvaluate,
                sites.Add(operation.Syntax),
                $"'{method.Name}' is nested more than {DeepestNesting} deep. Split it into statements.");
        }
        Node node = read();
        _nesting--;
        return node;
    }

    public RefusalException Unsupported(IOperation operation)
    {
        string text = new([.. operation.Syntax.ToString().TakeWhile(letter => !char.IsControl(letter)).Take(60)]);
        string advice = operation switch
        {
            IFieldReferenceOperation => "Make the field const, or a static property with => if its value needs a call.",
            IArrayElementReferenceOperation =>
                "An array must be a static readonly field that lists its numbers in its declaration, and that no static constructor touches.",
            IInvocationOperation { TargetMethod.ContainingType.Name: "MathF" } => "Use Math: a curve needs double precision.",
            ILocalReferenceOperation or IParameterReferenceOperation when IsNumber(operation.Type) =>
                "A local function may read the variables around it, but not change them.",
            _ => "A function may use arithmetic, comparisons, ?:, if, switch, loops, locals, constants, static readonly arrays, other such functions, most of Math, and MathNet's Bessel, Struve, gamma, beta and error functions.",
        };
        return new(Rule.CannotEvaluate, sites.Add(operation.Syntax), $"'{text}' cannot be evaluated at build time. {advice}");
    }

    public static bool IsNumber(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single
        or SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_Boolean;

    private Node Constant(object constant, IOperation operation) =>
        constant is long and (> (long)LargestExact or < -(long)LargestExact)
            ? throw Unsupported(operation)
            : Node.Constant(Convert.ToDouble(constant, CultureInfo.InvariantCulture));

    private int Variable(ISymbol? symbol, IOperation reference)
    {
        int index = _variables.FindIndex(known => known is not null && SymbolEqualityComparer.Default.Equals(known, symbol));
        return index >= 0 ? index : throw Unsupported(reference);
    }

    private Node Write(IOperation target, Node value) =>
        Captures.VariableOf(target) is { } variable && SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, method)
            ? new(Op.Write, [value], Variable(variable, target))
            : throw Unsupported(target);

    public Node Binary(BinaryOperatorKind kind, Node left, Node right, IOperation operation) => kind switch
    {
        BinaryOperatorKind.Add => Narrow(new(Op.Add, [left, right]), operation),
        BinaryOperatorKind.Subtract => Narrow(new(Op.Subtract, [left, right]), operation),
        BinaryOperatorKind.Multiply => Narrow(new(Op.Multiply, [left, right]), operation),
        BinaryOperatorKind.Divide => Narrow(new(Op.Divide, [left, right]), operation),
        BinaryOperatorKind.Remainder => Narrow(new(Op.Remainder, [left, right]), operation),
        BinaryOperatorKind.Equals => new(Op.Equal, [left, right]),
        BinaryOperatorKind.NotEquals => new(Op.Not, [new(Op.Equal, [left, right])]),
        BinaryOperatorKind.LessThan => new(Op.Less, [left, right]),
        BinaryOperatorKind.LessThanOrEqual => new(Op.LessOrEqual, [left, right]),
        BinaryOperatorKind.GreaterThan => new(Op.Greater, [left, right]),
        BinaryOperatorKind.GreaterThanOrEqual => new(Op.GreaterOrEqual, [left, right]),
        BinaryOperatorKind.ConditionalAnd => Node.And(left, right),
        BinaryOperatorKind.ConditionalOr => Node.Or(left, right),
        BinaryOperatorKind.And => new(Op.BitAnd, [left, right]),
        BinaryOperatorKind.Or => new(Op.BitOr, [left, right]),
        BinaryOperatorKind.ExclusiveOr => new(Op.BitXor, [left, right]),
        BinaryOperatorKind.LeftShift => Narrow(new(Op.Shift, [left, Places(right, operation)]), operation),
        BinaryOperatorKind.RightShift => new(Op.Shift, [left, new(Op.Negate, [Places(right, operation)])]),
        _ => throw Unsupported(operation),
    };

    // C# uses only the low bits of the count.
    private static Node Places(Node count, IOperation shift) =>
        new(Op.BitAnd, [count, Node.Constant(shift.Type?.SpecialType == SpecialType.System_Int64 ? 63 : 31)]);

    // Gives a result the rounding of the type that C# works it out in.
    private Node Narrow(Node value, IOperation operation) => operation.Type?.SpecialType switch
    {
        SpecialType.System_Single => new(Op.ToSingle, [value]),
        SpecialType.System_Int32 => new(Op.ToInteger, [value], int.MaxValue, sites.Add(operation.Syntax)),
        SpecialType.System_Int64 => new(Op.ToInteger, [value], LargestExact, sites.Add(operation.Syntax)),
        _ => value,
    };

    private Node Call(IInvocationOperation call)
    {
        IMethodSymbol target = call.TargetMethod;
        string name = target is { Name: "Round", Parameters: [.., { Name: "mode" }] } ? "RoundWithMode" : target.Name;
        int? library = LibraryFunctions.IndexOf(target.ContainingType.ToDisplayString(), name, call.Arguments.Length);
        if (target.Parameters.Any(parameter => parameter.RefKind != RefKind.None)
            || (library ?? program.IndexOf(target)) is not int index)
        {
            throw Unsupported(call);
        }

        // Arguments run in the order in which they are written, each into the variable of its parameter.
        Node[] arguments =
        [
            .. call.Arguments.Select(argument => new Node(Op.Write, [Read(argument.Value)], argument.Parameter!.Ordinal)),
            .. program.CapturesOf(target).Select(
                (outer, i) => new Node(Op.Write, [new(Op.Read, [], Variable(outer, call))], target.Parameters.Length + i)),
        ];
        return Narrow(new(library is null ? Op.Call : Op.Library, new(arguments), index, sites.Add(call.Syntax)), call);
    }
}
