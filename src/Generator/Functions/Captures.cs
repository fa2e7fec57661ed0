using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator.Functions;

/// <summary>
/// Finds what a local function takes from the functions around it. It may only read those variables, so they can be
/// passed to it as further arguments.
/// </summary>
internal static class Captures
{
    /// <summary>The outer variables that a function uses, itself or through the local functions that it calls.</summary>
    public static ISymbol[] Of(IMethodSymbol function, Func<IMethodSymbol, IOperation?> bodyOf)
    {
        List<IMethodSymbol> reached = function.MethodKind == MethodKind.LocalFunction ? [function] : [];
        List<ISymbol> captured = [];
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (IOperation operation in bodyOf(reached[i]).Descendants())
            {
                ISymbol? variable = operation.ConstantValue.HasValue ? null : VariableOf(operation);
                if (operation is IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction } called })
                    reached = [.. reached.Union<IMethodSymbol>([called.OriginalDefinition], SymbolEqualityComparer.Default)];
                else if (variable is not null && IsInside(function, variable.ContainingSymbol))
                    captured.Add(variable);
            }
        }

        return [.. captured.Distinct(SymbolEqualityComparer.Default)];
    }

    /// <summary>The local or parameter that an expression names, if it names one.</summary>
    public static ISymbol? VariableOf(IOperation reference) =>
        (reference as ILocalReferenceOperation)?.Local ?? (ISymbol?)(reference as IParameterReferenceOperation)?.Parameter;

    private static bool IsInside(ISymbol inner, ISymbol outer) => inner.ContainingSymbol is IMethodSymbol parent
        && (SymbolEqualityComparer.Default.Equals(parent, outer) || IsInside(parent, outer));
}
