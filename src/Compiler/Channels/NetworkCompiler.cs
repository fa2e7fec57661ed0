using KernelGen.Channels;
using KernelGen.Discrete;

namespace KernelGen.Compiler;

/// <summary>Compiles channels that are given by their dampings and by the kernels between them.</summary>
internal sealed class NetworkCompiler(CompileContext context)
{
    private readonly ProcessSpec _spec = context.Spec;

    public EquationPlan Compile()
    {
        int[] channels = [.. Enumerable.Range(0, context.Channels)];
        ChannelSpec?[] own = Array.ConvertAll(channels, channel => _spec.OwnSettings.FirstOrDefault(settings => settings.Index.Value == channel));
        (MemoryKernel Kernel, PartSpec Part)[] kernels = [.. _spec.Parts.Select(part => (Kernel: Kernel(part), part)).OrderBy(term => term.Kernel, ExactKernels.Order)];
        var equation = new NetworkEquation(
            Array.ConvertAll(own, settings => (settings?.Damping ?? _spec.Damping)?.Value ?? 0),
            Array.ConvertAll(own, settings => (settings?.Sigma ?? _spec.Sigma)?.Value ?? 1),
            NoiseCorrelation.Of(context).Matrix,
            [
                .. kernels.SelectMany(term => term.Part is { From: { } source, To: { } target }
                    ? [new(term.Kernel, source.Value, target.Value)]
                    : Array.ConvertAll(channels, channel => new ChannelKernel(term.Kernel, channel, channel))),
            ]);

        Network network = RefusalException.Guard(Rule.Overflow, _spec.TimeStepSite, () => equation.Discretize(_spec.TimeStep!.Value, context.Scheme, context.Cancellation));
        if (!CouplingTable.Write(network.Couplings).Concat(network.Noise.Squared().Entries()).All(Require.IsFinite))
            throw new RefusalException(Rule.Overflow, _spec.TimeStepSite, $"One step of the process overflows.");

        var check = new NetworkCheck(context, equation);
        if (check.IsStationary(network))
            check.CheckAccuracy(network);
        else if (_spec.NonStationary != NonStationary.Allow)
            throw new RefusalException(check.NotStationary());
        return new(network, equation, context.Scheme);
    }

    private MemoryKernel Kernel(PartSpec part)
    {
        if (part is FormulaSpec formula)
            return new ExactKernels(context).Create(formula);
        var points = new CurvePoints(context, (TableSpec)part);
        return points.Spec.Tolerance is not { } tolerance ? new ExactKernels(context).Tabulate(points) : throw new RefusalException(
            Rule.Contradiction,
            tolerance.Site,
            $"With From, To or [Channel], a kernel is an exact table of at most {TimeGrid.MaxSteps:N0} steps. Remove Tolerance. A longer memory can be written as a sum of [ExponentialKernel]s.");
    }
}
