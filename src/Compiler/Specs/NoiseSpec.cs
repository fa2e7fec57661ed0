using KernelGen.Approximation;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>A noise that is given by the few numbers of its spectrum.</summary>
internal abstract record NoiseSpec(string Name, Site Site) : ShapeSpec(Name, Site)
{
    public override bool Prescribes => true;

    /// <summary>The two-sided S(ω).</summary>
    public abstract Func<double, double> Spectrum { get; }

    /// <summary>What it is, in words and numbers.</summary>
    public abstract string Label { get; }
}

/// <summary>Level/f^Exponent per hertz.</summary>
internal sealed record PowerLawSpec(Site Site, Setting<double> Exponent, Setting<double> Level) : NoiseSpec("[PowerLawNoise]", Site)
{
    public override Func<double, double> Spectrum => NoiseSpectra.PowerLaw(Exponent.Value, Level.Value);

    public override string Label => $"the power law {Round(Level.Value)}/f^{Round(Exponent.Value)} per hertz";
}

/// <summary>The terms N, B and K of IEEE 952. One that is left out is zero.</summary>
internal sealed record SensorSpec(Site Site, Setting<double>? Density, Setting<double>? BiasInstability, Setting<double>? RandomWalk)
    : NoiseSpec("[SensorNoise]", Site)
{
    public override Func<double, double> Spectrum => NoiseSpectra.Sensor(N, B, K);

    public override string Label => $"sensor noise with N = {Round(N)}, B = {Round(B)} and K = {Round(K)}";

    public bool IsSilent => N + B + K == 0;

    private double N => Density?.Value ?? 0;

    private double B => BiasInstability?.Value ?? 0;

    private double K => RandomWalk?.Value ?? 0;
}
