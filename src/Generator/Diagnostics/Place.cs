using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace KernelGen.Generator.Diagnostics;

/// <summary>A span of a source file, without the syntax tree that a <see cref="Location"/> would keep alive.</summary>
internal readonly record struct Place(string Path, int FileLength, int Start, int Length)
{
    // Pragmas and .editorconfig apply only to a location in one of the compilation's own trees.
    public Location In(Compilation compilation)
    {
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            if (tree.FilePath == Path && tree.Length == FileLength)
                return Location.Create(tree, new TextSpan(Start, Length));
        }

        return Location.None;
    }
}

/// <summary>Hands out the sites of one declaration.</summary>
internal sealed class SiteList
{
    private readonly List<Place> _places = [];

    public EquatableArray<Place> Places => [.. _places];

    public Site Add(SyntaxNode node) => Add(node.SyntaxTree, node.Span);

    public Site Add(Location location) => location.SourceTree is SyntaxTree tree ? Add(tree, location.SourceSpan) : default;

    private Site Add(SyntaxTree tree, TextSpan span)
    {
        _places.Add(new(tree.FilePath, tree.Length, span.Start, span.Length));
        return new(_places.Count - 1);
    }
}
