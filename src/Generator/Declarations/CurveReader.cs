using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;
using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Declarations;

/// <summary>Reads the source of a curve, and checks that the arguments which it needs are there.</summary>
internal sealed class CurveReader(
    INamedTypeSymbol type, SemanticModel semantics, SiteList sites, CancellationToken cancellation)
{
    private const string Values = nameof(CurveAttribute.Values), File = nameof(CurveAttribute.File);
    private const string Function = nameof(CurveAttribute.Function);

    public CurveDeclaration Read(ArgumentReader curve)
    {
        string[] given = Array.FindAll([Values, File, Function], curve.Has);
        string written = curve.Attribute.Written();
        if (given.Length == 0)
            throw new RefusalException(Rules.IncompleteCurve, curve.Site, $"{written} needs one of Values, File and Function.");
        if (given.Length > 1)
        {
            throw new RefusalException(
                Rules.Contradiction,
                curve.SiteOf(given[1]),
                $"{given[0]} and {given[1]} both give the curve. Keep one of them.");
        }

        Site site = curve.SiteOf(given[0]);
        Number? spacing = curve.Optional("Spacing", curve.Positive), depth = curve.Optional("Depth", curve.Positive);
        if (depth is null && curve.Attribute.Name() == AttributeNames.Spectrum)
        {
            throw new RefusalException(
                Rules.IncompleteCurve, curve.Site, $"{written} needs Depth: the length of the memory, a time.");
        }
        if (depth is null && given[0] == Function)
            throw new RefusalException(Rules.IncompleteCurve, site, $"Function needs Depth: the time up to which it is used.");
        if (spacing is not null && given[0] == Function && curve.Attribute.Prescribes())
        {
            throw new RefusalException(
                Rules.Contradiction,
                spacing.Site,
                $"{written} evaluates its Function wherever it needs it. Remove Spacing.");
        }

        CurveSource source = given[0] switch
        {
            Values => new ValuesSource(site, curve.Numbers(Values)),
            File => new FileSource(site, curve.Get<string>(File), curve.SourcePath),
            _ => new FunctionSource(
                site, new ProgramReader(semantics, sites, cancellation).Read(type, curve.Get<string>(Function), site)),
        };
        return new(source, spacing, depth);
    }
}
