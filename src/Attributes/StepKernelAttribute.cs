namespace KernelGen;

/// <summary>Even memory of the recent past: μ(t) = strength/depth² for t &lt; depth.</summary>
/// <param name="strength">The dimensionless strength. Alone, the kernel is stationary between 0 and π²/2.</param>
/// <param name="depth">How far back the memory reaches. It need not be a whole number of time steps.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class StepKernelAttribute(double strength, double depth) : Attribute
{
    /// <summary>The dimensionless strength.</summary>
    public double Strength { get; } = strength;

    /// <summary>How far back the memory reaches.</summary>
    public double Depth { get; } = depth;

    /// <summary>The channel whose past is remembered, counted from 0. Without it and <see cref="To"/>, each channel remembers its own.</summary>
    public int From { get; set; }

    /// <summary>The channel on which that memory acts.</summary>
    public int To { get; set; }
}
