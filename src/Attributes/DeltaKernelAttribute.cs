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
}
