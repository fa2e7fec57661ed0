using KernelGen.Start;

namespace KernelGen.Channels;

/// <summary>
/// The stationary start of a network: a sum of sinusoids, one at each node of its law. Their amplitudes are the response to
/// normal inputs. Threads may share it.
/// </summary>
internal sealed class NetworkStart
{
    private readonly Network _network;
    private readonly List<NetworkNode> _nodes;
    private readonly (int To, int From, double Weight)[] _noise;
    private readonly Line[] _lines;
    private readonly FrequencyGrid _grid;
    private readonly ILineSum _sum;
    private readonly (int Channel, double[] Weights)[] _tails;
    private readonly int _length;

    /// <param name="network">A stationary network.</param>
    /// <param name="summer">Makes the host's way to sum lines on a grid, for a history of some length.</param>
    public NetworkStart(Network network, Func<Line[], FrequencyGrid, int, ILineSum> summer)
    {
        (_network, _nodes, _noise) = (network, network.Law!.Nodes, network.Noise.Nonzero());
        _length = Math.Max(network.Order, StartLaw.LeastOrderForLines);
        _grid = new(_length);
        _lines = [.. _nodes.Select(node => new Line(_grid.FrequencyOf(node.Angle), Math.Sqrt(node.Weight)))];
        _sum = summer(_lines, _grid, _length);
        _tails = [.. network.Step.Tails.SelectMany(state => StartLaw.TailWeights([state.Tail], _lines, _grid, _length).Select(weights => (state.Channel, weights)))];
    }

    /// <summary>How many normals a start takes: for each channel, the real and imaginary part of its input at each node.</summary>
    public int NormalCount => 2 * _nodes.Count * _network.Channels;

    /// <summary>How many numbers of room a start needs.</summary>
    public int WorkLength => _sum.WorkLength + _length;

    /// <summary>Draws a start, with no allocation.</summary>
    /// <param name="normals"><see cref="NormalCount"/> of them, which are used up.</param>
    /// <param name="past">Gets the past frames, oldest first.</param>
    /// <param name="slots">Gets the slots of the step.</param>
    /// <param name="work"><see cref="WorkLength"/> numbers.</param>
    /// <param name="response">Room for a number for each channel.</param>
    public void Draw(Span<double> normals, Span<double> past, Span<double> slots, Span<double> work, Complex[] response)
    {
        int channels = _network.Channels, row = 2 * _nodes.Count;
        for (int node = 0; node < _nodes.Count; node++)
        {
            Array.Clear(response, 0, channels);
            foreach ((int to, int from, double weight) in _noise)
                response[to] += weight * new Complex(normals[from * row + 2 * node], normals[from * row + 2 * node + 1]);
            _nodes[node].Response.Solve(response);
            for (int i = 0; i < channels; i++)
                (normals[i * row + 2 * node], normals[i * row + 2 * node + 1]) = (response[i].Real, response[i].Imaginary);
        }

        Span<double> history = work.Slice(_sum.WorkLength, _length);
        for (int i = 0; i < channels; i++)
        {
            _sum.Sum(normals.Slice(i * row, row), history, work);
            for (int n = 0; n < _network.Order; n++)
                past[n * channels + i] = history[_length - _network.Order + n];
        }

        for (int k = 0; k < _tails.Length; k++)
            slots[channels + k] = Vectors.Dot(_tails[k].Weights, normals.Slice(_tails[k].Channel * row));
        _network.DeriveSlots(past, slots);
    }

    /// <summary>The weight of each normal in a weighted sum of the channels, in the oldest past frame.</summary>
    public double[] WeightsOfOldest(double[] shares)
    {
        int row = 2 * _nodes.Count, time = _length - _network.Order - new SpreadingKernel(_grid, _length).Middle;
        double[] weights = new double[NormalCount];
        for (int node = 0; node < _nodes.Count; node++)
        {
            Complex line = Portable.Polar(_lines[node].Deviation, -_grid.Angle(_lines[node].Frequency, time));
            Complex[] gains = _nodes[node].Response.RowsOfInverse(shares);
            foreach ((int to, int from, double weight) in _noise)
            {
                Complex gain = weight * line * gains[to];
                weights[from * row + 2 * node] += gain.Real;
                weights[from * row + 2 * node + 1] -= gain.Imaginary;
            }
        }

        return weights;
    }
}
