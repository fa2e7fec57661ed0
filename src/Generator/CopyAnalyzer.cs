using System.Collections.Immutable;
using KernelGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator;

/// <summary>Warns where a struct is moved on through a copy that C# makes in silence. The struct itself then repeats one value for ever.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CopyAnalyzer : DiagnosticAnalyzer
{
    private const string KeepInArray = "Keep the structs in an array, or copy this one to a variable, move it on, and assign it back.";

    private static readonly DiagnosticDescriptor Descriptor = Descriptors.Of(Rule.MovedCopy);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(Descriptor);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Check, OperationKind.Invocation);
    }

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        IMethodSymbol method = call.TargetMethod;
        if (call.Instance is IConversionOperation { Operand.Type: { IsValueType: true } boxed } && method.ContainingType.TypeKind == TypeKind.Interface)
            method = boxed.FindImplementationForInterfaceMember(method) as IMethodSymbol ?? method;
        if (call.Instance is null || !MovesAProcess(method) || WhyCopied(call.Instance, context.ContainingSymbol) is not string cause)
            return;
        context.ReportDiagnostic(Diagnostic.Create(
            Descriptor, call.Syntax.GetLocation(), $"{method.Name} acts on a copy of the struct '{method.ContainingType.Name}', so the process itself never moves on. {cause}"));
    }

    private static bool MovesAProcess(IMethodSymbol method) => method is { IsReadOnly: false, ContainingType.IsValueType: true } && method.GetAttributes().Any(
        attribute => attribute is { AttributeClass.Name: "GeneratedCodeAttribute", ConstructorArguments: [{ Value: nameof(KernelGen) }, _] });

    // The cause and its cure, or null if the struct is a variable that keeps the change. A new struct or the result of a method is
    // taken to be meant for one use, unless the method looks an element of a collection up.
    private static string? WhyCopied(IOperation instance, ISymbol user) => instance switch
    {
        IFieldReferenceOperation { Field: var field } use when field.IsReadOnly && !IsRefField(field) && !IsBeingInitialised(use, user) =>
            $"The field '{field.Name}' is readonly. Remove that modifier.",
        IFieldReferenceOperation { Instance: { Type.IsValueType: true } owner } use when !IsRefField(use.Field) => WhyCopied(owner, user),
        IParameterReferenceOperation { Parameter: { RefKind: not (RefKind.None or RefKind.Ref or RefKind.Out) } parameter } =>
            $"The parameter '{parameter.Name}' is passed as read-only. Pass it by ref.",
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } or IInstanceReferenceOperation
            when user is IMethodSymbol { IsReadOnly: true } member =>
            $"'{(user.ContainingType.IsReadOnly ? user.ContainingType : member.AssociatedSymbol ?? member).Name}' is readonly. Remove that modifier.",
        ILocalReferenceOperation { Local: { RefKind: RefKind.RefReadOnly } local } => $"'{local.Name}' is a ref readonly. Remove readonly.",
        ILocalReferenceOperation { Local: { RefKind: RefKind.None } local } when IsLoopVariable(local) =>
            $"foreach copies each element into '{local.Name}'. Index an array, or loop with foreach (ref var …) over a span.",
        IInvocationOperation { TargetMethod: { ReturnsByRefReadonly: true } getter } => $"'{getter.Name}' returns a ref readonly. Return a ref.",
        IInvocationOperation { TargetMethod: { RefKind: RefKind.None, OriginalDefinition.ReturnType: ITypeParameterSymbol } getter }
            when getter.IsExtensionMethod || getter.Name is nameof(Queue<int>.Peek) or nameof(List<int>.Find) =>
            $"'{getter.Name}' returns a copy. {KeepInArray}",
        IConversionOperation { Conversion.IsIdentity: false } => "The cast makes the copy. Call the method on a variable of the struct's own type.",
        IConditionalOperation { IsRef: false } and not { WhenTrue: IObjectCreationOperation, WhenFalse: IObjectCreationOperation } =>
            "The conditional operator gives a copy. Write ref before each of its branches.",
        ISwitchExpressionOperation { Arms: var arms } when arms.All(arm => arm.Value is IObjectCreationOperation) => null,
        ISwitchExpressionOperation or ICoalesceOperation or ICoalesceAssignmentOperation => "The expression gives a copy. Call the method on each variable itself.",
        IConditionalAccessInstanceOperation { Type.IsValueType: true } => "A nullable gives a copy of its value. Keep the struct itself in a field.",
        _ => instance.SemanticModel?.GetSymbolInfo(instance.Syntax).Symbol switch
        {
            IPropertySymbol { RefKind: RefKind.Ref } => null,
            IPropertySymbol { IsIndexer: true } => $"The indexer gives a copy. {KeepInArray}",
            IPropertySymbol { RefKind: RefKind.RefReadOnly } property => $"'{property.Name}' returns a ref readonly. Return a ref.",
            IPropertySymbol property => $"The property '{property.Name}' returns a copy. "
                + (property.OriginalDefinition.Type is ITypeParameterSymbol ? KeepInArray : "Keep the struct in a field, or return it by ref."),
            IRangeVariableSymbol variable => $"The query copies each element into '{variable.Name}'. {KeepInArray}",

            // An inline array has neither an indexer nor an identity of its own.
            null when instance.Syntax is ElementAccessExpressionSyntax && instance.ChildOperations.FirstOrDefault() is { Type.IsValueType: true } array
                && array.Type.TypeKind != TypeKind.Pointer => WhyCopied(array, user),
            _ => null,
        },
    };

    private static bool IsBeingInitialised(IFieldReferenceOperation use, ISymbol user) =>
        user is IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } or IMethodSymbol { IsInitOnly: true } or IFieldSymbol or IPropertySymbol
        && user.IsStatic == use.Field.IsStatic && use.Instance is null or IInstanceReferenceOperation
        && SymbolEqualityComparer.Default.Equals(user.ContainingType, use.Field.ContainingType)
        && !use.Syntax.Ancestors().Any(node => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax);

    private static bool IsRefField(IFieldSymbol field) =>
        field.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax().Parent is VariableDeclarationSyntax { Type: RefTypeSyntax { ReadOnlyKeyword.Text: "" } };

    private static bool IsLoopVariable(ILocalSymbol local) => local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is { } declaration
        && (declaration is ForEachStatementSyntax || declaration.Ancestors().OfType<ForEachVariableStatementSyntax>().Any(loop => loop.Variable.Contains(declaration)));
}
