using System.Runtime.CompilerServices;

namespace KernelGen.Discrete;

/// <summary>
/// Kalman's filter for a recurrence with unit innovation. Its state is only what is not known: the newest value, the tails,
/// and the gaps that the taps still reach. So a step costs the square of their number, and not that of the order.
/// </summary>
/// <remarks>
/// The covariance is kept as vectors whose outer products add up to it (Potter's square root). With slow tails, the matrix
/// itself would lose its small part to rounding.
/// </remarks>
/// <param name="recurrence">The model.</param>
/// <param name="firstGaps">The places of the gaps that the state holds at first.</param>
/// <param name="firstMean">The mean of that state.</param>
/// <param name="spread">Its covariance, in that form.</param>
internal sealed class GapFilter(Recurrence recurrence, int[] firstGaps, double[] firstMean, double[][] spread)
{
    private readonly int _core = 1 + recurrence.States;
    private readonly List<int> _gaps = [.. firstGaps];

    private int Size => _core + _gaps.Count;

    /// <summary>The standardised errors from a place on, and the sum of the logarithms of their standard deviations.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public (double[] Errors, double LogDeviations) Run(double[] series, int start)
    {
        int order = recurrence.Order, capacity = Capacity(series);
        double[] known = [.. series.Select(value => double.IsNaN(value) ? 0 : value)], errors = new double[series.Length - start];
        double[] reversed = [.. Enumerable.Reverse(recurrence.Finite)], weights = new double[capacity], cross = [.. weights];
        double[] mean = Widened(firstMean), shares = new double[2 * capacity + 1];
        List<double[]> vectors = [.. spread.Select(Widened)];
        Array.Copy(recurrence.Step.Weights, weights, _core);
        double logVariances = 0;
        for (int n = start; n < series.Length; n++)
        {
            if (_gaps.IndexOf(n - order - 1) is >= 0 and int old)
                Drop(old, mean, vectors);
            int size = Size;
            if (vectors.Count > 2 * size || n % 256 == 0)
                SquareRoot.Compress(vectors, size);
            for (int i = _core; i < size; i++)
                weights[i] = recurrence.Finite[n - _gaps[i - _core] - 1];
            ReadOnlySpan<double> used = weights.AsSpan(0, size);
            double variance = 1, prediction = Vectors.Dot(reversed, known.AsSpan(n - order)) + Vectors.Dot(used, mean);
            for (int j = 0; j < vectors.Count; j++)
                variance += (shares[j] = Vectors.Dot(used, vectors[j])) * shares[j];
            double error = series[n] - prediction, deviation = Math.Sqrt(variance);
            errors[n - start] = error / deviation;
            bool isGap = double.IsNaN(series[n]);
            if (isGap)
            {
                shares[vectors.Count] = 1;
                vectors.Add(new double[capacity]);
                for (int j = 0; j < vectors.Count; j++)
                    vectors[j][size] = shares[j];
                mean[size] = prediction;
                _gaps.Add(n);
            }
            else
            {
                Array.Clear(cross, 0, size);
                for (int j = 0; j < vectors.Count; j++)
                    Vectors.AddScaled(cross.AsSpan(0, size), shares[j], vectors[j]);
                for (int j = 0; j < vectors.Count; j++)
                    Vectors.AddScaled(vectors[j].AsSpan(0, size), -shares[j] / (variance + deviation), cross);
                Vectors.AddScaled(mean.AsSpan(0, size), error / variance, cross);
                logVariances += Portable.Log(variance);
            }

            if (_core == 1)
                continue;
            recurrence.Step.Advance(mean.AsSpan(0, _core), isGap ? prediction : series[n]);
            foreach (double[] vector in vectors)
                recurrence.Step.Advance(vector.AsSpan(0, _core), isGap ? vector[size] : 0);
        }

        return (errors, logVariances / 2);

        double[] Widened(double[] vector) => [.. vector, .. new double[capacity - vector.Length]];
    }

    // Room for the most gaps that are ever within reach, and one more.
    private int Capacity(double[] series)
    {
        int most = 0;
        for (int n = 0, count = 0; n < series.Length; n++)
        {
            count += (double.IsNaN(series[n]) ? 1 : 0) - (n >= recurrence.Order && double.IsNaN(series[n - recurrence.Order]) ? 1 : 0);
            most = Math.Max(most, count);
        }

        return _core + most + 1;
    }

    // The last gap takes the place of this one.
    private void Drop(int gap, double[] mean, List<double[]> vectors)
    {
        int place = _core + gap, last = Size - 1;
        foreach (double[] vector in vectors)
            vector[place] = vector[last];
        (mean[place], _gaps[gap]) = (mean[last], _gaps[last - _core]);
        _gaps.RemoveAt(last - _core);
    }
}
