using System.Text.Json.Nodes;
using KernelGen.Numerics;

namespace KernelGen.Tests;

/// <summary>Frames from simulators of several channels, and what they are compared with.</summary>
internal static class Frames
{
    /// <summary>Answers that were worked out by two independent methods each, with NumPy and SciPy.</summary>
    public static readonly JsonNode Reference = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests", "Generator.Tests", "Channels", "channels.json")))!;

    public static double[] Numbers(this JsonNode? node) => node is JsonArray items ? [.. items.SelectMany(Numbers)] : [(double)node!];

    public static double[] Take(this IMultichannelProcess process, int frames)
    {
        double[] samples = new double[frames * process.Channels];
        process.Fill(samples);
        return samples;
    }

    /// <summary>The greatest difference between two covariances, as a share of the standard deviations.</summary>
    public static double Gap(double[] expected, double[] actual, double[,] variance) => expected.Zip(actual, (x, y) => Math.Abs(x - y))
        .Select((gap, k) => gap / Math.Sqrt(variance[k / variance.Rows(), k / variance.Rows()] * variance[k % variance.Rows(), k % variance.Rows()])).Aggregate(Math.Max);

    /// <summary>Asserts that the first frame of many paths has these covariances with itself and with later frames.</summary>
    /// <remarks>A mean of products has a standard error of at most √(2/paths) of the deviations, and 4.5 of those are allowed.</remarks>
    public static void StartWith(IMultichannelProcess process, int[] lags, Func<int, double[]> covariance, int paths = 20_000)
    {
        int size = process.Channels;
        double[] frames = new double[(lags.Max() + 1) * size];
        double[][] sums = [.. lags.Select(_ => new double[size * size])];
        for (int path = 0; path < paths; path++)
        {
            process.Reset(2026, path);
            process.Fill(frames);
            for (int l = 0; l < lags.Length; l++)
            {
                for (int k = 0; k < size * size; k++)
                    sums[l][k] += frames[lags[l] * size + k / size] * frames[k % size] / paths;
            }
        }

        double[,] variance = Matrices.ByRows(size, covariance(0));
        for (int l = 0; l < lags.Length; l++)
            Close.Absolute(0, Gap(covariance(lags[l]), sums[l], variance), 4.5 * Math.Sqrt(2.0 / paths), $"the covariance at lag {lags[l]}");
    }

    /// <summary>The same for the covariances of its own model.</summary>
    public static void StartWithTheirModel(GeneratedClass process, int[] lags, int paths = 20_000) =>
        StartWith(process.NewChannels(0), lags, lag => process.Channels.Covariance(lag).Entries(), paths);
}
