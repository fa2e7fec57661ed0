using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Generator.Diagnostics;

namespace KernelGen.Generator.Modelling;

/// <summary>All that is known about a valid process. Exactly one of Continuous and Prescribed is null.</summary>
/// <param name="Discrete">The recurrence.</param>
/// <param name="Start">The law of the first samples, or null for a start at rest.</param>
/// <param name="Continuous">The model that the recurrence samples.</param>
/// <param name="Prescribed">What the recurrence was solved from.</param>
/// <param name="Warnings">What the user should know.</param>
internal sealed record ProcessModel(
    DiscreteModel Discrete, Lattice? Start, ContinuousFacts? Continuous, PrescribedFacts? Prescribed, Problem[] Warnings)
{
    /// <summary>The standard deviation of the samples, if they have one.</summary>
    public double? Deviation => Start?.Deviation * Discrete.Innovation;
}

/// <summary>A model with the σ in use. The regime and the root are null where the search for them gave up.</summary>
internal sealed record ContinuousFacts(MemoryModel Model, Scheme Scheme, Regime? Regime, Complex? SlowestRoot);

/// <summary>A prescription, met up to a lag, with the fractions of C(0) in white noise asked for and added.</summary>
internal sealed record PrescribedFacts(bool IsSpectrum, int Lags, double WhiteNoise, double AddedWhiteNoise);
