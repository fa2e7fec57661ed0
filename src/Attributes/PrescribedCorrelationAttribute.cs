namespace KernelGen;

/// <summary>
/// Gives the process the autocovariance C(t) at every lag up to its depth; damping, kernel and σ follow. It adds to
/// other prescribed parts and noises, and <see cref="MemoryProcessAttribute.Variance"/> may rescale it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class PrescribedCorrelationAttribute : CurveAttribute
{
    /// <summary>Adds this fraction of its own C(0) at lag 0.</summary>
    public double WhiteNoise { get; set; }
}
