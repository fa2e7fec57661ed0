using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator.Declarations;

/// <summary>Turns a class and its attributes into plain records. It runs on every edit, so it does no mathematics.</summary>
internal static class DeclarationReader
{
    /// <summary>The declaration, or null if another attribute of the class answers for it.</summary>
    public static LocatedDeclaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol type)
            return null;
        AttributeData[] attributes = [.. type.GetAttributes().Where(AttributeNames.IsOurs)];
        AttributeData? marker = Array.Find(attributes, attribute => attribute.Name() == AttributeNames.Process);
        if ((marker ?? attributes.FirstOrDefault()) is not AttributeData owner || !context.Attributes.Contains(owner))
            return null;

        // The context lists the attributes of every part in this file, and only one part may write the source.
        if (!context.TargetNode.Span.Contains(owner.ApplicationSyntaxReference!.Span))
            return null;

        var sites = new SiteList();
        sites.Add(((TypeDeclarationSyntax)context.TargetNode).Identifier.GetLocation());
        (TypeShape shape, Problem? problem) = TypeReader.Read(type, KindOf(attributes), HasChannels(marker), sites, cancellation);
        ProcessSpec? spec = null;
        try
        {
            if (marker is null)
            {
                Site site = sites.Add(owner.ApplicationSyntaxReference.GetSyntax(cancellation));
                throw new RefusalException(
                    Rule.NoMarker,
                    site,
                    $"{owner.Written()} does nothing without [MemoryProcess(timeStep)] on '{type.Name}'.");
            }

            if (problem is null)
                spec = new SpecReader(type, shape.HasChannels, context.SemanticModel, sites, cancellation).Read(marker, attributes);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            problem = Problem.Of(exception);
        }

        return new(new(shape, spec, problem), sites.Places);
    }

    private static bool HasChannels(AttributeData? marker) =>
        marker?.NamedArguments.Any(argument => argument is { Key: nameof(MemoryProcessAttribute.Channels), Value: not { Kind: TypedConstantKind.Primitive, Value: 1 } }) ?? false;

    private static ProcessKind KindOf(AttributeData[] attributes) =>
        attributes.Any(attribute => attribute.Name() == AttributeNames.Distribution) ? ProcessKind.Distributed
        : attributes.Any(AttributeNames.Prescribes) ? ProcessKind.Prescribed
        : attributes.SelectMany(attribute => attribute.NamedArguments).Any(argument => argument.Key == "Response") ? ProcessKind.Nonlinear
        : ProcessKind.Linear;
}
