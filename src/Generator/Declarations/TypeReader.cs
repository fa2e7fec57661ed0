using System.Globalization;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Generator.Declarations;

/// <summary>Reads the shape of a class.</summary>
internal static class TypeReader
{
    public static (TypeShape Shape, Problem? Problem) Read(
        INamedTypeSymbol type, bool hasModel, SiteList sites, CancellationToken cancellation)
    {
        List<INamedTypeSymbol> nest = [];
        for (INamedTypeSymbol? outer = type; outer is not null; outer = outer.ContainingType)
            nest.Insert(0, outer);
        List<string> namespaces = [];
        for (INamespaceSymbol space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
            namespaces.Insert(0, space.Name);

        var check = new TypeCheck(type, sites, cancellation);
        Problem? obstacle = check.Obstacle(nest);
        (string Name, Problem Problem)[] clashes = obstacle is null ? [.. check.Clashes(hasModel)] : [];
        var shape = new TypeShape(
            Hash(string.Join(".", namespaces) + ":" + string.Join("+", nest.Select(Identity))),
            namespaces.Count == 0 ? null : string.Join(".", namespaces.Select(Escape)),
            [.. nest.Select(Header)],
            Escape(type.Name),
            hasModel,
            obstacle is null,
            [.. clashes.Select(clash => clash.Name)]);
        return (shape, obstacle ?? clashes.FirstOrDefault().Problem);
    }

    // A class and a struct of one name are the compiler's error, but two files of one name would stop the generator.
    private static string Identity(INamedTypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, IsRecord: false } ? type.MetadataName : Header(type);

    private static string Header(INamedTypeSymbol type)
    {
        string keyword = (type.IsRecord ? "record " : "") + type.TypeKind switch
        {
            TypeKind.Struct => "struct",
            TypeKind.Interface => "interface",
            _ => "class",
        };
        string parameters = type.Arity == 0
            ? ""
            : $"<{string.Join(", ", type.TypeParameters.Select(parameter => Escape(parameter.Name)))}>";
        return $"partial {keyword} {Escape(type.Name)}{parameters}";
    }

    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
            && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    // FNV-1a.
    private static string Hash(string fullName) => fullName
        .Aggregate(0xCBF29CE484222325, (sum, letter) => (sum ^ letter) * 0x100000001B3)
        .ToString("x16", CultureInfo.InvariantCulture);
}
