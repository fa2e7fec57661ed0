using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Terms;

namespace KernelGen.Kernels;

/// <summary>μ(t) = strength/delay · δ(t − delay).</summary>
internal sealed class DeltaMemory : MemoryKernel
{
    public DeltaMemory(double strength, double delay)
    {
        Strength = Require.Finite(strength);
        Delay = Require.Positive(delay);
        if (!Require.IsFinite(Weight))
            throw Require.Refuse(nameof(strength), $"strength/delay overflows for strength {strength} and delay {delay}.");
    }

    public double Strength { get; }

    public double Delay { get; }

    /// <summary>∫μ(t) dt.</summary>
    public double Weight => Strength / Delay;

    internal override double Reach => Delay;

    internal override Complex Transform(Complex rate) => Term.Grow(Weight, rate * Delay);

    internal override void AddTerms(TermBuilder terms) => terms.AddDelay(Weight, Delay);

    internal override void AddTrapezoidWeights(MemoryWeights weights)
    {
        double steps = weights.Steps(Delay);
        int lag = (int)steps;
        weights.Add(lag, Weight * (lag + 1 - steps));
        weights.Add(lag + 1, Weight * (steps - lag));
    }

    internal override void AddEulerWeights(MemoryWeights weights) => AddTrapezoidWeights(weights);
}
