namespace KernelGen.Approximation;

/// <summary>
/// The power that a spectrum has under the low-pass filter exp(−(ω/(3·lowest))⁶). An approximation that has it, and
/// follows the spectrum from the lowest frequency up, also has the variance and that of all sums much shorter than
/// the depth: below the band their filters are flat.
/// </summary>
internal sealed class LowPower
{
    private readonly double[] _weights;
    private readonly double _edge;

    /// <param name="spectrum">The target, at an angle. Below the band only its integral has a meaning.</param>
    /// <param name="lowest">The angle at which the band begins, at most π/6.</param>
    public LowPower(Func<double, double> spectrum, double lowest)
    {
        _edge = Portable.Tan(lowest / 2);

        // Gauss's rule over ln ω, on short panels where the target has detail and on long ones far below.
        var rule = new GaussRule(6);
        List<(double Angle, double Weight)> nodes = [];
        for (double top = Portable.Log(6), width; top > -30; top -= width)
        {
            width = top > -3 ? 0.3 : 1.5;
            foreach ((double node, double weight) in rule.Nodes.Zip(rule.Weights, (node, weight) => (node, weight)))
            {
                double y = Portable.Exp(top - width * (1 + node) / 2);
                nodes.Add((y * lowest, weight * width * y * Portable.Exp(-Portable.Pow(y / 3, 6))));
            }
        }

        double log = Portable.Log(nodes.Sum(node => node.Weight * spectrum(node.Angle)));
        Nodes = [.. nodes.Select(node => new Probe(node.Angle, log, 0))];
        _weights = [.. nodes.Select(node => node.Weight)];
    }

    /// <summary>Where a model must be known. All have the target's power in place of its spectrum.</summary>
    public Probe[] Nodes { get; }

    /// <summary>Below the band, a pair of poles needs this damping, or it could hide its power between two nodes.</summary>
    public double LeastDamping(double corner) => 0.7 * (1 - corner / _edge);

    /// <summary>The error in the logarithm of the power, from those at the nodes; and its gradient, given theirs.</summary>
    public double Error(double[] errors, double[][]? slopes, out double[] gradient)
    {
        double[] shares = [.. errors.Select((error, i) => _weights[i] * Portable.Exp(error))];
        double total = shares.Sum();
        gradient = [.. (slopes ?? []).Select(column => Vectors.Dot(shares, column) / total)];
        return Portable.Log(total);
    }
}
