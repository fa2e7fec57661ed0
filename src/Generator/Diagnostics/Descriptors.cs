using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Diagnostics;

/// <summary>The diagnostic of each <see cref="Rule"/>. Each has a section in docs/diagnostics.md.</summary>
internal static class Descriptors
{
    // The SDK records the property RepositoryUrl in the assembly.
    private static readonly string? Repository = typeof(Descriptors).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().FirstOrDefault(entry => entry.Key == "RepositoryUrl")?.Value;

    /// <summary>An error leaves a class that only throws, so it cannot be switched off.</summary>
    public static DiagnosticDescriptor Of(Rule rule)
    {
        string id = $"KG{(int)rule:000}";
        bool warns = rule is Rule.CoarseStep or Rule.CutShort or Rule.HiddenRuntime or Rule.MovedCopy or Rule.IdleResponse or Rule.UnitInTitle;
        return new(
            id,
            Title(rule),
            "{0}",
            "KernelGen",
            warns ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
            isEnabledByDefault: true,
            helpLinkUri: HelpLink(Repository, id),
            customTags: warns ? [] : [WellKnownDiagnosticTags.NotConfigurable]);
    }

    public static Diagnostic ToDiagnostic(this Problem problem, EquatableArray<Place> places, Compilation compilation)
    {
        ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>.Empty;
        if (problem.TimeStep is double step)
            properties = properties.Add("timeStep", step.ToString("G15", CultureInfo.InvariantCulture));
        return Diagnostic.Create(Of(problem.Rule), places[problem.Site.Index].In(compilation), properties, problem.Message);
    }

    /// <summary>The link to a section of the manual, or null: editors drop a link that is not a web address.</summary>
    public static string? HelpLink(string? repository, string id) =>
        Uri.TryCreate(repository, UriKind.Absolute, out Uri? url) && url.Scheme is "https" or "http"
            ? $"{url.Scheme}://{url.Authority}{Regex.Replace(url.AbsolutePath, @"(\.git)?/?$", "")}/blob/main/docs/diagnostics.md#{id.ToLowerInvariant()}"
            : null;

    private static string Title(Rule rule) => rule switch
    {
        Rule.NotPartial => "The class must be partial",
        Rule.CannotExtend => "The type cannot become a process",
        Rule.NameClash => "A name is needed for a generated member",
        Rule.NoMarker => "[MemoryProcess] is missing",
        Rule.Unreadable => "An argument cannot be read",
        Rule.BadNumber => "A number is out of range",
        Rule.Contradiction => "Settings contradict each other",
        Rule.IncompleteCurve => "A curve is incomplete",
        Rule.TooLong => "The memory is too long",
        Rule.Overflow => "The model is beyond double precision",
        Rule.NotStationary => "The model is not stationary",
        Rule.UnstableStep => "The time step makes the process unstable",
        Rule.CoarseStep => "The time step distorts the correlation",
        Rule.FileNotListed => "The table file is not an additional file",
        Rule.BadFile => "The table file cannot be read",
        Rule.NoFunction => "The function is not found",
        Rule.CannotEvaluate => "The function cannot be evaluated at build time",
        Rule.NotRealisable => "No process has this correlation or spectrum",
        Rule.CutShort => "Depth cuts the correlation short",
        Rule.Unexpected => "The generator failed",
        Rule.LargeStruct => "The process is too large for a struct",
        Rule.OldLanguage => "The language version is too old",
        Rule.BadDistribution => "The distribution cannot be used",
        Rule.Unattainable => "The distribution cannot reach the correlation",
        Rule.IdleResponse => "The response has no memory to act on",
        Rule.HiddenRuntime => "The users of this library will lack the runtime",
        Rule.CannotApproximate => "Exponential states cannot follow the curve",
        Rule.BadCorrelation => "No channels can have this correlation or coherence",
        Rule.CoupledStruct => "A struct can only have copies of one process",
        Rule.MovedCopy => "A copy of a process is moved on, and the process is not",
        Rule.UnitInTitle => "The titles of a spectrum show another unit",
    };
}
