using KernelGen.Generator.Diagnostics;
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
        bool prescribed = attributes.Any(AttributeNames.Prescribes);
        (TypeShape shape, Problem? problem) = TypeReader.Read(type, prescribed, sites, cancellation);
        var declaration = new ProcessDeclaration(shape, prescribed, null, [], null, problem);
        try
        {
            if (marker is null)
            {
                Site site = sites.Add(owner.ApplicationSyntaxReference.GetSyntax(cancellation));
                throw new RefusalException(
                    Rules.NoMarker,
                    site,
                    $"{owner.Written()} does nothing without [MemoryProcess(timeStep)] on '{type.Name}'.");
            }

            if (problem is null)
            {
                var curves = new CurveReader(type, context.SemanticModel, sites, cancellation);
                declaration = WithModel(
                    declaration,
                    new(marker, sites, cancellation),
                    [.. attributes.Where(other => other.Name() != AttributeNames.Process).Select(other => new ArgumentReader(other, sites, cancellation))],
                    curves);
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            declaration = declaration with { Problem = RefusalException.ProblemOf(exception) };
        }

        return new(declaration, sites.Places);
    }

    private static ProcessDeclaration WithModel(
        ProcessDeclaration declaration, ArgumentReader marker, ArgumentReader[] others, CurveReader curves)
    {
        declaration = declaration with { Settings = ReadSettings(marker) };
        if (Array.Find(others, other => other.Attribute.Prescribes()) is not ArgumentReader prescription)
            return declaration with { Kernels = [.. others.Select(kernel => ReadKernel(kernel, curves))] };

        string alone = $"{prescription.Attribute.Written()} fixes the damping, the memory and the noise by itself";
        if (Array.Find(others, other => other != prescription) is ArgumentReader rival)
            throw new RefusalException(Rules.Contradiction, rival.Site, $"{alone}. Remove {rival.Attribute.Written()}.");
        if (Array.Find(["Damping", "Sigma", "Scheme"], marker.Has) is string setting)
        {
            throw new RefusalException(
                Rules.Contradiction,
                marker.SiteOf(setting),
                $"{alone}. Remove {setting}; Variance can rescale the process.");
        }

        return declaration with
        {
            Prescription = new(
                prescription.Attribute.Name() == AttributeNames.Spectrum,
                curves.Read(prescription),
                prescription.Optional("WhiteNoise", prescription.NotNegative)?.Value ?? 0),
        };
    }

    private static ProcessSettings ReadSettings(ArgumentReader marker)
    {
        var settings = new ProcessSettings(
            marker.Site,
            marker.Positive("timeStep"),
            marker.Optional("Damping", marker.Finite),
            marker.Optional("Sigma", marker.NotNegative),
            marker.Optional("Variance", marker.Positive),
            marker.Has("Scheme") ? (Scheme)marker.Get<int>("Scheme") : Scheme.Trapezoid,
            marker.Has("AllowNonStationary") && marker.Get<bool>("AllowNonStationary"));
        if (settings.Scheme is not (Scheme.Trapezoid or Scheme.Euler))
        {
            throw new RefusalException(
                Rules.BadNumber,
                marker.SiteOf("Scheme"),
                $"Scheme must be Trapezoid or Euler, but is {settings.Scheme}.");
        }
        if (settings is { Sigma: not null, Variance: Number variance })
        {
            throw new RefusalException(
                Rules.Contradiction,
                variance.Site,
                $"Sigma and Variance both set the amount of noise. Keep one of them.");
        }
        return settings;
    }

    private static KernelDeclaration ReadKernel(ArgumentReader kernel, CurveReader curves) => kernel.Attribute.Name() switch
    {
        AttributeNames.Delta => new DeltaDeclaration(kernel.Finite("strength"), kernel.Positive("delay")),
        AttributeNames.Step => new StepDeclaration(kernel.Finite("strength"), kernel.Positive("depth")),
        AttributeNames.Exponential => new ExponentialDeclaration(
            kernel.Finite("amplitude"), kernel.Positive("rate"), kernel.Optional("Frequency", kernel.Finite)?.Value ?? 0),
        _ => new TabulatedDeclaration(curves.Read(kernel)),
    };
}
