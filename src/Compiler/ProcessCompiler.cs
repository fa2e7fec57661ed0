using KernelGen.Messages;

namespace KernelGen.Compiler;

/// <summary>What a <see cref="ProcessSpec"/> comes to. Exactly one of Plan, Channels and Error is not null.</summary>
/// <param name="Plan">How to run a process of one channel.</param>
/// <param name="Error">The first fault that was found.</param>
/// <param name="Warnings">What the user should know.</param>
/// <param name="Model">The continuous model with σ = 1, if there is one, even where its time step failed.</param>
internal sealed record CompileResult(ProcessPlan? Plan, Problem? Error, Problem[] Warnings, MemoryModel? Model)
{
    /// <summary>How to run a process of several channels.</summary>
    public ChannelPlan? Channels { get; init; }
}

/// <summary>The one way from a description of a process to its plan, for the generator and the command alike.</summary>
internal static class ProcessCompiler
{
    public static CompileResult Compile(ProcessSpec spec, Wording wording, CancellationToken cancellation)
    {
        var context = new CompileContext(spec, wording, cancellation);
        try
        {
            new SpecCheck(context).Run();
            new ChannelCheck(context).Run();
            (ProcessPlan? plan, ChannelPlan? channels) = context.Channels == 1 ? (OneChannel(context), null) : ((ProcessPlan?)null, SeveralChannels(context));
            return new(plan, null, [.. context.Warnings], context.Model) { Channels = channels };
        }
        catch (RefusalException refusal)
        {
            // Only the error is shown, and a wrong unit may be its cause.
            string units = string.Concat(context.Warnings.Where(warning => warning.Rule == Rule.UnitInTitle).Select(warning => $" {warning.Message}"));
            return new(null, refusal.Problem with { Message = refusal.Problem.Message + units }, [.. context.Warnings], context.Model);
        }
    }

    private static ProcessPlan OneChannel(CompileContext context)
    {
        ProcessSpec spec = context.Spec;
        ProcessPlan plan = spec.Parts.Any(part => part.Prescribes) ? new PrescriptionCompiler(context).Compile() : new KernelCompiler(context).Compile();
        double size = plan.Deviation ?? plan.Discrete.Innovation;
        return Require.IsFinite(size * size) ? plan : throw new RefusalException(
            Rule.Overflow, (spec.Sigma ?? spec.Variance)?.Site ?? spec.TimeStepSite, $"The variance of the samples overflows.");
    }

    private static ChannelPlan SeveralChannels(CompileContext context)
    {
        ProcessSpec spec = context.Spec;
        if (spec.IsCoupled)
            return new NetworkCompiler(context).Compile();
        if (spec.Parts.Select(part => MatrixCurve.Of(context, part)).FirstOrDefault(curve => curve is not null) is { } matrix)
            return matrix.Compile();
        if (spec.Coherence is not null || FieldCompiler.SpectraDiffer(spec))
            return new FieldCompiler(context).Compile();

        double[,] factor = NoiseCorrelation.Of(context).Factor;
        ProcessPlan source = OneChannel(context);
        return new CopiesPlan(source, new(source.Discrete, factor));
    }
}
