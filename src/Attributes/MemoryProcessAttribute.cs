namespace KernelGen;

/// <summary>
/// Makes a partial class a simulator of dV = −ν V dt − [∫μ(s) V(t−s) ds] dt + σ dW, where μ is the sum of the kernels
/// on the class. With no kernel it is the Ornstein–Uhlenbeck process.
/// </summary>
/// <param name="timeStep">The time between two samples.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class MemoryProcessAttribute(double timeStep) : Attribute
{
    /// <summary>The time between two samples.</summary>
    public double TimeStep { get; } = timeStep;

    /// <summary>
    /// How many processes step together, up to 256; the default is 1. With more, the type gives frames that have one sample of each
    /// channel. They are independent copies, unless a correlation, a coherence or a kernel between them is given.
    /// </summary>
    public int Channels { get; set; } = 1;

    /// <summary>The damping ν, a rate. The default is 0.</summary>
    public double Damping { get; set; }

    /// <summary>
    /// The noise intensity σ; the default is 1. It is not the standard deviation of the samples: for that, set
    /// <see cref="Variance"/> instead.
    /// </summary>
    public double Sigma { get; set; } = 1;

    /// <summary>The exact variance of the samples, from which σ follows. The process must be stationary.</summary>
    public double Variance { get; set; }

    /// <summary>How the equation becomes a recurrence. The default is <see cref="Scheme.Trapezoid"/>.</summary>
    public Scheme Scheme { get; set; }

    /// <summary>
    /// The name of a <c>static double G(double)</c> of the type, which makes the memory nonlinear: it acts on G(V) instead
    /// of V. G is called at run time. Such a process starts at rest, and nothing checks that it is stationary.
    /// </summary>
    public string? Response { get; set; }

    /// <summary>Accepts a process that is not stationary, such as Brownian motion. Such a process starts at rest.</summary>
    public bool AllowNonStationary { get; set; }
}
