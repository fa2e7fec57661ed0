using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Backends.Stages;

/// <summary>Writes one <see cref="SampleStage"/>. The other writers call each member at its place, and by default it adds nothing.</summary>
internal abstract class StageWriter
{
    /// <summary>The type parameter through which the loops call the user's code, its argument, and its constraint.</summary>
    public virtual (string Parameter, string Argument, string Constraint) Generic => ("", "", "");

    /// <summary>The runtime's object that applies it to whole spans of a class's samples, or null if it is part of the step.</summary>
    public virtual string? Map => null;

    /// <summary>The arguments by which the saved state of a struct knows it.</summary>
    public abstract string Traits { get; }

    public static StageWriter[] Of(CodeWriter code, ProcessPlan plan, TableSet tables) =>
    [
        .. plan.Stages.Select<SampleStage, StageWriter>(stage => stage is Distribution distribution
            ? new DistributionWriter(code, distribution.Table, tables)
            : new ResponseWriter(code, (Response)stage)),
    ];

    /// <summary>That of the stage which has one.</summary>
    public static (string Parameter, string Argument, string Constraint) GenericOf(StageWriter[] stages) =>
        stages.SingleOrDefault(stage => stage.Generic.Parameter.Length > 0)?.Generic ?? ("", "", "");

    public virtual void WriteInUserType()
    {
    }

    /// <summary>Writes the types that its code calls.</summary>
    public abstract void WriteTypes(bool forStruct);

    /// <summary>Goes on from the filter's output in <c>next</c>, and leaves the sample in <c>_sample</c>.</summary>
    public abstract void WriteStep();
}
