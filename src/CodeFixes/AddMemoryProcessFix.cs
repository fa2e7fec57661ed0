namespace KernelGen.CodeFixes;

/// <summary>Adds the marker to a class that has only kernels, with a time step for the user to change.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
public sealed class AddMemoryProcessFix() : SingleEditFix<TypeDeclarationSyntax>("KG004")
{
    /// <inheritdoc/>
    protected override (string Title, TypeDeclarationSyntax Replacement)? Edit(
        TypeDeclarationSyntax node, Diagnostic diagnostic)
    {
        // Written as the kernel is, so that it needs no using directive which the kernel did without.
        NameSyntax? kernel = node.FindNode(diagnostic.Location.SourceSpan).FirstAncestorOrSelf<AttributeSyntax>()?.Name;
        string prefix = kernel is QualifiedNameSyntax qualified ? $"{qualified.Left}." : "";
        AttributeListSyntax marker = SyntaxFactory.ParseMemberDeclaration(
            $"[{prefix}MemoryProcess(timeStep: 0.01)] class C;")!.AttributeLists[0];

        SyntaxTriviaList before = node.GetLeadingTrivia();
        SyntaxTrivia[] indentation = before.Count > 0 && before.Last().IsKind(SyntaxKind.WhitespaceTrivia)
            ? [before.Last()]
            : [];
        SyntaxTrivia lineEnd = node.SyntaxTree.GetRoot().DescendantTrivia()
            .Where(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia))
            .DefaultIfEmpty(SyntaxFactory.LineFeed).First();
        node = node.WithLeadingTrivia(indentation);
        return ("Add [MemoryProcess]", node.WithAttributeLists(node.AttributeLists.Insert(0, marker.WithLeadingTrivia(before).WithTrailingTrivia(lineEnd))));
    }
}
