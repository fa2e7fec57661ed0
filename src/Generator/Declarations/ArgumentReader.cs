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
                Rules.Unreadable, Site, $"The arguments of {attribute.Written()} are incomplete or of the wrong type.");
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

    public bool Has(string name) => _arguments.ContainsKey(name);

    public Site SiteOf(string name) => _arguments[name].Site;

    public T Get<T>(string name) => _arguments[name].Value is { Kind: not TypedConstantKind.Array, Value: T value }
        ? value
        : throw Unreadable(name);

    public Number Finite(string name) => Checked(name, Require.Finite);

    public Number Positive(string name) => Checked(name, Require.Positive);

    public Number NotNegative(string name) => Checked(name, Require.NotNegative);

    public Number? Optional(string name, Func<string, Number> read) => Has(name) ? read(name) : null;

    public EquatableArray<double> Numbers(string name)
    {
        (TypedConstant array, Site site) = _arguments[name];
        double[] values = array.Kind == TypedConstantKind.Array
            ? [.. array.Values.Select(item => item is { Kind: TypedConstantKind.Primitive, Value: double value } ? value : throw Unreadable(name))]
            : throw Unreadable(name);
        return RefusalException.Guard(Rules.BadNumber, site, () =>
        {
            Require.AllFinite(values, name);
            return new EquatableArray<double>(values);
        });
    }

    private Number Checked(string name, Func<double, string, double> check) =>
        new(RefusalException.Guard(Rules.BadNumber, SiteOf(name), () => check(Get<double>(name), name)), SiteOf(name));

    private RefusalException Unreadable(string name) => new(
        Rules.Unreadable,
        SiteOf(name),
        $"{name} must be a constant of the right type, and not null. Constants that other generators write cannot be seen.");
}
