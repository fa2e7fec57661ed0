namespace KernelGen;

/// <summary>
/// The noise of a gyroscope or an accelerometer in the terms of IEEE 952, in seconds and the unit of the samples. Its
/// Allan variance is N²/τ + (2 ln 2/π)B² + K²τ/3. It needs <see cref="Depth"/>, and adds to other noises and
/// prescribed parts.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class SensorNoiseAttribute : Attribute
{
    /// <summary>N, the angle or velocity random walk, in the unit of the samples times √s. Divide °/√h by 60 for °/s.</summary>
    public double Density { get; set; }

    /// <summary>B, in the unit of the samples. The floor of the Allan deviation is 0.664 B.</summary>
    public double BiasInstability { get; set; }

    /// <summary>K, the rate random walk, in the unit of the samples over √s.</summary>
    public double RandomWalk { get; set; }

    /// <summary>The time beyond which the bias stops wandering, at most 10¹⁰ steps.</summary>
    public double Depth { get; set; }

    /// <summary>The greatest relative error of the spectrum, from 1/Depth hertz to 0.9 of the Nyquist frequency. The default is 0.01.</summary>
    public double Tolerance { get; set; } = 0.01;
}
