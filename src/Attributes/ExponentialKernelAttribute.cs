namespace KernelGen;

/// <summary>Fading memory, never truncated: μ(t) = amplitude · e^(−rate·t) · cos(Frequency·t).</summary>
/// <param name="amplitude">μ(0), per unit time squared.</param>
/// <param name="rate">How fast the memory fades; positive.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ExponentialKernelAttribute(double amplitude, double rate) : Attribute
{
    /// <summary>μ(0), per unit time squared.</summary>
    public double Amplitude { get; } = amplitude;

    /// <summary>How fast the memory fades.</summary>
    public double Rate { get; } = rate;

    /// <summary>The frequency of the cosine, in radians per unit time. The default is 0.</summary>
    public double Frequency { get; set; }

    /// <summary>The channel whose past is remembered, counted from 0. Without it and <see cref="To"/>, each channel remembers its own.</summary>
    public int From { get; set; }

    /// <summary>The channel on which that memory acts.</summary>
    public int To { get; set; }
}
