using KernelGen.Discrete;
using KernelGen.Planning;

namespace KernelGen.Compiler;

/// <summary>A valid process. <see cref="ClassPlan"/> and <see cref="ValuePlan"/> say how a class and a struct run it.</summary>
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

    /// <summary>What turns the filter's output into a sample, in order. With none, the output is the sample.</summary>
    public SampleStage[] Stages { get; init; } = [];

    /// <summary>Whether the filter is the whole dynamics, and not only the memory of a nonlinear process.</summary>
    public bool IsLinear => !Stages.Any(stage => stage.FeedsBack);

    /// <summary>The law of the first samples, or null for a start at rest.</summary>
    public StationaryLaw? Start => isStationary ? discrete.Law : null;

    /// <summary>The standard deviation of the samples, if they have one.</summary>
    public double? Deviation => Start?.Deviation * discrete.Innovation;

    /// <summary>The loop behind <c>Fill</c> and <c>Next</c>.</summary>
    public LoopPlan Loop { get; } = RefusalException.Guard(Rule.Overflow, timeStep, () => LoopPlanner.Plan(discrete.Filter));

    public ValuePlan Value => new(Filter, keepsSample: Stages.Length > 0);
}
