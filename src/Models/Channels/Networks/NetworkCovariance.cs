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
    private readonly Lazy<(double[] Past, double[] Slots)>[] _starts;

    public NetworkCovariance(Network network)
    {
        _network = network;
        var start = new NetworkStart(network, (lines, grid, length) => new PlainLineSum(lines, grid, length));
        _starts = [.. Enumerable.Range(0, network.Channels).Select(channel => new Lazy<(double[], double[])>(() =>
        {
            double[] past = new double[network.Order * network.Channels], slots = new double[network.Step.Slots.Length];
            start.Draw(start.WeightsOfOldest(channel), past, slots, new double[start.WorkLength], new Complex[network.Channels]);
            return (past, slots);
        }))];
    }

    /// <summary>The covariances among some channels, at each lag from the first to the last.</summary>
    public double[][,] Between(int firstLag, int lastLag, int[] among)
    {
        int channels = _network.Channels, size = among.Length;
        double[][,] covariances = [.. Enumerable.Range(firstLag, lastLag - firstLag + 1).Select(_ => new double[size, size])];
        for (int j = 0; j < size; j++)
        {
            int lag = 0;
            foreach (ArraySegment<double> frames in MeanPath(among[j]))
            {
                int count = Math.Min(frames.Count / channels - 1, lastLag - lag);
                for (int n = Math.Max(0, firstLag - lag); n <= count; n++)
                {
                    for (int i = 0; i < size; i++)
                        covariances[lag + n - firstLag][i, j] = frames.Array![frames.Offset + n * channels + among[i]];
                }

                if (lag + count == lastLag)
                    break;
                lag += count + 1;
            }
        }

        // Rounding would leave the variance not quite symmetric.
        if (firstLag == 0 && covariances[0] is var variance)
            covariances[0] = Matrices.Of(size, size, (i, j) => (variance[i, j] + variance[j, i]) / 2);
        return covariances;
    }

    // The frames from lag 0 on, a stretch at a time, until they have faded.
    private IEnumerable<ArraySegment<double>> MeanPath(int channel)
    {
        (double[] past, double[] first) = _starts[channel].Value;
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
