using KernelGen.Messages;

namespace KernelGen.Compiler;

/// <summary>What a <see cref="ProcessSpec"/> comes to. Exactly one of Plan and Error is null.</summary>
/// <param name="Plan">How to run the process.</param>
/// <param name="Error">The first fault that was found.</param>
/// <param name="Warnings">What the user should know.</param>
/// <param name="Model">The continuous model with σ = 1, if there is one, even where its time step failed.</param>
internal sealed record CompileResult(ProcessPlan? Plan, Problem? Error, Problem[] Warnings, MemoryModel? Model);

/// <summary>The one way from a description of a process to its plan, for the generator and the command alike.</summary>
internal static class ProcessCompiler
{
    public static CompileResult Compile(ProcessSpec spec, Wording wording, CancellationToken cancellation)
    {
        var context = new CompileContext(spec, wording, cancellation);
        try
        {
            new SpecCheck(context).Run();
            ProcessPlan plan = spec.Parts.Any(part => part.Prescribes)
                ? new PrescriptionCompiler(context).Compile()
                : new KernelCompiler(context).Compile();
            double size = plan.Deviation ?? plan.Discrete.Innovation;
            return Require.IsFinite(size * size) ? new(plan, null, [.. context.Warnings], context.Model) : throw new RefusalException(
                Rule.Overflow, (spec.Sigma ?? spec.Variance)?.Site ?? spec.TimeStepSite, $"The variance of the samples overflows.");
        }
        catch (RefusalException refusal)
        {
            return new(null, refusal.Problem, [.. context.Warnings], context.Model);
        }
    }
}
