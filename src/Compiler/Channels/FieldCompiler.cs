using KernelGen.Approximation;
using KernelGen.Channels;

namespace KernelGen.Compiler;

/// <summary>Compiles channels that are given by their spectra and their coherence.</summary>
internal sealed class FieldCompiler(CompileContext context)
{
    private readonly ProcessSpec _spec = context.Spec;

    /// <summary>Whether a spectrum's function takes the channel.</summary>
    public static bool SpectraDiffer(ProcessSpec spec) => spec.Parts.Any(part => part is PrescriptionSpec { Source: FunctionSource { Arity: 2 } });

    public FieldPlan Compile()
    {
        bool differ = SpectraDiffer(_spec);
        if (differ && _spec.Variance is { } given)
            throw new RefusalException(Rule.Contradiction, given.Site, $"The channels have spectra of their own, and one Variance cannot hold for all. Remove Variance.");

        double timeStep = _spec.TimeStep!.Value;
        Setting<double> tolerance = _spec.Parts.OfType<ShapeSpec>().Select(part => part.Tolerance).Append(_spec.Coherence?.Tolerance).OfType<Setting<double>>()
            .OrderBy(setting => setting.Value).FirstOrDefault() ?? new(Approximator.DefaultTolerance, _spec.Coherence?.Site ?? _spec.Parts[0].Site);
        PrescribedSum[] sums = [.. Enumerable.Range(0, differ ? context.Channels : 1).Select(channel => new PrescribedSum(context, OfChannel(channel)))];
        Setting<double> depth = sums[0].LongestDepth;
        RefusalException.Guard(Rule.BadNumber, depth.Site, () => CoherenceTarget.CheckDepth(depth.Value, timeStep, context.Name("Depth")));
        int[] surveyed = CoherenceTarget.Surveyed(context.Channels);
        SpectralPart[][] spectra = [.. sums.Select((sum, channel) => sum.Parts(timeStep, tolerance.Value, looksForLines: surveyed.Contains(channel))(double.PositiveInfinity))];
        Func<Func<double, int, int, double>> coherence = Coherence();
        try
        {
            var target = new CoherenceTarget(context.Channels, timeStep, spectra, coherence, context.Cancellation);
            (CoherentField field, double error, Approximated common) =
                new FieldApproximator(target, share => sums[0].Approximator(timeStep, share, advice: ""), context.Cancellation).Solve(tolerance.Value, timeStep, context.Wording);
            return new(
                _spec.Variance is { } variance ? field.WithVariance(variance.Value) : field,
                new(sums[0].Labels, new(field.Chain.States, error, tolerance.Value, sums[0].Band(timeStep), common.Decibels)));
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            throw new RefusalException(refusal.ParamName switch
            {
                CoherenceTarget.Argument => new(Rule.BadCorrelation, _spec.Coherence?.Function!.Site ?? _spec.Site, refusal.Reason()),
                "tolerance" => new(Rule.CannotApproximate, tolerance.Site, refusal.Reason()),
                _ => new(Rule.CannotApproximate, _spec.Parts[0].Site, refusal.Reason()),
            });
        }
    }

    private IEnumerable<PartSpec> OfChannel(int channel) => _spec.Parts.Select(
        part => part is PrescriptionSpec { Source: FunctionSource { Arity: 2 } function } curve ? curve with { Sources = [function.OfChannels(channel)] } : part);

    // A correlation of the noises is a coherence that is the same at all frequencies.
    private Func<Func<double, int, int, double>> Coherence()
    {
        if (_spec.Coherence?.Function is { } source)
        {
            return () =>
            {
                Func<double[], double> function = source.OpenWhole(context.Cancellation);
                return (omega, i, j) => function([omega, i, j]);
            };
        }

        double[,] correlation = NoiseCorrelation.Of(context).Matrix;
        return () => (_, i, j) => correlation[i, j];
    }
}
