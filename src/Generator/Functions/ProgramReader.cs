using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator.Functions;

/// <summary>Reads the function that an attribute names, with all that it calls.</summary>
internal sealed class ProgramReader(SemanticModel semantics, SiteList sites, CancellationToken cancellation)
{
    private readonly List<IMethodSymbol> _methods = [];
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [semantics.SyntaxTree] = semantics };

    /// <summary>The arrays that have been read, each as a tree of its elements.</summary>
    public Dictionary<IFieldSymbol, Node?> Arrays { get; } = new(SymbolEqualityComparer.Default);

    public FunctionProgram Read(INamedTypeSymbol type, Setting<string> name, Signature[] signatures)
    {
        NamedFunction.Find(type, name, "Function", signatures, function => IndexOf(function) is null ? "has no body" : null);

        // Reading one body may add more to the list.
        List<FunctionBody> bodies = [];
        while (bodies.Count < _methods.Count)
            bodies.Add(ReadBody(_methods[bodies.Count]));
        return new([.. bodies], _methods[0].Parameters.Length);
    }

    /// <summary>The number of a getter that works its value out, or null for any other.</summary>
    public int? IndexOf(IPropertySymbol property) =>
        property.GetMethod is { } getter && IndexOf(getter) is int index && BodyOf(_methods[index]) is not null ? index : null;

    /// <summary>The number of a function whose source is in this project, or null for any other.</summary>
    public int? IndexOf(IMethodSymbol method)
    {
        method = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        bool readable =
            method is { IsExtern: false, IsAbstract: false, IsPartialDefinition: false, IsAsync: false }
            && (method.IsStatic || method.MethodKind == MethodKind.LocalFunction)
            && SyntaxOf(method) is not null;
        if (!readable)
            return null;
        if (!_methods.Contains(method, SymbolEqualityComparer.Default))
            _methods.Add(method);
        return _methods.FindIndex(known => SymbolEqualityComparer.Default.Equals(known, method));
    }

    public ISymbol[] CapturesOf(IMethodSymbol method) => Captures.Of(method.OriginalDefinition, BodyOf);

    public IOperation? OperationOf(SyntaxNode syntax)
    {
        if (!_models.TryGetValue(syntax.SyntaxTree, out SemanticModel? model))
            _models[syntax.SyntaxTree] = model = semantics.Compilation.GetSemanticModel(syntax.SyntaxTree);
        return model.GetOperation(syntax, cancellation);
    }

    /// <summary>The declaration of a symbol, if its source is in this project.</summary>
    public SyntaxNode? SyntaxOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences is [{ } source] && semantics.Compilation.ContainsSyntaxTree(source.SyntaxTree) ? source.GetSyntax(cancellation) : null;

    private IOperation? BodyOf(IMethodSymbol method)
    {
        SyntaxNode syntax = method.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
        return OperationOf(syntax) switch
        {
            IMethodBodyOperation whole => whole.BlockBody ?? whole.ExpressionBody,
            ILocalFunctionOperation local => local.Body,
            IBlockOperation getter => getter,
            _ => null,
        };
    }

    private FunctionBody ReadBody(IMethodSymbol method)
    {
        Site site = sites.Add(method.Locations[0]);
        IOperation body = BodyOf(method)
            ?? throw new RefusalException(Rule.CannotEvaluate, site, $"'{method.Name}' has no body.");
        var expressions = new ExpressionReader(this, method, sites);
        Node root = new StatementReader(expressions).Read(body);
        return new(method.Name, site, expressions.VariableCount, root);
    }
}
