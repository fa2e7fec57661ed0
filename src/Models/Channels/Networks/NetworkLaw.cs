using static KernelGen.Messages.Text;

namespace KernelGen.Channels;

/// <summary>A frequency of a <see cref="NetworkLaw"/>, its share of the range from 0 to π, and the transfer function there.</summary>
internal sealed record NetworkNode(double Angle, double Weight, Elimination Response);

/// <summary>
/// The stationary law of a network, as a quadrature of its spectrum that gives the covariance of the past frames and the
/// states of the tails. Finding it also tells whether there is one.
/// </summary>
/// <remarks>
/// The frequencies are split into Gauss panels until ln det A(z) and the response to a test input are polynomials on each.
/// A root of the determinant near the unit circle shows in its logarithm from far away, however weak its mode is, so none is
/// missed. The network is stationary if the determinant does not wind around zero.
/// </remarks>
internal sealed class NetworkLaw
{
    /// <summary>The most numbers that the nodes may hold, about 200 MB. A start costs as many multiplications.</summary>
    public const int MostSize = 1 << 23;

    private const int Points = 16;

    // What a node takes beside its row operations, in the same unit.
    private const int NodeSize = 8;

    // If the last Legendre coefficients of two functions are this small, Gauss's rule integrates their product to about its square.
    private const double Resolved = 2e-6;

    // Over half a panel, the longest delay turns by at most this many radians. The rule resolves that as well.
    private const double MostTurn = 4;

    // A root that needs a narrower panel cannot be told from one on the unit circle, after the rounding of the coefficients.
    private const double LeastHalfWidth = 1e-14;

    private static readonly GaussRule Rule = new(Points);

    // What each point adds to the last two Legendre coefficients.
    private static readonly double[][] LastCoefficients =
    [
        .. ((int[])[Points - 2, Points - 1]).Select(
            degree => Rule.Nodes.Zip(Rule.Weights, (x, weight) => (degree + 0.5) * weight * GaussRule.Legendre(degree, x)).ToArray()),
    ];

    private readonly Network _network;
    private readonly CancellationToken _cancellation;
    private readonly (double Angle, double Width)[] _tailPoles;
    private readonly Complex[] _testInput;
    private long _size;

    // The angle of the determinant at the last node, counted on from 0 without jumps.
    private double _phase;

    private NetworkLaw(Network network, CancellationToken cancellation)
    {
        (_network, _cancellation) = (network, cancellation);
        _tailPoles = [.. network.Step.Tails.Select(state => (Math.Abs(state.Tail.Ratio.Argument), 1 - state.Tail.Ratio.Modulus)).Distinct()];

        // Every channel gets an input of its own, so that no response is only the rounding of others that cancel.
        double[] sizes = [.. Enumerable.Range(0, network.Channels).Select(i => Enumerable.Range(0, network.Channels).Max(j => Math.Abs(network.Noise[i, j])))];
        double least = sizes.Where(size => size > 0).DefaultIfEmpty(1).Min();
        _testInput = [.. sizes.Select((size, i) => Portable.Polar(Math.Max(size, least), i * i))];
    }

    /// <summary>In rising order.</summary>
    public List<NetworkNode> Nodes { get; } = [];

    /// <summary>The law, or null if the network is not stationary.</summary>
    /// <exception cref="ArgumentException">The network is too large.</exception>
    public static NetworkLaw? Find(Network network, CancellationToken cancellation)
    {
        var law = new NetworkLaw(network, cancellation);
        int panels = Panels(network);
        for (int k = 0; k < panels; k++)
        {
            if (!law.Cover(Math.PI * (k + 0.5) / panels, Math.PI / 2 / panels))
                return null;
        }

        // The determinant is positive at z = 0, and real at z = ±1. Each root inside the unit circle turns it by π.
        double first = law.Nodes[0].Response.LogDeterminant.Imaginary;
        return Portable.Cos(first) > 0 && Math.Abs(law._phase) < Math.PI / 2 ? law : null;
    }

    /// <summary>About how many numbers the law takes if no panel has to be split. It costs only one node.</summary>
    public static double LeastSize(Network network) =>
        (double)Panels(network) * Points * (NodeSize + network.Step.Tails.Count + (network.Transfer.InverseAt(1)?.Length ?? 0));

    private static int Panels(Network network) => (int)Math.Ceiling(Math.PI * network.Order / (2 * MostTurn));

    private static bool IsPolynomial(Complex[] values, double size) => Array.TrueForAll(LastCoefficients, weights =>
    {
        Complex coefficient = 0;
        for (int n = 0; n < Points; n++)
            coefficient += weights[n] * values[n];
        return Portable.Norm(coefficient) <= Resolved * size;
    });

    // False if a root lies on the unit circle.
    private bool Cover(double centre, double halfWidth)
    {
        _cancellation.ThrowIfCancellationRequested();
        return TryPanel(centre, halfWidth)
            || halfWidth > LeastHalfWidth && Cover(centre - halfWidth / 2, halfWidth / 2) && Cover(centre + halfWidth / 2, halfWidth / 2);
    }

    private bool TryPanel(double centre, double halfWidth)
    {
        // A slow tail of little weight would not show from afar, but its pole is known.
        if (Array.Exists(_tailPoles, pole => Portable.Hypot(centre - pole.Angle, pole.Width) < 2 * halfWidth))
            return false;

        var nodes = new NetworkNode[Points];
        var logs = new Complex[Points];
        double phase = _phase;
        for (int n = 0; n < Points; n++)
        {
            double angle = centre + halfWidth * Rule.Nodes[n];
            if (_network.Transfer.InverseAt(angle) is not { } response)
                return false;
            double turn = response.LogDeterminant.Imaginary - phase;
            phase += turn - 2 * Math.PI * Math.Round(turn / (2 * Math.PI));
            (nodes[n], logs[n]) = (new(angle, halfWidth * Rule.Weights[n] / Math.PI, response), new(response.LogDeterminant.Real, phase));
        }

        if (!IsPolynomial(logs, 1) || !ResolvesResponse(nodes))
            return false;
        _phase = phase;
        Nodes.AddRange(nodes);
        _size += nodes.Sum(node => NodeSize + node.Response.Length) + Points * _network.Step.Tails.Count;
        return _size <= MostSize ? true : throw TooLarge(covered: (centre + halfWidth) / Math.PI);
    }

    // The frequencies that are left take at least their share of the least size.
    private ArgumentException TooLarge(double covered) => Require.Refuse(
        "channels",
        $"A network of {_network.Channels} channels with {Count(_network.Couplings.Length, "coupling")} and {Count(_network.Order, "step")} of memory is too large: its stationary law would take about {Round((_size + (1 - covered) * LeastSize(_network)) / 1e6, 3)} million numbers, and the limit is {Round(MostSize / 1e6, 3)} million. Use fewer channels or couplings, or a shorter memory in steps.");

    // The determinant does not see a path from one channel to another that never leads back.
    private bool ResolvesResponse(NetworkNode[] nodes)
    {
        Complex[][] responses = Array.ConvertAll(nodes, node =>
        {
            Complex[] response = [.. _testInput];
            node.Response.Solve(response);
            return response;
        });
        return Enumerable.Range(0, _network.Channels).Select(i => Array.ConvertAll(responses, response => response[i]))
            .All(values => IsPolynomial(values, values.Max(Portable.Norm)));
    }
}
