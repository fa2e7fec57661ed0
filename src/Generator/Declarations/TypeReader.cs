using System.Globalization;
using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator.Declarations;

/// <summary>Reads the shape of a class, and finds what would keep the generated part from compiling.</summary>
internal static class TypeReader
{
    private static readonly string[] Generated =
        ["TimeStep", "Next", "Fill", "Reset", "Characteristic", "Model", "Discrete", "Stepper", "Ensemble", TypeShape.Field];

    public static (TypeShape Shape, Problem? Problem) Read(INamedTypeSymbol type, bool prescribed, SiteList sites, CancellationToken cancellation)
    {
        List<INamedTypeSymbol> nest = [];
        for (INamedTypeSymbol? outer = type; outer is not null; outer = outer.ContainingType)
            nest.Insert(0, outer);
        List<string> namespaces = [];
        for (INamespaceSymbol space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
            namespaces.Insert(0, space.Name);

        Problem? obstacle = Obstacle(type, nest, sites, cancellation);
        (string Name, Problem Problem)[] clashes = obstacle is null ? [.. Clashes(type, prescribed, sites, cancellation)] : [];
        var shape = new TypeShape(
            Hash(string.Join(".", namespaces) + ":" + string.Join("+", nest.Select(Identity))),
            namespaces.Count == 0 ? null : string.Join(".", namespaces.Select(Escape)),
            [.. nest.Select(Header)],
            Escape(type.Name),
            obstacle is null,
            [.. clashes.Select(clash => clash.Name)]);
        return (shape, obstacle ?? clashes.FirstOrDefault().Problem);
    }

    private static Problem? Obstacle(INamedTypeSymbol type, List<INamedTypeSymbol> nest, SiteList sites, CancellationToken cancellation)
    {
        string? kind = type.IsRecord ? "a record" : type.TypeKind != TypeKind.Class ? "not a class"
            : type.IsStatic ? "static" : nest[0].IsFileLocal ? "local to its file" : null;
        if (kind is not null)
            return Problem.Of(Rules.CannotExtend, default, $"'{type.Name}' is {kind}. A process must be a partial class that is not static, a record or local to a file.");

        foreach (INamedTypeSymbol part in Enumerable.Reverse(nest))
        {
            if (Parts(part, cancellation).FirstOrDefault(syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } closed)
                return Problem.Of(Rules.NotPartial, sites.Add(closed.Identifier.GetLocation()), $"'{part.Name}' must be partial, so that KernelGen can add to it.");
        }

        return null;
    }

    private static IEnumerable<(string Name, Problem Problem)> Clashes(
        INamedTypeSymbol type, bool prescribed, SiteList sites, CancellationToken cancellation)
    {
        foreach (string name in Generated.Where(name => !(prescribed && name == "Model")))
        {
            ISymbol? owner = type.Name == name
                ? type
                : type.GetMembers(name).FirstOrDefault() ?? type.TypeParameters.FirstOrDefault(parameter => parameter.Name == name);
            if (owner is not null)
                yield return (name, Problem.Of(Rules.NameClash, sites.Add(owner.Locations[0]), $"KernelGen generates a member named '{name}' in '{type.Name}'. Rename this one."));
        }

        if (Parts(type, cancellation).FirstOrDefault(part => part.ParameterList is not null) is { ParameterList: { } primary })
        {
            yield return (TypeShape.Constructor, Problem.Of(
                Rules.CannotExtend, sites.Add(primary), $"'{type.Name}' cannot have a primary constructor. Write an ordinary one that chains to this(seed)."));
        }
        else if (type.InstanceConstructors.FirstOrDefault(TakesSeedAndStream) is IMethodSymbol twin)
        {
            yield return (TypeShape.Constructor, Problem.Of(
                Rules.NameClash, sites.Add(twin.Locations[0]), $"KernelGen generates the constructor {type.Name}(long seed, long stream). Remove this one, or give it other parameters."));
        }
        else if (type.BaseType is { TypeKind: TypeKind.Class } parent && !parent.InstanceConstructors.Any(constructor => NeedsNoArguments(constructor, type)))
        {
            yield return (TypeShape.Constructor, Problem.Of(
                Rules.CannotExtend, default, $"The generated constructor of '{type.Name}' needs a constructor of '{parent.Name}' that takes no arguments."));
        }
    }

    private static bool TakesSeedAndStream(IMethodSymbol constructor) => constructor.Parameters.Length == 2
        && constructor.Parameters.All(parameter => parameter is { Type.SpecialType: SpecialType.System_Int64, RefKind: RefKind.None });

    // Another process loses its implicit constructor once its own is generated.
    private static bool NeedsNoArguments(IMethodSymbol constructor, INamedTypeSymbol caller) =>
        constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)
        && !(constructor.IsImplicitlyDeclared && constructor.ContainingType.GetAttributes().Any(AttributeNames.IsOurs))
        && (constructor.DeclaredAccessibility != Accessibility.Private
            || SymbolEqualityComparer.Default.Equals(constructor.ContainingType.OriginalDefinition, caller.ContainingType));

    private static IEnumerable<TypeDeclarationSyntax> Parts(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>();

    // A class and a struct of one name are the compiler's error, but two files of one name would stop the generator.
    private static string Identity(INamedTypeSymbol type) => type is { TypeKind: TypeKind.Class, IsRecord: false } ? type.MetadataName : Header(type);

    private static string Header(INamedTypeSymbol type)
    {
        string keyword = (type.IsRecord ? "record " : "") + type.TypeKind switch
        {
            TypeKind.Struct => "struct",
            TypeKind.Interface => "interface",
            _ => "class",
        };
        string parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(parameter => Escape(parameter.Name)))}>";
        return $"partial {keyword} {Escape(type.Name)}{parameters}";
    }

    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    // FNV-1a.
    private static string Hash(string fullName) => fullName
        .Aggregate(0xCBF29CE484222325, (sum, letter) => (sum ^ letter) * 0x100000001B3).ToString("x16", CultureInfo.InvariantCulture);
}
