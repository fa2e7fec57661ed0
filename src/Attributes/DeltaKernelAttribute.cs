namespace KernelGen;

/// <summary>Memory of one past instant: μ(t) = strength/delay · δ(t − delay).</summary>
/// <param name="strength">The dimensionless strength. Alone, the kernel is stationary between 0 and π/2.</param>
/// <param name="delay">How long ago the instant is. It need not be a whole number of time steps.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class DeltaKernelAttribute(double strength, double delay) : Attribute
{
    /// <summary>The dimensionless strength.</summary>
    public double Strength { get; } = strength;

    /// <summary>How long ago the remembered instant is.</summary>
    public double Delay { get; } = delay;

    /// <summary>The channel whose past is remembered, counted from 0. Without it and <see cref="To"/>, each channel remembers its own.</summary>
    public int From { get; set; }

    /// <summary>The channel on which that memory acts.</summary>
    public int To { get; set; }
}
