namespace KernelGen.Approximation;

/// <summary>The power that an approximation must have at one end of the spectrum, where its shape is free.</summary>
internal sealed class BandPower
{
    private readonly double[] _weights;
    private readonly double _rest, _edge;

    // The power is Σ weight·spectrum. It is right if it makes the whole, together with the given rest.
    private BandPower((double Angle, double Weight)[] nodes, double whole, double rest, double edge)
    {
        Nodes = [.. nodes.Select(node => new Probe(node.Angle, Portable.Log(whole), 0))];
        (_weights, _rest, _edge) = ([.. nodes.Select(node => node.Weight)], rest / whole, edge);
    }

    /// <summary>Where a model must be known. All have the whole power in place of the target's spectrum.</summary>
    public Probe[] Nodes { get; }

    /// <summary>
    /// The power under the low-pass filter exp(−(ω/(3·lowest))⁶). An approximation that has it, and follows the spectrum
    /// from the lowest frequency up, also has the variance and that of all sums much shorter than the depth: below the
    /// band their filters are flat.
    /// </summary>
    /// <param name="spectrum">The target, at an angle. Below the band only its integral has a meaning.</param>
    /// <param name="lowest">The angle at which the band begins, at most π/6.</param>
    public static BandPower Below(Func<double, double> spectrum, double lowest)
    {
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

        return new([.. nodes], nodes.Sum(node => node.Weight * spectrum(node.Angle)), rest: 0, Portable.Tan(lowest / 2));
    }

    /// <summary>The power above 0.9 of the Nyquist frequency. Its error counts as a share of the whole variance.</summary>
    /// <param name="spectrum">The target, at an angle.</param>
    /// <param name="angles">Rising angles that resolve the target there.</param>
    /// <param name="variance">The target's.</param>
    public static BandPower Above(Func<double, double> spectrum, double[] angles, double variance)
    {
        (double Angle, double Weight)[] nodes = Trapezoid.Nodes(angles, Probe.Highest, Math.PI, scale: 1 / Math.PI);
        return new(nodes, variance, Math.Max(0, variance - nodes.Sum(node => node.Weight * spectrum(node.Angle))), edge: 0);
    }

    /// <summary>Below the band, a pair of poles needs this damping, or it could hide its power between two nodes.</summary>
    public double LeastDamping(double corner) => corner < _edge ? 0.7 * (1 - corner / _edge) : 0;

    /// <summary>The error in the logarithm of the power, from those at the nodes; and its gradient, given theirs.</summary>
    public double Error(double[] errors, double[][]? slopes, out double[] gradient)
    {
        double[] shares = [.. errors.Select((error, i) => _weights[i] * Portable.Exp(error))];
        double total = _rest + shares.Sum();
        gradient = [.. (slopes ?? []).Select(column => Vectors.Dot(shares, column) / total)];
        return Portable.Log(total);
    }
}
