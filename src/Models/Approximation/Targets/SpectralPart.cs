using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Approximation;

/// <summary>
/// One of the independent parts of a target. Its spectrum is that of the samples, S(ω)/Δt, over the angle ωΔt, so that
/// its mean is the variance.
/// </summary>
/// <param name="Spectrum">Positive or zero. It is called only from <see cref="Lowest"/> to π, unless it has a <see cref="Variance"/>.</param>
/// <param name="Lowest">The angle of 2π/Depth.</param>
internal sealed record SpectralPart(Func<double, double> Spectrum, double Lowest)
{
    /// <summary>A shorter depth counts as this many steps.</summary>
    public const int LeastBandSteps = 4;

    // Below the band, a power law levels off at this share of the lowest frequency. One that falls more steeply
    // than ω⁴ levels off sooner, and so no lower. The exponents are bounded by those of PowerLawNoise and a high-pass of order 12.
    private const double Knee = 0.2, SteepestKnee = 4, LeastExponent = -6, MostExponent = 24;

    // The spectrum at the ends of the band, and its exponent at the lower one.
    private (double Low, double Exponent, double High)? _ends;

    /// <summary>Angles at which the spectrum may have a kink.</summary>
    public double[] Corners { get; init; } = [];

    /// <summary>The variance of a part whose power is kept at all frequencies.</summary>
    public double? Variance { get; init; }

    /// <summary>Whether it is given by its correlation, so that its spectrum is followed up to the Nyquist frequency.</summary>
    public bool IsCorrelation { get; init; }

    /// <summary>What is added to the spectrum at every frequency.</summary>
    public double Floor { get; init; }

    /// <summary>From a two-sided S(ω).</summary>
    /// <exception cref="ArgumentException">The depth is too long; later, a value is negative or not finite.</exception>
    public static SpectralPart Of(Func<double, double> spectrum, double timeStep, double depth) => new(
        angle => SpectrumQuadrature.Checked(spectrum(angle / timeStep), angle / timeStep, nameof(spectrum)) / timeStep,
        LowestAngle(depth, timeStep));

    /// <summary>The angle of 2π/Depth. The band is never empty.</summary>
    public static double LowestAngle(double depth, double timeStep) =>
        2 * Math.PI / Math.Max(TimeGrid.LongSteps(depth, timeStep), LeastBandSteps);

    /// <summary>The value to aim at, and the value at the nearest end of the band. Anything between them will do.</summary>
    public (double Value, double Held) At(double angle)
    {
        if (angle >= Lowest && (angle <= Probe.Highest || IsCorrelation))
            return Spectrum(angle) + Floor is var value ? (value, value) : default;

        (double low, double exponent, double high) = _ends ??= Ends();
        if (angle > Probe.Highest)
            return (Math.Max(high / 16, Spectrum(angle)) + Floor, high + Floor);
        double square = angle / Lowest * (angle / Lowest), knee = exponent > SteepestKnee ? Portable.Pow(Knee, SteepestKnee / exponent) : Knee;
        return (low * Portable.Pow(square + knee * knee * (1 - square) * (1 - square), exponent / 2) + Floor, low + Floor);
    }

    /// <summary>The same part without its last digits.</summary>
    public SpectralPart Rounded(Coarse coarse) => new(angle => coarse.Of(Spectrum(angle)), Lowest)
    {
        Corners = Corners,
        Variance = Variance is double variance ? coarse.Of(variance) : null,
        IsCorrelation = IsCorrelation,
        Floor = coarse.Of(Floor),
    };

    /// <summary>The same part with this fraction of its own variance in white noise.</summary>
    public SpectralPart WithWhiteNoise(double fraction, CancellationToken cancellation)
    {
        if (fraction == 0)
            return this;
        var transform = new CosineTransform(0, cancellation);
        if (Variance is null)
            new SpectrumQuadrature(angle => angle < Lowest ? At(angle).Value : Spectrum(angle), Math.PI, cancellation).AddTo(transform);
        return this with { Floor = fraction * (Variance ?? transform.Lags()[0]) };
    }

    private (double Low, double Exponent, double High) Ends()
    {
        const double Nudge = 0.05;
        double low = Spectrum(Lowest), exponent = Portable.Log(Spectrum(Lowest * Portable.Exp(Nudge)) / low) / Nudge;
        return (low, Require.IsFinite(exponent) ? Math.Max(LeastExponent, Math.Min(exponent, MostExponent)) : 0, Spectrum(Probe.Highest));
    }
}
