using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Functions;

/// <summary>Finds the <c>static double F(double)</c> that an attribute names.</summary>
internal static class NamedFunction
{
    /// <param name="type">Where to look, with its base classes.</param>
    /// <param name="name">The name.</param>
    /// <param name="setting">The argument that gave it.</param>
    /// <param name="use">Takes the function, and says what else is wrong with it, if anything.</param>
    /// <exception cref="RefusalException">There is no such function.</exception>
    public static void Find(INamedTypeSymbol type, Setting<string> name, string setting, Func<IMethodSymbol, string?> use)
    {
        IMethodSymbol[] named = [.. Members(type, name.Value).OfType<IMethodSymbol>()];
        IMethodSymbol? function = Array.Find(named, method => method is
        {
            Arity: 0,
            ReturnType.SpecialType: SpecialType.System_Double,
            Parameters: [{ Type.SpecialType: SpecialType.System_Double, RefKind: RefKind.None }],
        });
        string? fault = named.Length == 0 ? $"'{type.Name}' has no method named '{name.Value}'"
            : function is null ? $"'{name.Value}' has another signature"
            : !function.IsStatic ? $"'{name.Value}' is not static"
            : use(function) is string other ? $"'{name.Value}' {other}" : null;
        if (fault is not null)
        {
            throw new RefusalException(
                Rule.NoFunction, name.Site, $"{fault}. {setting} must name a 'static double {name.Value}(double)' of the class.");
        }
    }

    private static IEnumerable<ISymbol> Members(INamedTypeSymbol? type, string name) =>
        type is null ? [] : type.GetMembers(name).Concat(Members(type.BaseType, name));
}
