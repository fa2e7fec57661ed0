using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator.Declarations;

/// <summary>Reads the shape of a class.</summary>
internal static class TypeReader
{
    public static (TypeShape Shape, Problem? Problem) Read(
        INamedTypeSymbol type, ProcessKind kind, bool hasChannels, SiteList sites, CancellationToken cancellation)
    {
        List<INamedTypeSymbol> nest = [];
        for (INamedTypeSymbol? outer = type; outer is not null; outer = outer.ContainingType)
            nest.Insert(0, outer);
        List<string> namespaces = [];
        for (INamespaceSymbol space = type.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
            namespaces.Insert(0, space.Name);

        IFieldSymbol[] fields = type.IsValueType ? [.. type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic)] : [];
        var shape = new TypeShape(
            Fingerprint.Of(string.Join(".", namespaces) + ":" + string.Join("+", nest.Select(Identity))),
            namespaces.Count == 0 ? null : string.Join(".", namespaces.Select(Escape)),
            [.. nest.Select(Header)],
            Escape(type.Name),
            type.IsValueType,
            kind)
        {
            HasChannels = hasChannels,
            IsRefStruct = type.IsRefLikeType,
            UnsetFields =
            [
                .. from own in fields
                   let member = own.AssociatedSymbol ?? own
                   where !own.IsFixedSizeBuffer && IsUnset(member)
                   select (Escape(member.Name), own.Type.ToDisplayString().Contains("*")),
            ],
            NeedsLayout = fields.Length > 0 && !type.GetAttributes().Any(attribute => attribute.Name() == "StructLayoutAttribute"),
        };

        var check = new TypeCheck(type, sites, cancellation);
        if (check.Obstacle(nest) is Problem obstacle)
            return (shape, obstacle);
        (string Name, Problem Problem)[] clashes = [.. check.Clashes(Members.Reserved(shape))];
        IEnumerable<string> leftOut = new OptionalMembers(shape).All.Select(member => member.Name)
            .Where(name => type.Name == name || type.GetMembers(name).Any() || type.TypeParameters.Any(parameter => parameter.Name == name));
        return (shape with { CanExtend = true, Taken = [.. clashes.Select(clash => clash.Name), .. leftOut] }, clashes.FirstOrDefault().Problem);

        // Assigning to a ref field would write through its null reference.
        bool IsUnset(ISymbol member) => member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation)
            is VariableDeclaratorSyntax { Initializer: null, Parent: VariableDeclarationSyntax { Type: not RefTypeSyntax } }
            or PropertyDeclarationSyntax { Initializer: null };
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
}
