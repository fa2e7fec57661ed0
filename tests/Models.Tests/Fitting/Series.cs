using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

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

    /// <summary>Not from System.Random, whose correlations show in the spectrum of a million values.</summary>
    public static double[] White(int length, double deviation, int seed)
    {
        double[] values = new double[length];
        Normal.Samples(new Xoshiro256StarStar(seed, threadSafe: false), values, 0, deviation);
        return values;
    }

    /// <summary>Exact samples of the Ornstein–Uhlenbeck process. The rate is per step.</summary>
    public static double[] Relaxing(int length, double rate, double deviation, int seed)
    {
        double[] values = White(length, deviation, seed);
        double kept = Math.Exp(-rate), fresh = Math.Sqrt(1 - kept * kept);
        for (int n = 1; n < length; n++)
            values[n] = kept * values[n - 1] + fresh * values[n];
        return values;
    }

    /// <summary>The equation with σ = 1, by Euler's method at a step of 0.001, read every so many steps.</summary>
    public static double[] Integrated(double damping, KernelKind kind, double size, double second, int length, int every, int seed)
    {
        const double Step = 0.001;
        const int BurnIn = 30_000;
        double[] values = White(BurnIn + length * every, Math.Sqrt(Step), seed);
        int lag = (int)Math.Round(second / Step);
        double memory = 0;
        for (int n = lag + 1; n < values.Length; n++)
        {
            memory = kind switch
            {
                KernelKind.Delta => size / second * values[n - 1 - lag],
                KernelKind.Step => memory + size / second / second * Step * (values[n - 1] - (n > 2 * lag ? values[n - 1 - lag] : 0)),
                _ => memory + Step * (size * values[n - 1] - second * memory),
            };
            values[n] += values[n - 1] - Step * (damping * values[n - 1] + memory);
        }

        return [.. Enumerable.Range(0, length).Select(i => values[BurnIn + i * every])];
    }

    /// <summary>White noise, a random walk, and flicker noise as a sum of relaxations whose rates are a factor of 6 apart.</summary>
    public static double[] Sensor(int length, double timeStep, double density, double biasInstability, double randomWalk, int seed)
    {
        double[] values = White(length, density / Math.Sqrt(timeStep), 100 * seed);
        double[] steps = White(length, randomWalk * Math.Sqrt(timeStep), 100 * seed + 1);
        double walk = 0;
        for (int n = 0; n < length; n++)
            values[n] += walk += steps[n];
        for (int part = 0; biasInstability > 0 && Math.Pow(6, part) < 10.0 * length; part++)
            values = values.Plus(Relaxing(length, Math.Pow(6, -part), biasInstability * Math.Sqrt(Math.Log(6) / Math.PI), 100 * seed + 2 + part));
        return values;
    }

    public static double[] Plus(this double[] series, double[] other)
    {
        double[] sum = new double[series.Length];
        for (int n = 0; n < sum.Length; n++)
            sum[n] = series[n] + other[n];
        return sum;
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
