namespace KernelGen.Chains;

/// <summary>Keeps a path that follows a history from swinging far out.</summary>
/// <remarks>
/// A spectrum that falls very far leaves no room for the jump from zeros to a history, nor for the rounding of its values. The
/// inputs that they would take are huge, and once those cease, the path swings out by as much.
/// </remarks>
internal sealed class ChainForecasts(Chain chain)
{
    // A forecast is ordinary if it exceeds the largest value of its history by no more than so many standard deviations.
    private const int OrdinaryDeviations = 3;

    // Forecasts are made at lags that lie 1 apart, then 2, 4 and so on, until beyond the longest memory.
    private const int LagsPerSpacing = 32, Spacings = 36;

    // A step of Kalman's filter costs the square of the states, so only so many of the newest values count.
    private const int MostValues = 1 << 12;

    // The measurement noises that are tried, in standard deviations. The rounding of a float is about 1e-7.
    private static readonly double[] Noises = [0, 1e-13, 1e-10, 1e-7, 1e-5, 1e-3, 1e-1, 10];

    // For each of those lags n, the row Weights·Aⁿ, whose product with the state is the forecast.
    private List<double[]> Rows => field ??= FindRows();

    /// <summary>
    /// If the state that follows zeros and a history would swing out, replaces it by its mean given that the history is a piece
    /// of a stationary path, with the measurement noise that makes it most likely.
    /// </summary>
    public void Tame(ReadOnlySpan<double> history, Span<double> state)
    {
        double largest = 0;
        foreach (double value in history)
            largest = Math.Max(largest, Math.Abs(value));
        if (!SwingsBeyond(largest + OrdinaryDeviations * chain.Innovation * chain.Deviation, state))
            return;

        ReadOnlySpan<double> newest = history.Slice(Math.Max(0, history.Length - MostValues));
        double least = double.PositiveInfinity;
        foreach (double noise in Noises)
        {
            var filter = new ChainFilter(chain, noise * chain.Deviation);
            double deviance = 0;

            // The first value does not count, since its size alone cannot tell noise from signal.
            filter.Observe(newest[0]);
            foreach (double value in newest.Slice(1))
            {
                (double error, double deviation) = filter.Observe(value);
                double score = error / (deviation * chain.Innovation);
                deviance += score * score + 2 * Portable.Log(deviation);
            }

            if (deviance < least)
            {
                least = deviance;
                filter.Mean.CopyTo(state);
            }
        }
    }

    private bool SwingsBeyond(double limit, ReadOnlySpan<double> state)
    {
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
                Chain.DropFaded(row);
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
