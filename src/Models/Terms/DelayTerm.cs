namespace KernelGen.Terms;

/// <summary>weight·e^(λ·delay).</summary>
internal sealed class DelayTerm(double weight, double delay) : Term
{
    public override double Depth => delay;

    public static void AddTo(Expansion expansion, double weight, double delay)
    {
        if (expansion.Radius * delay <= 1)
            expansion.AddExponential(Grow(weight, expansion.Centre * delay), delay);
        else
            expansion.AddBound(Grow(Math.Abs(weight), expansion.Right * delay));
    }

    public override void AddTo(Expansion expansion) => AddTo(expansion, weight, delay);

    public override double Bound(double right, double bottom) => Grow(Math.Abs(weight), right * delay);

    public override IEnumerable<Echo> Echoes() => [new(delay, weight, 0)];
}
