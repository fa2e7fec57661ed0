using KernelGen.Discrete;
using KernelGen.Terms;
using static KernelGen.Messages.Text;

namespace KernelGen.Kernels;

/// <summary>Even memory of the recent past.</summary>
internal sealed class StepMemory : FormulaKernel
{
    public static readonly KernelFamily Kind = new(
        "Step",
        "strength/depth² for t < depth",
        [new("strength", Require.Finite), new("depth", Require.Positive, IsDepth: true)],
        x => new StepMemory(x[0], x[1]));

    public StepMemory(double strength, double depth)
        : base(Kind, strength, depth)
    {
        (Strength, Depth) = (strength, depth);
        if (!Require.IsFinite(Height))
            throw Require.Refuse(nameof(strength), $"strength/depth² overflows for strength {strength} and depth {depth}.");
    }

    public double Strength { get; }

    public double Depth { get; }

    public double Height => Strength / Depth / Depth;

    public override (double, string) TransformCode => (Strength / Depth, $"CompiledKernels.MeanExp({Literal(Depth)} * rate)");

    internal override double Length => Depth;

    internal override string Formula => $"{Round(Height)} θ({Round(Depth)} - t)";

    internal override double Value(double t) => t < Depth ? Height : 0;

    internal override Complex Transform(Complex rate) => Strength == 0 ? 0 : Strength / Depth * Phi.First(-rate * Depth);

    internal override Complex DelayedTransform(Complex rate) => Term.Grow(Height, rate * Depth) / rate;

    internal override void AddTerms(TermBuilder terms) => terms.AddPieces([new(0, Depth, Height, Height)]);

    internal override void AddWeights(MemoryWeights weights, Scheme scheme)
    {
        double steps = weights.Steps(Depth), perStep = Height * weights.TimeStep;
        if (scheme == Scheme.Euler)
        {
            weights.Windows.Add(((int)Math.Ceiling(steps) - 1, perStep));
            weights.Add(0, -perStep);
            return;
        }

        int whole = (int)steps;
        if (whole > 0)
        {
            weights.Windows.Add((whole - 1, perStep));
            weights.Add(0, -perStep / 2);
            weights.Add(whole, perStep / 2);
        }

        weights.AddLine(whole, Height, steps, Height);
    }
}
