using KernelGen.Filtering;

namespace KernelGen.Chains;

/// <summary>Keeps a path that follows a history from swinging far out.</summary>
/// <remarks>
/// A spectrum that falls very far leaves no room for the jump from zeros to a history, nor for the rounding of its values. The
/// inputs that they would take are huge, and once those cease, the path swings out by as much.
/// </remarks>
internal sealed class ChainForecasts(Chain chain)
{
    /// <summary>A forecast is ordinary if it exceeds the largest value of its history by no more than so many standard deviations.</summary>
    public const int OrdinaryDeviations = 3;

    // Forecasts are made at lags that lie 1 apart, then 2, 4 and so on, until beyond the longest memory.
    private const int LagsPerSpacing = 32, Spacings = 36;

    // A step of Kalman's filter costs the square of the states, so only so many of the newest values count.
    private const int MostValues = 1 << 12;

    // The measurement noises that are tried, in standard deviations. The rounding of a float is about 1e-7.
    private static readonly double[] Noises = [0, 1e-13, 1e-10, 1e-7, 1e-5, 1e-3, 1e-1, 10];

    // For each of those lags n, the row Weights·Aⁿ, whose product with the state is the forecast.
    private List<double[]> Rows => field ??= FindRows();

    /// <summary>
    /// The filter after the first values of a series, which it takes as a piece of a stationary path with the measurement noise
    /// that makes them most likely. It is null if they overflow.
    /// </summary>
    public KalmanFilter? Tame(ReadOnlySpan<double> series, int count)
    {
        int first = Math.Max(0, count - MostValues);
        double[] newest = series.Slice(first).ToArray();
        (KalmanFilter? best, double least) = (null, double.PositiveInfinity);
        foreach (double noise in Noises)
        {
            var filter = new KalmanFilter(new ChainForm(chain, newest), noise * chain.Deviation);
            double deviance = 0;

            // The first value does not count, since its size alone cannot tell noise from signal.
            filter.Step();
            for (int n = 1; n < count - first; n++)
            {
                (double mean, double deviation) = filter.Step();
                double score = (newest[n] - mean) / (deviation * chain.Innovation);
                deviance += double.IsNaN(newest[n]) ? 0 : score * score + 2 * Portable.Log(deviation);
            }

            if (deviance < least)
                (best, least) = (filter, deviance);
        }

        return best;
    }

    /// <summary>Whether the path that goes on from a state would swing far beyond its history.</summary>
    public bool SwingsOut(ReadOnlySpan<double> history, ReadOnlySpan<double> state)
    {
        double largest = 0;
        foreach (double value in history)
            largest = Math.Abs(value) > largest ? Math.Abs(value) : largest;
        double limit = largest + OrdinaryDeviations * chain.Innovation * chain.Deviation;

        // No step lengthens the state, so a short one never can.
        if (chain.Deviation * Math.Sqrt(Vectors.Dot(state, state)) <= limit)
            return false;
        foreach (double[] row in Rows)
        {
            if (!(Math.Abs(Vectors.Dot(row, state)) <= limit))
                return true;
        }

        return false;
    }

    // The columns of Aⁿ − I keep the digits of slow states. Doubling n turns that matrix C into 2C + C².
    private List<double[]> FindRows()
    {
        double[][] change = [.. chain.Weights.Select(_ => new double[chain.States])];
        for (int k = 0; k < change.Length; k++)
            chain.AddChange(Vectors.Unit(chain.States, k), 0, change[k]);
        List<double[]> rows = [];
        double[] row = chain.Weights;
        for (int spacing = 0; spacing < Spacings && row.Any(weight => weight != 0); spacing++)
        {
            for (int i = 0; i < LagsPerSpacing; i++)
            {
                rows.Add(row = [.. row.Zip(change, (weight, column) => weight + Vectors.Dot(row, column))]);
                Vectors.DropFaded(row);
            }

            change = [.. change.Select(column =>
            {
                double[] doubled = [.. column.Select(entry => 2 * entry)];
                for (int k = 0; k < column.Length; k++)
                    Vectors.AddScaled(doubled, column[k], change[k]);
                return doubled;
            })];
        }

        return rows;
    }
}
