using KernelGen.Approximation;

namespace KernelGen.Compiler;

/// <summary>The independent noises and prescribed curves of one channel, as the target of an approximation.</summary>
internal sealed class PrescribedSum(CompileContext context, IEnumerable<PartSpec> parts)
{
    public NoiseSpec[] Noises { get; } = [.. parts.OfType<NoiseSpec>()];

    public PrescribedCurve[] Curves { get; } = [.. parts.OfType<PrescriptionSpec>().Select(spec => new PrescribedCurve(context, spec))];

    public string[] Labels => [.. Noises.Select(noise => noise.Label), .. Curves.Select(curve => curve.Label)];

    public Setting<double> LongestDepth => Depths.OrderByDescending(depth => depth.Value).First();

    private Setting<double>[] Depths => [.. Noises.Select(noise => noise.Depth!), .. Curves.Select(curve => curve.Points.BandDepth)];

    /// <summary>The band begins at 2π over this time.</summary>
    public double Band(double timeStep) => Math.Max(LongestDepth.Value, SpectralPart.LeastBandSteps * timeStep);

    /// <summary>The angle at which the band begins.</summary>
    public double Lowest(double timeStep) => Depths.Min(depth => CurvePoints.LowestAngle(depth, timeStep));

    /// <summary>The parts, given the greatest depth that a noise may have.</summary>
    public Func<double, SpectralPart[]> Parts(double timeStep, double tolerance, bool looksForLines = true)
    {
        double lowest = Lowest(timeStep);
        SpectralPart[] curves = [.. Curves.Select(curve => curve.Target(timeStep, lowest, tolerance, looksForLines))];

        // Sorted, so that the samples do not depend on the order in which the parts were written.
        return mostDepth =>
        [
            .. Noises.Select(noise => SpectralPart.Of(noise.Spectrum, timeStep, Math.Min(noise.Depth!.Value, mostDepth)))
                .Concat(curves).OrderBy(part => part.At(Math.PI / 2).Value),
        ];
    }

    public SpectrumApproximator Approximator(double timeStep, double tolerance, string advice) => new(timeStep, tolerance, context.Cancellation)
    {
        Wording = Curves is [var first, ..] ? context.Wording with { Frequency = first.Scale.Equation } : context.Wording,
        NeedsWhole = Noises.Length > 0,
        FloorAdvice = Curves.Length == 0 ? "" : $" Add {context.Name("WhiteNoise")}, as a floor, and let the spectrum fall to it without a jump.",
        Shortfall = string.Concat(Curves.Select(curve => curve.Shortfall(timeStep))),
        Advice = advice,
    };
}
