using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;
using KernelGen.Kernels;
using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Declarations;

/// <summary>Copies the arguments of a type's attributes into a <see cref="ProcessSpec"/>. The compiler checks them.</summary>
internal sealed class SpecReader(INamedTypeSymbol type, SemanticModel semantics, SiteList sites, CancellationToken cancellation)
{
    public ProcessSpec Read(AttributeData marker, AttributeData[] attributes)
    {
        var process = new ArgumentReader(marker, sites, cancellation);
        return new(process.Site)
        {
            TimeStep = process.Get<double>("timeStep"),
            Damping = process.Get<double>("Damping"),
            Sigma = process.Get<double>("Sigma"),
            Variance = process.Get<double>("Variance"),
            Scheme = process.Get<int>("Scheme") is { } scheme ? new((Scheme)scheme.Value, scheme.Site) : null,
            NonStationary = process.Get<bool>("AllowNonStationary") is { Value: true } ? NonStationary.Allow : NonStationary.Refuse,
            Parts = [.. attributes.Where(other => other.Name() is not (AttributeNames.Process or AttributeNames.Distribution)).Select(Part)],
            Distribution = Array.Find(attributes, other => other.Name() == AttributeNames.Distribution) is { } given ? Distribution(given) : null,
            Response = process.Get<string>("Response") is { } response ? Response(response) : null,
        };
    }

    // An optional parameter is a property of the attribute.
    private static string ArgumentName(KernelParameter parameter) =>
        parameter.IsOptional ? char.ToUpperInvariant(parameter.Name[0]) + parameter.Name.Substring(1) : parameter.Name;

    private PartSpec Part(AttributeData attribute)
    {
        var part = new ArgumentReader(attribute, sites, cancellation);
        if (Array.Find(KernelFamily.All, family => AttributeNames.Of(family) == attribute.Name()) is { } family)
            return new FormulaSpec(part.Site, family, [.. family.Parameters.Select(ArgumentName).Select(part.Get<double>)]);

        ShapeSpec shape = attribute.Name() switch
        {
            AttributeNames.PowerLaw => new PowerLawSpec(part.Site, part.Get<double>("exponent")!, part.Get<double>("level")!),
            AttributeNames.Sensor => new SensorSpec(
                part.Site, part.Get<double>("Density"), part.Get<double>("BiasInstability"), part.Get<double>("RandomWalk")),
            _ => Curve(part),
        };
        return shape with { Depth = part.Get<double>("Depth"), Tolerance = part.Get<double>("Tolerance") };
    }

    private CurveSpec Curve(ArgumentReader part)
    {
        CurveSpec curve = part.Attribute.Prescribes()
            ? new PrescriptionSpec(part.Site, part.Attribute.Name() == AttributeNames.Spectrum, part.Get<double>("WhiteNoise"))
            : new TableSpec(part.Site);
        return curve with { Sources = Sources(part), Column = part.Get<string>("Column"), Spacing = part.Get<double>("Spacing") };
    }

    private DistributionSpec Distribution(AttributeData attribute)
    {
        var part = new ArgumentReader(attribute, sites, cancellation);
        return new(part.Site, Sources(part), part.Get<string>("Column"));
    }

    private EquatableArray<CurveSource> Sources(ArgumentReader part)
    {
        CurveSource?[] sources =
        [
            part.Values("Values"),
            part.Get<string>("File") is { } file ? new AdditionalFile(file.Site, file.Value, part.SourcePath) : null,
            part.Get<string>("Function") is { } function ? Function(function) : null,
        ];
        return [.. sources.OfType<CurveSource>()];
    }

    // It is called at run time, so its body may be anything.
    private Setting<string> Response(Setting<string> name)
    {
        NamedFunction.Find(type, name, "Response", method => semantics.Compilation.IsSymbolAccessibleWithin(method, type) ? null : "is private to a base class");
        return name;
    }

    private InterpretedFunction Function(Setting<string> name)
    {
        try
        {
            return new(name.Site, new ProgramReader(semantics, sites, cancellation).Read(type, name), null);
        }
        catch (RefusalException refusal)
        {
            return new(name.Site, null, refusal.Problem);
        }
    }
}
