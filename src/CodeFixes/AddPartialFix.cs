namespace KernelGen.CodeFixes;

/// <summary>Makes a process class, or a type around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
public sealed class AddPartialFix() : SingleEditFix<TypeDeclarationSyntax>("KG001")
{
    /// <inheritdoc/>
    protected override (string Title, TypeDeclarationSyntax Replacement)? Edit(
        TypeDeclarationSyntax node, Diagnostic diagnostic)
    {
        // The modifier comes last, and takes over any comments and indentation before the keyword.
        SyntaxToken partial = SyntaxFactory.Token(node.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, SyntaxFactory.TriviaList(SyntaxFactory.Space));
        return ($"Make '{node.Identifier.ValueText}' partial", node.WithKeyword(node.Keyword.WithLeadingTrivia()).AddModifiers(partial));
    }
}
