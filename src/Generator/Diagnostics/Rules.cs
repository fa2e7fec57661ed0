using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace KernelGen.Generator.Diagnostics;

/// <summary>
/// Every diagnostic. Each has a section in docs/diagnostics.md and a row in the release tracking files. An error
/// leaves a class that only throws, so it cannot be switched off.
/// </summary>
internal static class Rules
{
    private const string Category = "KernelGen", Help = "docs/diagnostics.md#";
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor NotPartial =
        new("KG001", "The class must be partial", "{0}", Category, Error, true, null, Help + "kg001", Fixed);

    public static readonly DiagnosticDescriptor CannotExtend =
        new("KG002", "The type cannot become a process", "{0}", Category, Error, true, null, Help + "kg002", Fixed);

    public static readonly DiagnosticDescriptor NameClash =
        new("KG003", "A name is needed for a generated member", "{0}", Category, Error, true, null, Help + "kg003", Fixed);

    public static readonly DiagnosticDescriptor NoMarker =
        new("KG004", "[MemoryProcess] is missing", "{0}", Category, Error, true, null, Help + "kg004", Fixed);

    public static readonly DiagnosticDescriptor Unreadable =
        new("KG005", "An argument cannot be read", "{0}", Category, Error, true, null, Help + "kg005", Fixed);

    public static readonly DiagnosticDescriptor BadNumber =
        new("KG006", "A number is out of range", "{0}", Category, Error, true, null, Help + "kg006", Fixed);

    public static readonly DiagnosticDescriptor Contradiction =
        new("KG007", "Settings contradict each other", "{0}", Category, Error, true, null, Help + "kg007", Fixed);

    public static readonly DiagnosticDescriptor IncompleteCurve =
        new("KG008", "A curve is incomplete", "{0}", Category, Error, true, null, Help + "kg008", Fixed);

    public static readonly DiagnosticDescriptor TooLong =
        new("KG009", "The memory is too long", "{0}", Category, Error, true, null, Help + "kg009", Fixed);

    public static readonly DiagnosticDescriptor Overflow =
        new("KG010", "The model is beyond double precision", "{0}", Category, Error, true, null, Help + "kg010", Fixed);

    public static readonly DiagnosticDescriptor NotStationary =
        new("KG011", "The model is not stationary", "{0}", Category, Error, true, null, Help + "kg011", Fixed);

    public static readonly DiagnosticDescriptor UnstableStep =
        new("KG012", "The time step makes the process unstable", "{0}", Category, Error, true, null, Help + "kg012", Fixed);

    public static readonly DiagnosticDescriptor CoarseStep =
        new("KG013", "The time step distorts the correlation", "{0}", Category, Warning, true, null, Help + "kg013");

    public static readonly DiagnosticDescriptor FileNotListed =
        new("KG014", "The table file is not an additional file", "{0}", Category, Error, true, null, Help + "kg014", Fixed);

    public static readonly DiagnosticDescriptor BadFile =
        new("KG015", "The table file cannot be read", "{0}", Category, Error, true, null, Help + "kg015", Fixed);

    public static readonly DiagnosticDescriptor NoFunction =
        new("KG016", "The function is not found", "{0}", Category, Error, true, null, Help + "kg016", Fixed);

    public static readonly DiagnosticDescriptor CannotEvaluate =
        new(
            "KG017",
            "The function cannot be evaluated at build time",
            "{0}",
            Category,
            Error,
            true,
            null,
            Help + "kg017",
            Fixed);

    public static readonly DiagnosticDescriptor NotRealisable =
        new("KG018", "No process has this correlation or spectrum", "{0}", Category, Error, true, null, Help + "kg018", Fixed);

    public static readonly DiagnosticDescriptor CutShort =
        new("KG019", "Depth cuts the correlation short", "{0}", Category, Warning, true, null, Help + "kg019");

    public static readonly DiagnosticDescriptor Unexpected =
        new("KG020", "The generator failed", "{0}", Category, Error, true, null, Help + "kg020", Fixed);
}
