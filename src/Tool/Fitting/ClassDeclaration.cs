using KernelGen.Compiler;

namespace KernelGen.Tool.Fitting;

/// <summary>The attributes of a class that simulates a fit.</summary>
/// <param name="TimeStep">Its time step.</param>
/// <param name="Summary">What it is, for its comment.</param>
/// <param name="TimeUnit">The unit of its time step, if that is known.</param>
internal record ClassDeclaration(double TimeStep, string Summary, string? TimeUnit)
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
}
