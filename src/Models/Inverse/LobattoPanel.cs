namespace KernelGen.Inverse;

/// <summary>
/// A stretch of a function under the 9-point Gauss–Lobatto rule. The rule has both ends among its nodes, so a jump
/// cannot hide between two panels.
/// </summary>
internal sealed class LobattoPanel
{
    // On [0, 1]: the ends and the zeros of P₈′.
    private static readonly double[] Nodes =
    [
        0, 0.05012100229426992, 0.16140686024463113, 0.3184412680869109, 0.5,
        0.6815587319130891, 0.8385931397553689, 0.94987899770573, 1,
    ];

    private static readonly double[] P7 = Legendre(7), P8 = Legendre(8);
    private static readonly double[] Weights = [.. P8.Select(p => 1 / (72 * p * p))];

    private readonly double[] _masses = new double[Nodes.Length];

    public LobattoPanel(Func<double, double> function, double start, double end)
    {
        (Start, End) = (start, end);
        double seventh = 0, eighth = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            _masses[i] = Weights[i] * (end - start) * function(Node(i));
            Integral += _masses[i];
            seventh += P7[i] * _masses[i];
            eighth += P8[i] * _masses[i];
        }

        Error = Math.Abs(seventh) + Math.Abs(eighth);
    }

    public double Start { get; }

    public double End { get; }

    public double Integral { get; }

    /// <summary>The two highest Legendre terms: about the error at a jump, and far more where all is smooth.</summary>
    public double Error { get; }

    public void AddTo(CosineTransform transform)
    {
        for (int i = 0; i < Nodes.Length; i++)
            transform.Add(Node(i), _masses[i]);
    }

    private static double[] Legendre(int degree) => [.. Nodes.Select(node => GaussRule.Legendre(degree, 2 * node - 1))];

    private double Node(int i) => Start + (End - Start) * Nodes[i];
}
