namespace KernelGen.Approximation;

/// <summary>A Gauss–Markov process of the first order: an autoregression with the coefficient e^(−Rate).</summary>
internal readonly record struct MarkovBias(double Rate, double Variance)
{
    // Below this, the closed forms cancel, and their series are exact to 1e-7.
    private const double Small = 0.01;

    /// <summary>Its Allan variance, for an averaging time of so many steps.</summary>
    public double AllanVariance(double steps)
    {
        double x = steps * Rate, half = Portable.Sinh(Rate / 2);
        double sampling = Rate < Small ? Rate * Rate * Rate * (1 + Rate * Rate / 20) / 6 : Portable.Sinh(Rate) - Rate;
        double continuous = x < Small ? x * x * x * (2.0 / 3 - x / 2 + 7 * x * x / 30) : 2 * x - 3 + 4 * Portable.Exp(-x) - Portable.Exp(-2 * x);
        return Variance * (2 * steps * sampling + continuous) / (4 * steps * steps * half * half);
    }
}

/// <summary>Finds the few Gauss–Markov biases whose sum, with a given white noise, comes closest to an Allan curve.</summary>
internal static class MarkovBiases
{
    // The curve is followed up to this share of the depth. Beyond it, a bias that stops wandering must fall short.
    private const double Reach = 0.1;
    private const int PointsPerDecade = 8;

    // Least squares first, and then higher powers of the errors, which come close to the least greatest error.
    private static readonly int[] Powers = [1, 3, 9];

    /// <param name="target">The Allan variance, by the number of steps.</param>
    /// <param name="white">The variance of the white noise.</param>
    /// <param name="depth">The longest correlation time, in steps.</param>
    /// <param name="count">How many biases to find.</param>
    /// <returns>The biases, fastest first.</returns>
    public static MarkovBias[] Fit(Func<double, double> target, double white, double depth, int count)
    {
        double logDepth = Portable.Log(depth), longest = Math.Max(1, Reach * depth);
        int points = 2 + (int)(PointsPerDecade * Portable.Log10(longest));
        double[] times = [.. Enumerable.Range(0, points).Select(i => Portable.Pow(longest, i / (points - 1.0)))], wanted = [.. times.Select(target)];

        // A bias has two parameters: the logarithms of its correlation time, and of its variance over the target at the longest time.
        double unit = wanted[points - 1];
        MarkovBias[] Biases(double[] point) => [.. Enumerable.Range(0, count).Select(j => new MarkovBias(Portable.Exp(-point[2 * j]), unit * Portable.Exp(point[2 * j + 1])))];
        double[] Errors(double[] point)
        {
            MarkovBias[] biases = Biases(point);
            return [.. times.Select((time, i) => Portable.Log((white / time + biases.Sum(bias => bias.AllanVariance(time))) / wanted[i]))];
        }

        double[] Each(double time, double variance) => [.. Enumerable.Repeat<double[]>([time, variance], count).SelectMany(pair => pair)];
        var search = new BoxedSquares(Each(-2, -80), Each(logDepth, 20)) { LeastGain = 1e-7 };
        double[] Polished(double[] point)
        {
            foreach (int power in Powers)
            {
                double scale = Errors(point).Max(Math.Abs) + double.Epsilon;
                point = search.Minimise(trial => [.. Errors(trial).Select(error => Math.Sign(error) * Portable.Pow(Math.Abs(error / scale), power))], point).Point;
            }

            return point;
        }

        // The white noise hides the biases up to some time, which is not known. So the starts spread them from several times on.
        double[] Start(double share) => [.. Enumerable.Range(0, count).SelectMany(j =>
        {
            double logTime = logDepth * (share + (1 - share) * (j + 0.5) / count), time = Portable.Exp(logTime);
            return (double[])[logTime, Portable.Log(Math.Max(target(time) - white / time, double.Epsilon) / unit)];
        })];
        double[] best = Enumerable.Range(0, 4).Select(quarter => Polished(Start(quarter / 4.0))).OrderBy(point => Errors(point).Max(Math.Abs)).First();
        return [.. Biases(best).OrderByDescending(bias => bias.Rate)];
    }
}
