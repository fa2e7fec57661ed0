namespace KernelGen.Discrete;

/// <summary>
/// The autocovariance at a distant lag, and the variance of a long sum, by repeated squaring of the step. It runs in
/// double-double, because a slow mode makes the sums huge and their differences small.
/// </summary>
internal sealed class LongForecast
{
    /// <summary>The work grows as the cube of the number of taps and states.</summary>
    public const int MostSize = 96;

    // The state is that of the filter, followed by ΣC and ΣΣC over the lags before the newest.
    private readonly List<DoubleDouble[,]> _powers;
    private readonly DoubleDouble[] _start;
    private readonly CancellationToken _cancellation;
    private readonly int _first;
    private readonly DoubleDouble _scale;

    /// <param name="step">The matrix of one step without noise. The first member of a state is the newest value.</param>
    /// <param name="state">The state after the first lags.</param>
    /// <param name="firstLags">The autocovariance from lag 0 to that newest value, in any unit.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public LongForecast(DoubleDouble[,] step, DoubleDouble[] state, DoubleDouble[] firstLags, CancellationToken cancellation)
    {
        int size = state.Length;
        (_first, _cancellation, _scale, _start) = (firstLags.Length - 1, cancellation, firstLags[0], [.. state, 0, 0]);
        foreach (DoubleDouble value in firstLags.Take(_first))
            (_start[size], _start[size + 1]) = (_start[size] + value, _start[size + 1] + _start[size]);

        var summing = new DoubleDouble[size + 2, size + 2];
        for (int i = 0; i < size; i++)
            Array.Copy(step, i * size, summing, i * (size + 2), size);
        summing[size, 0] = summing[size, size] = summing[size + 1, size] = summing[size + 1, size + 1] = 1;
        _powers = [summing];
    }

    /// <summary>C_lag/C₀, for a lag of at least the order.</summary>
    public double Correlation(long lag) => At(lag)[0].High / _scale.High;

    /// <summary>The variance of the sum of at least as many samples as the order, over C₀: 2Σ(count − k)C_k/C₀ − count.</summary>
    public DoubleDouble SumVariance(long count) => 2 * At(count + 1).Last() / _scale - count;

    private DoubleDouble[] At(long lag)
    {
        DoubleDouble[] state = _start;
        for (int bit = 0; (lag - _first) >> bit > 0; bit++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (bit == _powers.Count)
                _powers.Add(Lyapunov.Multiply(_powers[bit - 1], _powers[bit - 1], transposeRight: false));
            if (((lag - _first) >> bit & 1) == 0)
                continue;
            var next = new DoubleDouble[state.Length];
            for (int i = 0; i < next.Length; i++)
            {
                for (int j = 0; j < next.Length; j++)
                    next[i] += _powers[bit][i, j] * state[j];
            }

            state = next;
        }

        return state;
    }
}
