using System.Numerics;
using KernelGen.Channels;

namespace KernelGen.Compiler;

/// <summary>Finds the channels of a large network whose covariances change most with the time step.</summary>
/// <remarks>
/// The covariances with one channel cost as much as a start, so only a few can be compared. But those of every channel with
/// one sum of all channels cost no more, and an error in any pair shows in them.
/// </remarks>
internal static class SuspectChannels
{
    public const int Most = 8;

    /// <param name="equation">What both networks stand for.</param>
    /// <param name="network">A stationary network.</param>
    /// <param name="finer">That of half its time step.</param>
    /// <param name="lags">How many lags of the first are compared.</param>
    public static int[] Find(NetworkEquation equation, Network network, Network finer, int lags)
    {
        int[] all = [.. Enumerable.Range(0, network.Channels)];
        if (all.Length <= Most)
            return all;

        // The signs follow no pattern that a network might share, so its errors do not cancel in the sum.
        double[] deviations = RoughDeviations(network);
        double[] shares = [.. all.Select(i => deviations[i] > 0 ? (Portable.Cos(i * i) < 0 ? -1 : 1) / deviations[i] : 0)];
        double[] changes = new double[all.Length];
        foreach ((double[] coarse, double[] fine) in network.Covariance.WithSum(shares, lags, every: 1).Zip(finer.Covariance.WithSum(shares, lags, every: 2), (x, y) => (x, y)))
        {
            foreach (int i in all)
                changes[i] = Math.Max(changes[i], Math.Abs(shares[i] * (coarse[i] - fine[i])));
        }

        // An error of C_ij shows in the later channel i, so the channel that drives it most is taken with it.
        IEnumerable<int> Driver(int channel) => equation.Kernels.Where(term => term.To == channel && term.From != channel)
            .OrderByDescending(term => term.Rate * deviations[term.From]).Select(term => term.From).Take(1);
        return [.. all.OrderByDescending(i => changes[i]).SelectMany(i => Driver(i).Prepend(i)).Distinct().Take(Most)];
    }

    // From the power of the response to one input, whose phases change from node to node.
    private static double[] RoughDeviations(Network network)
    {
        (int To, int From, double Weight)[] noise = network.Noise.Nonzero();
        double[] variances = new double[network.Channels];
        double count = 0;
        foreach (NetworkNode node in network.Law!.Nodes)
        {
            Complex[] input = Array.ConvertAll(variances, _ => Portable.Polar(1, ++count * count % ushort.MaxValue)), response = new Complex[variances.Length];
            foreach ((int to, int from, double weight) in noise)
                response[to] += weight * input[from];
            node.Response.Solve(response);
            for (int i = 0; i < variances.Length; i++)
                variances[i] += node.Weight * response[i].SquaredModulus;
        }

        return Array.ConvertAll(variances, Math.Sqrt);
    }
}
