namespace KernelGen;

/// <summary>
/// Correlates the noises of the channels. Where all channels have one process, C_ij(t) = R_ij·C(t). The matrix R must be symmetric
/// and positive semidefinite, with ones on its diagonal. It may be singular.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ChannelCorrelationAttribute : Attribute
{
    /// <summary>Takes the matrix from exactly one of <see cref="Values"/>, <see cref="File"/> and <see cref="Function"/>.</summary>
    public ChannelCorrelationAttribute()
    {
    }

    /// <summary>Gives all pairs of channels the same correlation.</summary>
    public ChannelCorrelationAttribute(double correlation) => Correlation = correlation;

    /// <summary>The correlation of every pair.</summary>
    public double Correlation { get; }

    /// <summary>The whole matrix, row by row.</summary>
    public double[]? Values { get; set; }

    /// <summary>An <c>AdditionalFiles</c> item with a row and a column of numbers for each channel. Both may have titles.</summary>
    public string? File { get; set; }

    /// <summary>The name of a <c>static double F(int i, int j)</c> of the type, which is evaluated at build time for different channels.</summary>
    public string? Function { get; set; }
}
