namespace KernelGen;

/// <summary>
/// Gives the process a spectrum, which is used up to the Nyquist frequency. Without a <see cref="Unit"/> it is the two-sided
/// S(ω) in radians per unit time, so that C(t) = (1/2π)∫S(ω)e^(iωt)dω. It needs <see cref="CurveAttribute.Depth"/>. It adds to other prescribed parts and
/// noises, and <see cref="MemoryProcessAttribute.Variance"/> may rescale it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class PrescribedSpectrumAttribute : CurveAttribute
{
    /// <summary>Adds this fraction of its own C(0) at lag 0.</summary>
    public double WhiteNoise { get; set; }

    /// <summary>
    /// What the values mean. With any unit but the default, the table's frequencies, <see cref="CurveAttribute.Spacing"/> and the
    /// function's argument are in hertz.
    /// </summary>
    public SpectrumUnit Unit { get; set; }
}
