using KernelGen.Discrete;
using KernelGen.Terms;
using static KernelGen.Messages.Text;

namespace KernelGen.Kernels;

/// <summary>Memory of one past instant.</summary>
internal sealed class DeltaMemory : FormulaKernel
{
    public static readonly KernelFamily Kind = new(
        "Delta",
        "strength/delay · δ(t − delay)",
        [new("strength", Require.Finite), new("delay", Require.Positive, IsDepth: true)],
        x => new DeltaMemory(x[0], x[1]));

    public DeltaMemory(double strength, double delay)
        : base(Kind, strength, delay)
    {
        (Weight, Delay) = (strength / delay, delay);
        if (!Require.IsFinite(Weight))
            throw Require.Refuse(nameof(strength), $"strength/delay overflows for strength {strength} and delay {delay}.");
    }

    public double Delay { get; }

    public double Weight { get; }

    public override (double, string) TransformCode => (Weight, $"Complex.Exp({Literal(Delay)} * rate)");

    internal override double Length => Delay;

    internal override string Formula => $"{Round(Weight)} δ(t - {Round(Delay)})";

    internal override (double Time, double Weight)[] Impulses => [(Delay, Weight)];

    internal override double Value(double t) => 0;

    internal override Complex Transform(Complex rate) => Term.Grow(Weight, rate * Delay);

    internal override Complex DelayedTransform(Complex rate) => Transform(rate);

    internal override void AddTerms(TermBuilder terms) => terms.AddDelay(Weight, Delay);

    internal override void AddWeights(MemoryWeights weights, Scheme scheme)
    {
        double steps = weights.Steps(Delay);
        int lag = (int)steps;
        weights.Add(lag, Weight * (lag + 1 - steps));
        weights.Add(lag + 1, Weight * (steps - lag));
    }
}
