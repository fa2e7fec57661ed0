namespace KernelGen;

/// <summary>
/// Where a process changes its regime, as factors on all of its kernels together. It is stationary for the factors
/// between <see cref="Lower"/> and <see cref="Upper"/>.
/// </summary>
public sealed class Thresholds
{
    // Found on first use, because it takes dozens of root searches and the ends take none.
    private readonly Lazy<double?> _oscillation;

    internal Thresholds(double lower, double upper, Func<double?> oscillation) =>
        (Lower, Upper, _oscillation) = (lower, upper, new(oscillation));

    /// <summary>The lower end of the stationary interval. It may be −∞.</summary>
    public double Lower { get; }

    /// <summary>
    /// The factor in the interval at which the slowest root leaves the real axis, or null if there is none.
    /// </summary>
    /// <exception cref="InvalidOperationException">The model's scales are too far apart to search.</exception>
    public double? Oscillation => _oscillation.Value;

    /// <summary>The upper end of the stationary interval. It may be +∞.</summary>
    public double Upper { get; }
}
