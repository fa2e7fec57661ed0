using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;
using KernelGen.Kernels;
using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Declarations;

/// <summary>Copies the arguments of a type's attributes into a <see cref="ProcessSpec"/>. The compiler checks them.</summary>
internal sealed class SpecReader(INamedTypeSymbol type, bool hasChannels, SemanticModel semantics, SiteList sites, CancellationToken cancellation)
{
    public ProcessSpec Read(AttributeData marker, AttributeData[] attributes)
    {
        var process = new ArgumentReader(marker, sites, cancellation);
        IEnumerable<ArgumentReader> All(params string[] names) =>
            attributes.Where(attribute => names.Contains(attribute.Name())).Select(attribute => new ArgumentReader(attribute, sites, cancellation));
        return new(process.Site)
        {
            TimeStep = process.Get<double>("timeStep"),
            Damping = process.Get<double>("Damping"),
            Sigma = process.Get<double>("Sigma"),
            Variance = process.Get<double>("Variance"),
            Scheme = process.Get<int>("Scheme") is { } scheme ? new((Scheme)scheme.Value, scheme.Site) : null,
            NonStationary = process.Get<bool>("AllowNonStationary") is { Value: true } ? NonStationary.Allow : NonStationary.Refuse,
            Parts = [.. All(AttributeNames.Parts).Select(part => Part(part) with { From = part.Get<int>("From"), To = part.Get<int>("To") })],
            Distribution = All(AttributeNames.Distribution)
                .Select(part => new DistributionSpec(part.Site, Sources(part, Signature.Curve), part.Get<string>("Column"))).FirstOrDefault(),
            Response = process.Get<string>("Response") is { } response ? Response(response) : null,
            Channels = process.Get<int>("Channels"),
            OwnSettings = [.. All(AttributeNames.Channel).Select(own => new ChannelSpec(own.Site, own.Get<int>("index")!, own.Get<double>("Damping"), own.Get<double>("Sigma")))],
            ChannelCorrelation = All(AttributeNames.ChannelCorrelation)
                .Select(part => new ChannelCorrelationSpec(part.Site, part.Get<double>("correlation"), Sources(part, Signature.Pair))).FirstOrDefault(),
            Coherence = All(AttributeNames.Coherence)
                .Select(part => new CoherenceSpec(part.Site, Function(part, [Signature.CurveOfPair]), part.Get<double>("Tolerance"))).FirstOrDefault(),
        };
    }

    // An optional parameter is a property of the attribute.
    private static string ArgumentName(KernelParameter parameter) =>
        parameter.IsOptional ? char.ToUpperInvariant(parameter.Name[0]) + parameter.Name.Substring(1) : parameter.Name;

    private PartSpec Part(ArgumentReader part) => Array.Find(KernelFamily.All, family => AttributeNames.Of(family) == part.Attribute.Name()) is { } family
        ? new FormulaSpec(part.Site, family, [.. family.Parameters.Select(ArgumentName).Select(part.Get<double>)])
        : Shape(part);

    private ShapeSpec Shape(ArgumentReader part)
    {
        ShapeSpec shape = part.Attribute.Name() switch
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
            {
                Unit = part.Get<int>("Unit") is { } unit ? new((SpectrumUnit)unit.Value, unit.Site) : null,
            }
            : new TableSpec(part.Site);
        Signature[] signatures = hasChannels && curve is PrescriptionSpec { IsSpectrum: var isSpectrum }
            ? [Signature.Curve, isSpectrum ? Signature.CurveOfChannel : Signature.CurveOfPair]
            : [Signature.Curve];
        return curve with { Sources = Sources(part, signatures), Column = part.Get<string>("Column"), Spacing = part.Get<double>("Spacing") };
    }

    private EquatableArray<CurveSource> Sources(ArgumentReader part, params Signature[] signatures)
    {
        CurveSource?[] sources =
        [
            part.Values("Values"),
            part.Get<string>("File") is { } file ? new AdditionalFile(file.Site, file.Value, part.SourcePath) : null,
            Function(part, signatures),
        ];
        return [.. sources.OfType<CurveSource>()];
    }

    // It is called at run time, so its body may be anything.
    private Setting<string> Response(Setting<string> name)
    {
        NamedFunction.Find(type, name, "Response", [Signature.Curve], method => semantics.Compilation.IsSymbolAccessibleWithin(method, type) ? null : "is private to a base class");
        return name;
    }

    private InterpretedFunction? Function(ArgumentReader part, Signature[] signatures)
    {
        if (part.Get<string>("Function") is not { } name)
            return null;
        try
        {
            return new(name.Site, new ProgramReader(semantics, sites, cancellation).Read(type, name, signatures), null);
        }
        catch (RefusalException refusal)
        {
            return new(name.Site, null, refusal.Problem);
        }
    }
}
