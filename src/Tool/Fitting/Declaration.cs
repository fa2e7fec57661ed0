using KernelGen.Compiler;
using KernelGen.Messages;

namespace KernelGen.Tool.Fitting;

/// <summary>The attributes of a class of one channel.</summary>
/// <param name="Model">The recurrence that they compile to.</param>
/// <param name="Summary">What it is, for its comment.</param>
/// <param name="TimeUnit">The unit of its time step, if that is known.</param>
internal sealed record Declaration(DiscreteModel Model, string Summary, string? TimeUnit) : ClassDeclaration(Model.TimeStep, Summary, TimeUnit)
{
    /// <summary>What a build will make of a curve, and perhaps of a distribution beside it.</summary>
    public static CompileResult Compile(double timeStep, PrescriptionSpec curve, EmittedTable? values = null, int channels = 1) => ProcessCompiler.Compile(
        new(default(Site))
        {
            TimeStep = new(timeStep, default),
            Channels = new(channels, default),
            Parts = [curve],
            Distribution = values is null ? null : new(default, [values], null),
        },
        Wording.Attributes,
        default);
}
