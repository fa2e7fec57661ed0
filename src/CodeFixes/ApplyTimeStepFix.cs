namespace KernelGen.CodeFixes;

/// <summary>Puts in the time step that a diagnostic suggests.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
public sealed class ApplyTimeStepFix() : SingleEditFix<AttributeArgumentSyntax>("KG012", "KG013")
{
    /// <inheritdoc/>
    protected override (string Title, AttributeArgumentSyntax Replacement)? Edit(
        AttributeArgumentSyntax node, Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue("timeStep", out string? step) && step is not null
            ? ($"Use the time step {step}", node.WithExpression(SyntaxFactory.ParseExpression(step).WithTriviaFrom(node.Expression)))
            : null;
}
