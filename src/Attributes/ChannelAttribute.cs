namespace KernelGen;

/// <summary>Gives one channel its own damping or noise intensity, in place of those of <see cref="MemoryProcessAttribute"/>.</summary>
/// <param name="index">The channel, counted from 0.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ChannelAttribute(int index) : Attribute
{
    /// <summary>The channel, counted from 0.</summary>
    public int Index { get; } = index;

    /// <summary>Its damping ν, a rate.</summary>
    public double Damping { get; set; }

    /// <summary>Its noise intensity σ. With 0, the channel is driven only by others.</summary>
    public double Sigma { get; set; }
}
