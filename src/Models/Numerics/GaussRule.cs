namespace KernelGen.Numerics;

/// <summary>Gauss–Legendre nodes and weights on [−1, 1].</summary>
/// <remarks>MathNet has them too, but starting a run-time simulator asks whether its model is stationary, and must not load it.</remarks>
internal sealed class GaussRule
{
    public GaussRule(int order)
    {
        Nodes = new double[order];
        Weights = new double[order];
        for (int i = 0; i < order; i++)
        {
            // Newton's method on the Legendre polynomial, from Tricomi's estimate of its root.
            double x = -Math.Cos(Math.PI * (i + 0.75) / (order + 0.5)), slope = 0;
            for (int round = 0; round < 6; round++)
            {
                double lower = 1, value = x;
                for (int n = 2; n <= order; n++)
                    (lower, value) = (value, ((2 * n - 1) * x * value - (n - 1) * lower) / n);
                slope = order * (lower - x * value) / ((1 - x) * (1 + x));
                x -= value / slope;
            }

            (Nodes[i], Weights[i]) = (x, 2 / ((1 - x) * (1 + x) * slope * slope));
        }
    }

    /// <summary>
    /// Integrates a straight piece times e^(λt) to rounding while |λ|·length ≤ <see cref="ShortPiece"/>.
    /// </summary>
    public static GaussRule ForPieces { get; } = new(10);

    public static double ShortPiece => 4;

    public double[] Nodes { get; }

    public double[] Weights { get; }
}
