namespace KernelGen.Numerics;

/// <summary>Gauss–Legendre nodes and weights on [−1, 1]. MathNet has them, but a simulator must not load it.</summary>
internal sealed class GaussRule
{
    public GaussRule(int order)
    {
        Nodes = new double[order];
        Weights = new double[order];
        for (int i = 0; i < order; i++)
        {
            // Newton's method on the Legendre polynomial, from Tricomi's estimate of its root.
            double x = -Portable.Cos(Math.PI * (i + 0.75) / (order + 0.5)), slope = 0;
            for (int round = 0; round < 6; round++)
            {
                double value = Legendre(order, x);
                slope = order * (Legendre(order - 1, x) - x * value) / ((1 - x) * (1 + x));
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

    /// <summary>The Legendre polynomial P_degree(x), by Bonnet's recurrence.</summary>
    public static double Legendre(int degree, double x)
    {
        double lower = 0, value = 1;
        for (int n = 1; n <= degree; n++)
            (lower, value) = (value, ((2 * n - 1) * x * value - (n - 1) * lower) / n);
        return value;
    }
}
