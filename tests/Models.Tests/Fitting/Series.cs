using MathNet.Numerics.Distributions;

namespace KernelGen.Tests.Fitting;

/// <summary>Seeded series from a plain loop, and plain estimators to hold the library's against.</summary>
internal static class Series
{
    public static double[] Autoregression(double[] coefficients, int length, int seed)
    {
        const int burnIn = 20_000;
        int[] lags = [.. Enumerable.Range(1, coefficients.Length).Where(lag => coefficients[lag - 1] != 0)];
        double[] values = new double[burnIn + length];
        Normal.Samples(new Random(seed), values, 0, 1);
        for (int n = coefficients.Length; n < values.Length; n++)
        {
            foreach (int lag in lags)
                values[n] += coefficients[lag - 1] * values[n - lag];
        }

        return values[burnIn..];
    }

    public static double[] WithGaps(this double[] series, double fraction, int seed, int run = 1)
    {
        var random = new Random(~seed);
        return [.. series.Chunk(run).SelectMany(chunk => random.NextDouble() < fraction ? chunk.Select(_ => double.NaN) : chunk)];
    }

    public static double[] Autocovariance(double[] series, int maxLag)
    {
        double mean = series.Where(double.IsFinite).Average();
        return
        [
            .. Enumerable.Range(0, maxLag + 1).Select(lag =>
                series.Zip(series.Skip(lag), (x, y) => (x - mean) * (y - mean)).Where(double.IsFinite).Average()
                * (series.Length - lag) / series.Length),
        ];
    }

    /// <summary>The textbook's Burg. An error that needs a value in a gap is NaN, and is left out.</summary>
    public static double[] Burg(double[] series, int order)
    {
        double mean = series.Where(double.IsFinite).Average();
        double[] forward = [.. series.Select(value => value - mean)], backward = [.. forward], coefficients = [];
        for (int k = 1; k <= order; k++)
        {
            double cross = 0, power = 0;
            for (int t = k; t < series.Length; t++)
            {
                if (double.IsNaN(forward[t] + backward[t - 1]))
                    continue;
                cross += forward[t] * backward[t - 1];
                power += forward[t] * forward[t] + backward[t - 1] * backward[t - 1];
            }

            double phi = 2 * cross / power;
            for (int t = series.Length - 1; t >= k; t--)
                (forward[t], backward[t]) = (forward[t] - phi * backward[t - 1], backward[t - 1] - phi * forward[t]);
            coefficients = [.. coefficients.Zip(Enumerable.Reverse(coefficients), (f, mirror) => f - phi * mirror), phi];
        }

        return coefficients;
    }
}
