using KernelGen.Discrete;

namespace KernelGen.Compiler;

/// <summary>Something that happens to the output of the linear filter on its way to being a sample.</summary>
internal abstract record SampleStage
{
    /// <summary>Whether the filter remembers the stage's result. The process is then not linear, and takes one step at a time.</summary>
    public virtual bool FeedsBack => false;
}

/// <summary>The name of the user's function G, and the step that calls it.</summary>
internal sealed record Response(string Function, NonlinearRecurrence Step) : SampleStage
{
    public override bool FeedsBack => true;
}
