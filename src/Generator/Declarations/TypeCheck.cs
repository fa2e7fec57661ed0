using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator.Declarations;

/// <summary>Finds what would keep the generated part of a class from compiling.</summary>
internal sealed class TypeCheck(INamedTypeSymbol type, SiteList sites, CancellationToken cancellation)
{
    /// <summary>Why no part can be added at all, given the types from the outermost to the class.</summary>
    public Problem? Obstacle(List<INamedTypeSymbol> nest)
    {
        string? kind = type.IsRecord ? "a record"
            : type.TypeKind is not (TypeKind.Class or TypeKind.Struct) ? "neither a class nor a struct"
            : type.IsReadOnly ? "readonly"
            : type.IsStatic ? "static"
            : Parts(nest[0]).Any(part => part.Modifiers.Any(modifier => modifier.Text == "file")) ? "local to its file" : null;
        if (kind is not null)
        {
            return Problem.Of(
                Rule.CannotExtend,
                default,
                $"'{type.Name}' is {kind}. A process must be a partial class or struct that is not static, readonly, a record or local to a file.");
        }

        TypeDeclarationSyntax? closed = Enumerable.Reverse(nest).SelectMany(Parts)
            .FirstOrDefault(syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword));
        return closed is null ? null : Problem.Of(
            Rule.NotPartial,
            sites.Add(closed.Identifier.GetLocation()),
            $"'{closed.Identifier.ValueText}' must be partial, so that KernelGen can add to it.");
    }

    /// <summary>The generated members that the class cannot be given.</summary>
    public IEnumerable<(string Name, Problem Problem)> Clashes(IEnumerable<(string Name, string[]? ParameterTypes)> reserved)
    {
        foreach ((string name, string[]? parameterTypes) in reserved)
        {
            if (NameClash(name, parameterTypes) is Problem clash)
                yield return (name, clash);
        }

        if (ConstructorClash() is Problem problem)
            yield return (Members.ConstructorName, problem);
    }

    private Problem? NameClash(string name, string[]? parameterTypes)
    {
        // A method may overload a generated one.
        bool Conflicts(ISymbol symbol) => symbol.Name == name && (parameterTypes is null || symbol is not IMethodSymbol method
            || (method.Arity == 0 && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
                && method.Parameters.Select(parameter => parameter.Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)).SequenceEqual(parameterTypes)));

        ISymbol? owner = type.Name == name
            ? type
            : type.GetMembers(name).Concat(type.TypeParameters).FirstOrDefault(Conflicts);

        // An inherited member may be hidden, unless it is abstract.
        for (INamedTypeSymbol? parent = type.BaseType; owner is null && parent is { IsAbstract: true }; parent = parent.BaseType)
        {
            if (parent.GetMembers(name).Where(Conflicts).ToArray() is [_, ..] inherited)
            {
                owner = inherited.FirstOrDefault(member => member is { IsAbstract: true } and not ITypeSymbol);
                break;
            }
        }

        return owner is null ? null : Problem.Of(
            Rule.NameClash,
            sites.Add(owner.Locations[0]),
            $"KernelGen generates a member named '{name}' in '{type.Name}'. Rename this one.");
    }

    private Problem? ConstructorClash()
    {
        if (Parts(type).SelectMany(part => part.ChildNodes()).OfType<ParameterListSyntax>().FirstOrDefault() is { } primary)
        {
            return Problem.Of(
                Rule.CannotExtend,
                sites.Add(primary),
                $"'{type.Name}' cannot have a primary constructor. Write an ordinary one that chains to this(seed).");
        }

        if (type.InstanceConstructors.FirstOrDefault(TakesSeedAndStream) is IMethodSymbol twin)
        {
            return Problem.Of(
                Rule.NameClash,
                sites.Add(twin.Locations[0]),
                $"KernelGen generates the constructor {type.Name}(long seed, long stream). Remove this one, or give it other parameters.");
        }

        return !type.IsValueType && type.BaseType is { TypeKind: TypeKind.Class } parent && !parent.InstanceConstructors.Any(NeedsNoArguments)
            ? Problem.Of(
                Rule.CannotExtend,
                default,
                $"The generated constructor of '{type.Name}' needs a constructor of '{parent.Name}' that takes no arguments.")
            : null;
    }

    private static bool TakesSeedAndStream(IMethodSymbol constructor) => constructor.Parameters.Length == 2
        && constructor.Parameters.All(
            parameter => parameter is { Type.SpecialType: SpecialType.System_Int64, RefKind: RefKind.None });

    // Another process loses its implicit constructor once its own is generated.
    private bool NeedsNoArguments(IMethodSymbol constructor) =>
        constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)
        && !(constructor.IsImplicitlyDeclared && constructor.ContainingType.GetAttributes().Any(AttributeNames.IsOurs))
        && (constructor.DeclaredAccessibility != Accessibility.Private
            || SymbolEqualityComparer.Default.Equals(constructor.ContainingType.OriginalDefinition, type.ContainingType));

    private IEnumerable<TypeDeclarationSyntax> Parts(INamedTypeSymbol part) =>
        part.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>();
}
