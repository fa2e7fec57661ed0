using KernelGen.Discrete;
using KernelGen.Exact;
using KernelGen.Fitting;

namespace KernelGen;

/// <summary>
/// The process dV = −ν V dt − [∫μ(s) V(t−s) ds] dt + σ dW in continuous time. It is immutable and safe to share
/// between threads.
/// </summary>
public sealed partial class MemoryModel
{
    private readonly MemoryKernel[] _kernels;

    /// <summary>Describes a process. With no kernel it is the Ornstein–Uhlenbeck process.</summary>
    /// <param name="damping">The damping ν, a rate. Memory may hold a process with none, or with a negative one.</param>
    /// <param name="sigma">The noise intensity σ, which is not the standard deviation.</param>
    /// <param name="kernels">The terms that add up to μ.</param>
    /// <exception cref="ArgumentException">A number is not finite, σ is negative, or a kernel is null.</exception>
    public MemoryModel(double damping, double sigma, params MemoryKernel[] kernels)
    {
        Damping = Require.Finite(damping);
        Sigma = Require.NotNegative(sigma);
        _kernels = [.. Require.NotNull(kernels)];
        if (Array.IndexOf(_kernels, null) is >= 0 and int missing)
            throw Require.Refuse(nameof(kernels), $"kernels[{missing}] is null.");
    }

    /// <summary>The damping ν.</summary>
    public double Damping { get; }

    /// <summary>The noise intensity σ.</summary>
    public double Sigma { get; }

    internal IReadOnlyList<MemoryKernel> Kernels => _kernels;

    /// <summary>
    /// Ends long work on this model and those made from it. What was cut short stays cancelled, so a model must not be
    /// kept beyond the task that its token belongs to.
    /// </summary>
    internal CancellationToken Cancellation { get; init; }

    /// <summary>Finds the damping, σ and kernel of the process that a series samples, with their standard errors.</summary>
    /// <remarks>It allows for any time step and for white measurement noise, and needs no starting values.</remarks>
    /// <param name="series">Values one time step apart. NaN is a gap.</param>
    /// <param name="timeStep">The time between two values.</param>
    /// <param name="kernel">The kind of memory to fit.</param>
    /// <exception cref="ArgumentException">The series is constant, has an infinite value, or has fewer than 16 values.</exception>
    public static MemoryFit Fit(ReadOnlySpan<double> series, double timeStep, KernelKind kernel = KernelKind.None) =>
        new(ContinuousFit.Of(series, timeStep, kernel));

    /// <summary>The recurrence that samples this process at the given time step.</summary>
    /// <exception cref="ArgumentException">
    /// The time step is not positive, the memory is longer than 65,536 steps, or the coefficients overflow; or the exact
    /// scheme would need more taps than that.
    /// </exception>
    /// <exception cref="InvalidOperationException">The scheme is exact, and the process is not stationary.</exception>
    public DiscreteModel Discretize(double timeStep, Scheme scheme = Scheme.Trapezoid)
    {
        Require.Positive(timeStep);
        if (scheme == Scheme.Exact)
            return new(ExactScheme.Discretize(Analysis, Sigma, timeStep)) { Cancellation = Cancellation, Leeway = ExactScheme.Leeway };
        if (scheme is not (Scheme.Trapezoid or Scheme.Euler))
            throw Require.Refuse(nameof(scheme), $"scheme must be Trapezoid, Euler or Exact, but is {scheme}.");

        Recurrence recurrence = Discretizer.Discretize(Damping, Sigma, MemoryKernel.Weights(_kernels, timeStep, scheme, Cancellation), scheme);
        return new(recurrence) { SourceIsStationary = () => IsStationary, Cancellation = Cancellation };
    }
}
