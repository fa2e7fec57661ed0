using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Functions;

/// <summary>The parameters of a function that gives a double.</summary>
/// <param name="Written">As a message shows them.</param>
/// <param name="Types">Their types.</param>
internal sealed record Signature(string Written, params SpecialType[] Types)
{
    private const SpecialType Number = SpecialType.System_Double, Channel = SpecialType.System_Int32;

    public static readonly Signature Curve = new("double", Number);
    public static readonly Signature CurveOfChannel = new("double, int channel", Number, Channel);
    public static readonly Signature CurveOfPair = new("double, int i, int j", Number, Channel, Channel);
    public static readonly Signature Pair = new("int i, int j", Channel, Channel);

    public bool Fits(IMethodSymbol method) => method is { Arity: 0, ReturnType.SpecialType: Number }
        && method.Parameters.Select(parameter => parameter.RefKind == RefKind.None ? parameter.Type.SpecialType : SpecialType.None).SequenceEqual(Types);
}

/// <summary>Finds the static function that an attribute names.</summary>
internal static class NamedFunction
{
    /// <param name="type">Where to look, with its base classes.</param>
    /// <param name="name">The name.</param>
    /// <param name="setting">The argument that gave it.</param>
    /// <param name="signatures">Those that it may have.</param>
    /// <param name="use">Takes the function, and says what else is wrong with it, if anything.</param>
    /// <exception cref="RefusalException">There is no such function.</exception>
    public static void Find(INamedTypeSymbol type, Setting<string> name, string setting, Signature[] signatures, Func<IMethodSymbol, string?> use)
    {
        IMethodSymbol[] named = [.. Members(type, name.Value).OfType<IMethodSymbol>()];
        IMethodSymbol[] fitting = [.. signatures.Select(signature => Array.Find(named, signature.Fits)).OfType<IMethodSymbol>()];
        string? fault = named.Length == 0 ? $"'{type.Name}' has no method named '{name.Value}'"
            : fitting.Length == 0 ? $"'{name.Value}' has another signature"
            : fitting is not [var function] ? $"'{name.Value}' has two overloads that would do, so rename one"
            : !function.IsStatic ? $"'{name.Value}' is not static"
            : use(function) is string other ? $"'{name.Value}' {other}" : null;
        if (fault is not null)
        {
            string wanted = string.Join(" or ", signatures.Select(signature => $"a 'static double {name.Value}({signature.Written})'"));
            throw new RefusalException(Rule.NoFunction, name.Site, $"{fault}. {setting} must name {wanted} of the class.");
        }
    }

    private static IEnumerable<ISymbol> Members(INamedTypeSymbol? type, string name) =>
        type is null ? [] : type.GetMembers(name).Concat(Members(type.BaseType, name));
}
