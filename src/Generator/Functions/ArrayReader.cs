using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator.Functions;

/// <summary>Reads the elements and lengths of static readonly arrays. They may be rectangular or jagged, and may hold tuples.</summary>
internal sealed class ArrayReader(ProgramReader program, ExpressionReader expressions, SiteList sites)
{
    /// <summary>Null if the operation is neither an element nor a length of such an array.</summary>
    public Node? TryRead(IOperation operation) => operation switch
    {
        IPropertyReferenceOperation { Property.Name: nameof(Array.Length), Instance: { Type: IArrayTypeSymbol { Rank: 1 } } array } => Follow(Op.Length, array, 0),
        IInvocationOperation { TargetMethod.Name: nameof(Array.GetLength), Instance: { Type: IArrayTypeSymbol type } array, Arguments: [{ Value.ConstantValue.Value: int level }] }
            when level >= 0 && level < type.Rank => Follow(Op.Length, array, level),
        IArrayElementReferenceOperation or IFieldReferenceOperation => Follow(Op.Element, operation, 0),
        _ => null,
    };

    // A collection expression is newer than the oldest compiler that runs the generator, so it is known only by its name.
    private static IEnumerable<SyntaxNode>? ElementsOf(SyntaxNode syntax) => syntax switch
    {
        InitializerExpressionSyntax list => list.Expressions,
        ArrayCreationExpressionSyntax creation => creation.Initializer?.Expressions,
        ImplicitArrayCreationExpressionSyntax creation => creation.Initializer.Expressions,
        TupleExpressionSyntax tuple => tuple.Arguments.Select(argument => argument.Expression),
        _ when syntax.GetType().Name == "CollectionExpressionSyntax" =>
            syntax.ChildNodes().Select(element => element.GetType().Name == "ExpressionElementSyntax" ? element.ChildNodes().Single() : element),
        _ => null,
    };

    private Node? Follow(Op op, IOperation place, int levels) =>
        Path(place) is { } path ? new(op, [.. path, .. Enumerable.Repeat(Node.Constant(0), levels)], Site: sites.Add(place.Syntax)) : null;

    private Node[]? Path(IOperation place) => place switch
    {
        IArrayElementReferenceOperation element when Path(element.ArrayReference) is { } path => [.. path, .. element.Indices.Select(expressions.Read)],
        IFieldReferenceOperation { Instance: { Type: INamedTypeSymbol { IsTupleType: true } type } tuple, Field: var item } when Path(tuple) is { } path =>
            [.. path, Node.Constant(type.TupleElements.TakeWhile(own => own.CorrespondingTupleField?.Name != item.CorrespondingTupleField?.Name).Count())],
        IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true, Type: IArrayTypeSymbol } field } when Table(field.OriginalDefinition) is { } table => [table],
        _ => null,
    };

    private Node? Table(IFieldSymbol field)
    {
        if (program.Arrays.TryGetValue(field, out Node? known))
            return known;

        // An array that refers to itself stays unreadable.
        program.Arrays[field] = null;
        return program.SyntaxOf(field) is VariableDeclaratorSyntax { Initializer.Value: var value } && ElementsOf(value) is not null && !MayChange(field)
            ? program.Arrays[field] = Tree(value, field.Type)
            : null;
    }

    private Node? Tree(SyntaxNode syntax, ITypeSymbol type, int level = 0)
    {
        if (ExpressionReader.IsNumber(type))
        {
            Node? value = program.OperationOf(syntax) is { } operation ? expressions.Read(operation) : null;
            return value is not null && type.SpecialType == SpecialType.System_Single ? new(Op.ToSingle, [value]) : value;
        }

        Node?[]? elements = ElementsOf(syntax)?.Select((element, i) => type switch
        {
            IArrayTypeSymbol array => level + 1 < array.Rank ? Tree(element, type, level + 1) : Tree(element, array.ElementType),
            INamedTypeSymbol { IsTupleType: true } tuple when i < tuple.TupleElements.Length => Tree(element, tuple.TupleElements[i].Type),
            _ => null,
        }).ToArray();
        return elements is null || elements.Contains(null) ? null : new(Op.Table, [.. elements.OfType<Node>()]);
    }

    // The values in its declaration are not those that the user means if a static constructor goes on to fill it.
    private bool MayChange(IFieldSymbol field) => field.ContainingType.StaticConstructors.Select(program.SyntaxOf).OfType<ConstructorDeclarationSyntax>()
        .Any(constructor => constructor.DescendantTokens().Any(token => token.ValueText == field.Name));
}
