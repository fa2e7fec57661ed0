using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator.Declarations;

/// <summary>Reads the arguments of one attribute by name, each with the site where it was written.</summary>
internal sealed class ArgumentReader
{
    private readonly Dictionary<string, (TypedConstant Value, Site Site)> _arguments = [];

    public ArgumentReader(AttributeData attribute, SiteList sites, CancellationToken cancellation)
    {
        Attribute = attribute;
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(cancellation);
        Site = sites.Add(syntax);
        SourcePath = syntax.SyntaxTree.FilePath;
        if (attribute.AttributeConstructor is not IMethodSymbol constructor || syntax.ContainsDiagnostics && syntax.GetDiagnostics().Any(IsError)
            || attribute.ConstructorArguments.Length != constructor.Parameters.Length)
        {
            throw new RefusalException(
                Rule.Unreadable, Site, $"The arguments of {attribute.Written()} are incomplete or of the wrong type.");
        }

        int position = 0;
        foreach (AttributeArgumentSyntax argument in syntax.ArgumentList?.Arguments ?? default)
        {
            string name = (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText
                ?? constructor.Parameters.ElementAtOrDefault(position)?.Name ?? "";
            position++;
            TypedConstant value = argument.NameEquals is null
                ? attribute.ConstructorArguments.ElementAtOrDefault(
                    constructor.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Ordinal ?? -1)
                : attribute.NamedArguments.FirstOrDefault(named => named.Key == name).Value;
            _arguments[name] = (value, sites.Add(argument));
            if (value.Kind == TypedConstantKind.Error || value.IsNull)
                throw Unreadable(name);
        }

        static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;
    }

    public AttributeData Attribute { get; }

    /// <summary>The whole attribute.</summary>
    public Site Site { get; }

    public string SourcePath { get; }

    /// <summary>The argument, or null if it was left out.</summary>
    public Setting<T>? Get<T>(string name) => !_arguments.TryGetValue(name, out (TypedConstant Value, Site Site) argument) ? null
        : argument.Value is { Kind: not TypedConstantKind.Array, Value: T value } ? new(value, argument.Site)
        : throw Unreadable(name);

    public ValuesSource? Values(string name)
    {
        if (!_arguments.TryGetValue(name, out (TypedConstant Array, Site Site) argument))
            return null;
        return argument.Array.Kind == TypedConstantKind.Array
            ? new(argument.Site, [.. argument.Array.Values.Select(item => item is { Kind: TypedConstantKind.Primitive, Value: double value } ? value : throw Unreadable(name))])
            : throw Unreadable(name);
    }

    private RefusalException Unreadable(string name) => new(
        Rule.Unreadable,
        _arguments[name].Site,
        $"{name} must be a constant of the right type, and not null. Constants that other generators write cannot be seen.");
}
