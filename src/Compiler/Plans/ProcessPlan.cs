using KernelGen.Discrete;
using KernelGen.Planning;

namespace KernelGen.Compiler;

/// <summary>The name of the user's function G, and the step that calls it.</summary>
internal sealed record Response(string Function, NonlinearRecurrence Step);

/// <summary>A valid process, and how each back end runs it.</summary>
/// <param name="discrete">The recurrence.</param>
/// <param name="isStationary">Whether paths start from the stationary law, and not at rest.</param>
/// <param name="origin">What the recurrence came from.</param>
/// <param name="timeStep">Where to point if a few steps overflow.</param>
internal sealed class ProcessPlan(DiscreteModel discrete, bool isStationary, Origin origin, Site timeStep)
{
    public DiscreteModel Discrete => discrete;

    public LinearFilter Filter => discrete.Filter;

    /// <inheritdoc cref="DiscreteModel.Recurrence"/>
    public Recurrence Recurrence => discrete.Recurrence;

    public Origin Origin => origin;

    /// <summary>Not null if the samples are a function of those of the recurrence.</summary>
    public Distribution? Distribution { get; init; }

    /// <summary>Not null if the process is nonlinear. The recurrence is then only its memory.</summary>
    public Response? Response { get; init; }

    /// <summary>The law of the first samples, or null for a start at rest.</summary>
    public StationaryLaw? Start => isStationary ? discrete.Law : null;

    /// <summary>The standard deviation of the samples, if they have one.</summary>
    public double? Deviation => Start?.Deviation * discrete.Innovation;

    /// <summary>The loop behind <c>Fill</c> and <c>Next</c>.</summary>
    public LoopPlan Loop { get; } = RefusalException.Guard(Rule.Overflow, timeStep, () => LoopPlanner.Plan(discrete.Filter));

    public StepPlan Stepper => StepPlan.ForOnePath(Filter);

    /// <summary>The step of paths in lockstep, or null if the runtime's loop is quicker.</summary>
    public StepPlan? Ensemble => StepPlan.ForManyPaths(Filter);

    /// <summary>The step on a host without vectors, or null if it has too many terms to write out. A response needs one in any case.</summary>
    public StepPlan? Scalar => StepPlan.ForScalarHost(Filter) ?? (Response is null ? null : StepPlan.UpTo(1, Recurrence));

    public ValuePlan Value => new(Filter, keepsSample: Distribution is not null || Response is not null);
}
