using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Numerics;
using KernelGen.Terms;

namespace KernelGen.Kernels;

/// <summary>μ(t) = strength/depth² for t &lt; depth.</summary>
internal sealed class StepMemory : MemoryKernel
{
    public StepMemory(double strength, double depth)
    {
        Strength = Require.Finite(strength);
        Depth = Require.Positive(depth);
        if (!Require.IsFinite(Height))
            throw Require.Refuse(nameof(strength), $"strength/depth² overflows for strength {strength} and depth {depth}.");
    }

    public double Strength { get; }

    public double Depth { get; }

    /// <summary>μ(t) inside the step.</summary>
    public double Height => Strength / Depth / Depth;

    internal override double Reach => Depth;

    internal override Complex Transform(Complex rate) => Strength == 0 ? 0 : Strength / Depth * Phi.First(-rate * Depth);

    internal override void AddTerms(TermBuilder terms) => terms.AddPieces([new(0, Depth, Height, Height)]);

    internal override void AddTrapezoidWeights(MemoryWeights weights)
    {
        double steps = weights.Steps(Depth), perStep = Height * weights.TimeStep;
        int whole = (int)steps;
        if (whole > 0)
        {
            weights.AddWindow(whole - 1, perStep);
            weights.Add(0, -perStep / 2);
            weights.Add(whole, perStep / 2);
        }

        weights.AddLine(whole, Height, steps, Height);
    }

    internal override void AddEulerWeights(MemoryWeights weights)
    {
        double perStep = Height * weights.TimeStep;
        weights.AddWindow((int)Math.Ceiling(weights.Steps(Depth)) - 1, perStep);
        weights.Add(0, -perStep);
    }
}
