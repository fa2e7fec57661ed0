using KernelGen.Analysis;

namespace KernelGen;

public sealed partial class MemoryModel
{
    // Made on first use, because many programs only simulate.
    private ModelAnalysis? _analysis;

    /// <summary>How the process behaves in the long run.</summary>
    /// <exception cref="InvalidOperationException">The model's scales are too far apart to search.</exception>
    public Regime Regime => Analysis.Regime;

    /// <summary>Whether every root has a positive real part, by more than rounding.</summary>
    /// <exception cref="InvalidOperationException">The model's scales are too far apart to search.</exception>
    public bool IsStationary => Analysis.IsStationary;

    /// <summary>The stationary variance C(0).</summary>
    /// <exception cref="InvalidOperationException">The process is not stationary, or its scales are too far apart.</exception>
    public double Variance => WithNoise(Analysis.Correlation.Variance);

    internal ModelAnalysis Analysis =>
        LazyInitializer.EnsureInitialized(ref _analysis, () => new(Damping, _kernels, Cancellation))!;

    /// <summary>
    /// λ − ν − ∫μ(t)e^(λt)dt, whose roots are the decay rates of the process. It is infinite at the pole of an
    /// exponential kernel, and where it overflows.
    /// </summary>
    /// <exception cref="ArgumentException">The rate is not finite.</exception>
    public Complex Characteristic(Complex rate)
    {
        Require.Finite(rate.Real, nameof(rate));
        Require.Finite(rate.Imaginary, nameof(rate));
        return Analysis.Characteristic(rate);
    }

    /// <summary>
    /// The slowest decay rates λ, where C(t) ~ e^(−λt), by rising real part. A conjugate pair is listed once, with
    /// Im λ ≥ 0, and a multiple root as often as it counts. With exponential memory alone there may be fewer than asked.
    /// </summary>
    /// <exception cref="ArgumentException">The count is negative, or above 10,000 for a model with endless roots.</exception>
    /// <exception cref="InvalidOperationException">The model's scales are too far apart to search.</exception>
    public Complex[] Roots(int count) => Analysis.Roots(Require.Between(count, 0, int.MaxValue));

    /// <summary>
    /// The interval of factors on all kernels together that gives a stationary process: the one that holds 1, or else
    /// the nearest. It is null if no factor does.
    /// </summary>
    /// <exception cref="InvalidOperationException">The model's scales are too far apart to search.</exception>
    public Thresholds? Thresholds() => Analysis.Thresholds;

    /// <summary>The stationary correlation C(t) = ⟨V(s + t)V(s)⟩, to 1e-7 of C(0). It is not divided by C(0).</summary>
    /// <exception cref="ArgumentException">The time is not finite.</exception>
    /// <exception cref="InvalidOperationException">The process is not stationary, or its scales are too far apart.</exception>
    public double Correlation(double t)
    {
        Require.Finite(t);
        return WithNoise(Analysis.Correlation.At(t));
    }

    /// <summary>
    /// S(ω) = σ²/|Characteristic(−iω)|², two-sided and in radians per unit time, so that C(t) = (1/2π)∫S(ω)e^(iωt)dω.
    /// For a process that is not stationary it is that formula and no more.
    /// </summary>
    /// <exception cref="ArgumentException">The frequency is not finite.</exception>
    public double Spectrum(double omega)
    {
        double size = Characteristic(new(0, -Require.Finite(omega))).Modulus, ratio = Sigma == 0 ? 0 : Sigma / size;
        return ratio * ratio;
    }

    /// <summary>The same process with another noise intensity. What was worked out for this one is kept.</summary>
    internal MemoryModel WithSigma(double sigma) =>
        new(Damping, sigma, _kernels) { _analysis = Analysis, Cancellation = Cancellation };

    private double WithNoise(double correlation) => correlation * Sigma * Sigma is var scaled && Require.IsFinite(scaled)
        ? scaled
        : throw Require.NoAnswer("The variance of the process overflows.");
}
