using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;

namespace KernelGen.CodeFixes;

/// <summary>A fix that replaces one node around the place of a diagnostic.</summary>
/// <typeparam name="TNode">The kind of node.</typeparam>
/// <param name="ids">The diagnostics that it fixes.</param>
public abstract class SingleEditFix<TNode>(params string[] ids) : CodeFixProvider
    where TNode : SyntaxNode
{
    /// <inheritdoc/>
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(ids);

    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (root?.FindNode(diagnostic.Location.SourceSpan).FirstAncestorOrSelf<TNode>() is TNode node
                && Edit(node, diagnostic) is var (title, replacement))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        title,
                        _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(node, replacement))),
                        GetType().Name),
                    diagnostic);
            }
        }
    }

    /// <summary>The title of the fix and the new node, or null if there is no fix.</summary>
    protected abstract (string Title, TNode Replacement)? Edit(TNode node, Diagnostic diagnostic);
}
