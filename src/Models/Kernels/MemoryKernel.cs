using KernelGen.Discrete;
using KernelGen.Kernels;
using KernelGen.Terms;

namespace KernelGen;

/// <summary>A memory function μ(t): how strongly the value a time t ago pulls the process back now.</summary>
public abstract class MemoryKernel
{
    private protected MemoryKernel()
    {
    }

    /// <summary>The length of history that a recurrence keeps for it. An exponential kernel needs none.</summary>
    internal abstract double Length { get; }

    /// <summary>A time by which it has ended, or all but faded.</summary>
    internal virtual double Extent => 1.2 * Length;

    /// <summary>Its kind and arguments, as in <c>step(4, 1)</c>.</summary>
    internal abstract string Label { get; }

    /// <summary>μ(t) as text.</summary>
    internal abstract string Formula { get; }

    /// <summary>The delta functions in μ, which <see cref="Value"/> leaves out.</summary>
    internal virtual (double Time, double Weight)[] Impulses => [];

    /// <summary>Puts kernels in an order that does not depend on how they were written.</summary>
    internal abstract double[] SortKey { get; }

    /// <summary>Memory of one past instant: μ(t) = strength/delay · δ(t − delay).</summary>
    /// <exception cref="ArgumentException">A number is not finite, or the delay is not positive.</exception>
    public static MemoryKernel Delta(double strength, double delay) => new DeltaMemory(strength, delay);

    /// <summary>Even memory of the recent past: μ(t) = strength/depth² for t &lt; depth.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or the depth is not positive.</exception>
    public static MemoryKernel Step(double strength, double depth) => new StepMemory(strength, depth);

    /// <summary>Fading memory, never truncated: μ(t) = amplitude · e^(−rate·t) · cos(frequency·t).</summary>
    /// <exception cref="ArgumentException">A number is not finite, or the rate is not positive.</exception>
    public static MemoryKernel Exponential(double amplitude, double rate, double frequency = 0) =>
        new ExponentialMemory(amplitude, rate, frequency);

    /// <summary>μ(t) at 0, spacing, 2·spacing and so on, joined by straight lines and zero after the last point.</summary>
    /// <exception cref="ArgumentException">
    /// There are fewer than two values, a number is not finite, or the spacing is not positive.
    /// </exception>
    public static MemoryKernel Tabulated(ReadOnlySpan<double> values, double spacing) =>
        TabulatedMemory.Even(values, spacing);

    /// <summary>The weights of the sum of these kernels, in the trapezoid scheme or Euler's.</summary>
    internal static MemoryWeights Weights(IEnumerable<MemoryKernel> kernels, double timeStep, Scheme scheme, CancellationToken cancellation)
    {
        var weights = new MemoryWeights(timeStep);
        foreach (MemoryKernel kernel in kernels)
        {
            cancellation.ThrowIfCancellationRequested();
            kernel.AddWeights(weights, scheme);
        }

        return weights;
    }

    /// <summary>μ(t).</summary>
    internal abstract double Value(double t);

    /// <summary>∫μ(t)e^(rate·t) dt, continued beyond its poles.</summary>
    internal abstract Complex Transform(Complex rate);

    /// <summary>The part of the transform that has the factor e^(rate·Length), and so ripples with frequency.</summary>
    internal virtual Complex DelayedTransform(Complex rate) => 0;

    /// <summary>Adds the same transform, in the form that the searches for roots and correlations take.</summary>
    internal abstract void AddTerms(TermBuilder terms);

    /// <summary>Adds w_r = ∫μ(t) hat(t/Δt − r) dt, or in Euler's scheme w_r = Δt μ(rΔt) for 0 &lt; r &lt; depth/Δt.</summary>
    internal abstract void AddWeights(MemoryWeights weights, Scheme scheme);
}
