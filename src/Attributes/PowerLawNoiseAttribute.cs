namespace KernelGen;

/// <summary>
/// Noise with the one-sided density level/f^exponent per hertz. It needs <see cref="Depth"/>, and adds to other noises
/// and prescribed parts.
/// </summary>
/// <param name="exponent">From −6 to 6: 0 is white noise, 1 is flicker noise and 2 is a random walk.</param>
/// <param name="level">The density at 1 Hz, in the unit of the samples squared per hertz.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class PowerLawNoiseAttribute(double exponent, double level) : Attribute
{
    /// <summary>The power of the frequency by which the density falls.</summary>
    public double Exponent { get; } = exponent;

    /// <summary>The density at 1 Hz.</summary>
    public double Level { get; } = level;

    /// <summary>The length of the memory, a time of at most 10¹⁰ steps. Below 1/Depth hertz the density levels off.</summary>
    public double Depth { get; set; }

    /// <summary>The greatest relative error of the spectrum, from 1/Depth hertz to 0.9 of the Nyquist frequency. The default is 0.01.</summary>
    public double Tolerance { get; set; } = 0.01;
}
