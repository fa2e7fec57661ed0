namespace KernelGen;

/// <summary>
/// Gives the process the two-sided spectrum S(ω), in radians per unit time and used up to π/timeStep, so that
/// C(t) = (1/2π)∫S(ω)e^(iωt)dω. It needs <see cref="CurveAttribute.Depth"/>. It adds to other prescribed parts and
/// noises, and <see cref="MemoryProcessAttribute.Variance"/> may rescale it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class PrescribedSpectrumAttribute : CurveAttribute
{
    /// <summary>Adds this fraction of its own C(0) at lag 0.</summary>
    public double WhiteNoise { get; set; }
}
