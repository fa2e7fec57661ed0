using KernelGen.Compiler;
using KernelGen.Messages;

namespace KernelGen.Tool.Fitting;

/// <summary>The attributes of a class that simulates a fit.</summary>
/// <param name="Model">The recurrence that they compile to.</param>
/// <param name="Summary">What it is, for its comment.</param>
/// <param name="TimeUnit">The unit of its time step, if that is known.</param>
internal sealed record Declaration(DiscreteModel Model, string Summary, string? TimeUnit)
{
    /// <summary>What follows the time step in <c>[MemoryProcess]</c>.</summary>
    public string Settings { get; init; } = "";

    /// <summary>The attribute of a kernel or a noise.</summary>
    public string? Attribute { get; init; }

    /// <summary>A prescribed curve, whose source is an <see cref="EmittedTable"/>.</summary>
    public PrescriptionSpec? Curve { get; init; }

    /// <summary>The values that the samples take, unless they are Gaussian.</summary>
    public EmittedTable? Distribution { get; init; }

    /// <summary>The warnings that a build would give, and the command has given already.</summary>
    public Rule[] Accepted { get; init; } = [];

    /// <summary>How the class falls short of the fit, if it does.</summary>
    public string? Warning { get; init; }

    /// <summary>What a build will make of a curve, and perhaps of a distribution beside it.</summary>
    public static CompileResult Compile(double timeStep, PrescriptionSpec curve, EmittedTable? values = null) => ProcessCompiler.Compile(
        new(default(Site)) { TimeStep = new(timeStep, default), Parts = [curve], Distribution = values is null ? null : new(default, [values], null) },
        Wording.Attributes,
        default);
}
