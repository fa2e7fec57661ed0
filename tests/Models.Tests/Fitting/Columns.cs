namespace KernelGen.Tests.Fitting;

/// <summary>Seeded vector autoregressions from a plain loop.</summary>
internal static class Columns
{
    /// <summary>Channel 1 follows channel 0 at two lags, and feeds back weakly.</summary>
    public static readonly (int Lag, int To, int From, double Weight)[] OrderTwo =
        [(1, 0, 0, 0.5), (1, 0, 1, 0.1), (1, 1, 0, 0.4), (1, 1, 1, 0.5), (2, 1, 0, 0.25)];

    /// <summary>A factor of the covariance of its noise.</summary>
    public static readonly double[,] OrderTwoNoise = { { 0.3, 0 }, { 0, 0.2 } };

    public static double[][] OfOrderTwo(int length, int seed) => Autoregression(OrderTwo, OrderTwoNoise, length, seed);

    /// <summary>V[to](n) = Σ weight·V[from](n − lag) + noise·normals.</summary>
    public static double[][] Autoregression((int Lag, int To, int From, double Weight)[] taps, double[,] noise, int length, int seed)
    {
        const int BurnIn = 5000;
        int size = noise.GetLength(0), order = taps.Select(tap => tap.Lag).DefaultIfEmpty().Max();
        double[] normals = Series.White((BurnIn + length) * size, 1, seed);
        double[][] values = [.. Enumerable.Range(0, size).Select(_ => new double[BurnIn + length])];
        for (int n = order; n < BurnIn + length; n++)
        {
            for (int k = 0; k < size * size; k++)
                values[k / size][n] += noise[k / size, k % size] * normals[n * size + k % size];
            foreach ((int lag, int to, int from, double weight) in taps)
                values[to][n] += weight * values[from][n - lag];
        }

        return [.. values.Select(column => column[BurnIn..])];
    }

    /// <summary>The coefficients of one lag, by rows.</summary>
    public static double[] Coefficients((int Lag, int To, int From, double Weight)[] taps, int size, int lag) =>
        [.. Enumerable.Range(0, size * size).Select(k => taps.Where(tap => (tap.Lag, tap.To * size + tap.From) == (lag, k)).Sum(tap => tap.Weight))];

    /// <summary>Each value is lost with this chance, whatever happens to the others.</summary>
    public static double[][] WithGaps(this double[][] columns, double share, int seed)
    {
        var random = new Random(seed);
        return [.. columns.Select(column => column.Select(value => random.NextDouble() < share ? double.NaN : value).ToArray())];
    }

    public static double[] ByRows(this double[,] matrix) => [.. matrix.Cast<double>()];
}
