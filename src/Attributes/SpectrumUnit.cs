namespace KernelGen;

/// <summary>
/// What the numbers of a spectrum mean. All but <see cref="PerRadian"/> are one-sided, over the frequency f in hertz, and their
/// tables are joined by straight lines on log–log axes, except next to a zero.
/// </summary>
public enum SpectrumUnit
{
    /// <summary>The two-sided S(ω), with ω in radians per unit time. Its table is joined by straight lines.</summary>
    PerRadian,

    /// <summary>The power spectral density G(f), whose integral is the variance, as in g²/Hz.</summary>
    PerHertz,

    /// <summary>The amplitude spectral density √G, as in V/√Hz.</summary>
    PerRootHertz,

    /// <summary>10 log₁₀ G.</summary>
    Decibels,

    /// <summary>Phase noise in dBc/Hz, which is 10 log₁₀(G/2). The samples are in radians.</summary>
    Dbc,
}
