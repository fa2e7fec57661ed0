namespace KernelGen.Discrete;

/// <summary>
/// The autocovariance at a distant lag, and the variance of a long sum, by repeated squaring of the step. It runs in
/// double-double, because a slow mode makes the sums huge and their differences small.
/// </summary>
internal sealed class LongForecast
{
    /// <summary>The work grows as the cube of the number of taps and states.</summary>
    public const int MostSize = 96;

    // The state is the core, the older values, and then ΣC and ΣΣC over the lags before the newest.
    private readonly List<DoubleDouble[,]> _powers;
    private readonly DoubleDouble[] _start;
    private readonly CancellationToken _cancellation;
    private readonly int _first;
    private readonly double _scale;

    public LongForecast(Recurrence recurrence, Lattice lattice, CancellationToken cancellation)
    {
        (double[] values, double[] core) = MeanPath.Begin(lattice, lattice.Order, cancellation);
        int size = Size(recurrence);
        (_first, _cancellation, _scale) = (values.Length - 1, cancellation, values[0]);
        _start = [.. core, .. Enumerable.Reverse(values).Skip(1), 0, 0];
        foreach (double value in values.Take(_first))
            (_start[size], _start[size + 1]) = (_start[size] + value, _start[size + 1] + _start[size]);

        var step = new DoubleDouble[size + 2, size + 2];
        for (int j = 0; j < core.Length; j++)
        {
            double[] column = [.. core.Select((_, i) => i == j ? 1.0 : 0)];
            recurrence.Step.Advance(column, j == 0 ? recurrence.Finite[0] : recurrence.Step.Weights[j]);
            for (int i = 0; i < core.Length; i++)
                step[i, j] = column[i];
        }

        for (int j = core.Length; j < size; j++)
            (step[0, j], step[j, j == core.Length ? 0 : j - 1]) = (recurrence.Finite[j - core.Length + 1], 1);
        step[size, 0] = step[size, size] = step[size + 1, size] = step[size + 1, size + 1] = 1;
        _powers = [step];
    }

    public static int Size(Recurrence recurrence) => recurrence.Order + recurrence.TailStates;

    /// <summary>C_lag/C₀, for a lag of at least the order.</summary>
    public double Correlation(long lag) => At(lag)[0].High / _scale;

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
