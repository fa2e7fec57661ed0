using KernelGen.Start;

namespace KernelGen.Channels;

/// <summary>The covariance of a stationary network at any lag.</summary>
/// <remarks>
/// A start is linear in its normals. So the start that is drawn from the weights of one of its values holds the covariance of
/// every other with that value. Later noise is independent of it, so later lags follow from the recurrence without noise.
/// </remarks>
internal sealed class NetworkCovariance
{
    // The loop is stopped so often, to sum afresh and to drop what has faded before it becomes subnormal and slow.
    private const int LeastStride = 64;
    private const double Faded = 1e-280;

    private readonly Network _network;
    private readonly NetworkStart _start;
    private readonly Lazy<(double[] Past, double[] Slots)>[] _starts;

    public NetworkCovariance(Network network)
    {
        _network = network;
        _start = new(network, (lines, grid, length) => new PlainLineSum(lines, grid, length));
        _starts = [.. Enumerable.Range(0, network.Channels).Select(channel => new Lazy<(double[], double[])>(() => Start(Vectors.Unit(network.Channels, channel))))];
    }

    /// <summary>The covariances among some channels, at each lag from the first to the last. Lags count in units of <paramref name="every"/> steps.</summary>
    public double[][,] Between(int firstLag, int lastLag, int[] among, int every = 1)
    {
        int size = among.Length;
        double[][,] covariances = [.. Enumerable.Range(firstLag, lastLag - firstLag + 1).Select(_ => new double[size, size])];
        for (int j = 0; j < size; j++)
        {
            int place = 0;
            foreach (ArraySegment<double> frame in Frames(_starts[among[j]].Value, firstLag, lastLag, every))
            {
                for (int i = 0; i < size; i++)
                    covariances[place][i, j] = frame.Array![frame.Offset + among[i]];
                place++;
            }
        }

        // Rounding would leave the variance not quite symmetric.
        if (firstLag == 0 && covariances[0] is var variance)
            covariances[0] = Matrices.Of(size, size, (i, j) => (variance[i, j] + variance[j, i]) / 2);
        return covariances;
    }

    /// <summary>The covariance of every channel with an earlier weighted sum of the channels, from lag 0 until the last or until it has faded.</summary>
    public IEnumerable<double[]> WithSum(double[] shares, int lastLag, int every) => Frames(Start(shares), 0, lastLag, every).Select(frame => frame.ToArray());

    private (double[] Past, double[] Slots) Start(double[] shares)
    {
        double[] past = new double[_network.Order * _network.Channels], slots = new double[_network.Step.Slots.Length];
        _start.Draw(_start.WeightsOfOldest(shares), past, slots, new double[_start.WorkLength], new Complex[_network.Channels]);
        return (past, slots);
    }

    // Each frame is valid until the next is asked for.
    private IEnumerable<ArraySegment<double>> Frames((double[] Past, double[] Slots) start, int firstLag, int lastLag, int every)
    {
        int channels = _network.Channels;
        long wanted = (long)firstLag * every, passed = 0;
        foreach (ArraySegment<double> stretch in MeanPath(start.Past, start.Slots))
        {
            for (; wanted < passed + stretch.Count / channels; wanted += every)
            {
                yield return new(stretch.Array!, stretch.Offset + (int)(wanted - passed) * channels, channels);
                if (wanted == (long)lastLag * every)
                    yield break;
            }

            passed += stretch.Count / channels;
        }
    }

    // The frames from lag 0 on, a stretch at a time, until they have faded.
    private IEnumerable<ArraySegment<double>> MeanPath(double[] past, double[] first)
    {
        int kept = past.Length, stride = Math.Max(_network.Order, LeastStride), room = stride * _network.Channels;
        double[] values = [.. past, .. new double[room]], slots = [.. first];
        yield return new(values, 0, kept);
        while (values.Concat(slots).Any(value => Math.Abs(value) > Faded))
        {
            _network.Loop.Advance(values, kept, stride, slots);
            yield return new(values, kept, room);
            Array.Copy(values, room, values, 0, kept);
            Array.Clear(values, kept, room);
            _network.DeriveSlots(values.AsSpan(0, kept), slots);
        }
    }
}
