using System.Numerics;
using KernelGen.Approximation;
using KernelGen.Discrete;

namespace KernelGen.Compiler;

/// <summary>A probe of a recurrence whose a(z) is linear in the transform W(z) of the weights that are being fitted.</summary>
/// <param name="angle">ωΔt.</param>
/// <param name="log">The logarithm of the target's spectrum.</param>
/// <param name="slack">The error in it that is allowed beyond the tolerance.</param>
/// <param name="wanted">The target's W.</param>
/// <param name="sensitivity">The derivative of ln a by W.</param>
internal sealed class MemoryProbe(double angle, double log, double slack, Complex wanted, Complex sensitivity) : Probe(angle, log, slack)
{
    public Complex Wanted { get; } = wanted;

    public Complex Sensitivity { get; } = sensitivity;

    /// <summary>1 − z.</summary>
    public Complex Gap { get; } = Transfer.OneMinusExp(new(0, angle));
}
