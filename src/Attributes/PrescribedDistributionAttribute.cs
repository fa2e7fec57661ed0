namespace KernelGen;

/// <summary>
/// Gives the samples any distribution, mean included, by exactly one of <see cref="Function"/>, <see cref="Values"/> and
/// <see cref="File"/>. It goes beside a prescribed correlation, spectrum or noise, which then sets only the shape of
/// the correlation.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class PrescribedDistributionAttribute : Attribute
{
    /// <summary>
    /// The name of a <c>static double Q(double p)</c> of the type: the value below which the share p of the samples
    /// lies. It is evaluated at build time, between 0 and 1, and may have flat parts and jumps.
    /// </summary>
    public string? Function { get; set; }

    /// <summary>Observed values, in any order. The samples take just these, each as often as it occurs here.</summary>
    public double[]? Values { get; set; }

    /// <summary>An <c>AdditionalFiles</c> item with observed values, as for <see cref="Values"/>. Gaps are left out.</summary>
    public string? File { get; set; }

    /// <summary>The title, or the number from 1, of the column of values in a <see cref="File"/> that has several.</summary>
    public string? Column { get; set; }
}
