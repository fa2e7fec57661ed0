namespace KernelGen;

/// <summary>
/// Gives the channels the cross-spectra S_ij = F(ω, i, j)·√(S_i·S_j). It goes beside prescribed spectra or noises, and a
/// spectrum's function may take the channel as a second argument.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class CoherenceAttribute : Attribute
{
    /// <summary>
    /// The name of a <c>static double F(double omega, int i, int j)</c> of the class, which is evaluated at build time for different
    /// channels. It is real and not squared, and ω is in radians per unit time.
    /// </summary>
    public string? Function { get; set; }

    /// <summary>
    /// The greatest relative error of each spectrum and the greatest absolute error of each coherence, from 2π/Depth to 0.9 of the
    /// Nyquist frequency. The least tolerance on the class holds, and the default is 0.01.
    /// </summary>
    public double Tolerance { get; set; } = 0.01;
}
