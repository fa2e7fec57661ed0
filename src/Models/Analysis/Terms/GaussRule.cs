using MathNet.Numerics.Integration;

namespace KernelGen.Analysis;

/// <summary>Gauss–Legendre nodes and weights on [−1, 1].</summary>
internal sealed class GaussRule
{
    public GaussRule(int order)
    {
        var rule = new GaussLegendreRule(-1, 1, order);
        (Nodes, Weights) = (rule.Abscissas, rule.Weights);
    }

    /// <summary>
    /// Integrates a straight piece times e^(λt) to rounding while |λ|·length ≤ <see cref="ShortPiece"/>.
    /// </summary>
    public static GaussRule ForPieces { get; } = new(10);

    public static double ShortPiece => 4;

    public double[] Nodes { get; }

    public double[] Weights { get; }
}
