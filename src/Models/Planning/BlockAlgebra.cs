using KernelGen.Discrete;

namespace KernelGen.Planning;

/// <summary>Unrolls a recurrence. It is linear, so each column is what plain steps make of one unit.</summary>
internal sealed class BlockAlgebra
{
    private const int MostStatesAhead = 4;

    private readonly Recurrence _recurrence;
    private readonly Step _step;
    private readonly int _lastTap, _length, _states;

    private BlockAlgebra(Recurrence recurrence, int lastTap, int length)
    {
        _recurrence = recurrence;
        _step = recurrence.Step;
        _lastTap = Math.Min(lastTap, recurrence.Order);
        _length = length;
        _states = _step.Slots.Length;
    }

    /// <summary>The block form of a recurrence without its taps beyond <paramref name="lastTap"/>.</summary>
    public static BlockForm Unroll(Recurrence recurrence, int lastTap, int length)
    {
        BlockForm form = new BlockAlgebra(recurrence, lastTap, length).Unroll();
        IEnumerable<double[]> all = form.Inputs.Concat(form.History.Select(past => past.Column))
            .Concat(form.States.SelectMany<BlockState, double[]>(state => [state.Column, state.Mix]));
        return all.All(column => column.All(Require.IsFinite))
            ? form
            : throw Require.Refuse("timeStep", $"The process overflows within {length} steps of {recurrence.TimeStep:G6}.");
    }

    private BlockForm Unroll()
    {
        double[][] inputs = [.. Enumerable.Range(0, _length).Select(i => Run(input: i))];
        double[][] columns = [.. Enumerable.Range(0, _states).Select(k => Run(state: k, lag: k == 0 ? 1 : 0))];
        HistoryColumn[] history =
        [
            .. Enumerable.Range(1, _lastTap).Where(lag => _recurrence.Taps[lag - 1] != 0)
                .Concat(_recurrence.Windows.Select(window => window.Length))
                .SelectMany(lag => Enumerable.Range(lag - _length + 1, _length))
                .Where(lag => lag > 1).Distinct().OrderByDescending(lag => lag)
                .Select(lag => new HistoryColumn(lag, Run(lag: lag)))
                .Where(past => past.Column.Any(entry => entry != 0)),
        ];

        bool looksAhead = _states <= MostStatesAhead;
        double[][] fromSamples = [.. Enumerable.Range(0, _length).Select(i => StatesAfter(Vectors.Unit(_length, i), -1))];
        double[][] fromStates =
            [.. Enumerable.Range(0, _states).Select(k => StatesAfter(looksAhead ? columns[k] : new double[_length], k))];
        BlockState[] states =
        [
            .. Enumerable.Range(0, _states).Select(k => new BlockState(
                columns[k],
                [.. fromSamples.Select(after => after[k])],
                [.. fromStates.Select(after => after[k])],
                _step.Slots[k].Window)),
        ];
        return new(inputs, history, states, looksAhead);
    }

    // The samples when one input, one past value or one state is 1, and all else is 0.
    private double[] Run(int input = -1, int lag = 0, int state = -1)
    {
        double[] samples = new double[_length], states = Vectors.Unit(_states, state);
        double Value(int n) => n >= 0 ? samples[n] : n == -lag ? 1 : 0;
        double Tap(int r) => r <= _lastTap ? _recurrence.Taps[r - 1] : 0;
        for (int n = 0; n < _length; n++)
        {
            double next = Vectors.Dot(_step.Weights, states) + (n == input ? 1 : 0) + (lag > 0 ? Tap(n + lag) : 0);
            for (int r = n; r > 0; r--)
                next += Tap(r) * samples[n - r];
            samples[n] = next;
            _step.Advance(states, next, past => Value(n - past.Lag));
        }

        return samples;
    }

    private double[] StatesAfter(double[] samples, int unitState)
    {
        double[] states = Vectors.Unit(_states, unitState);
        foreach (double sample in samples)
            _step.Advance(states, sample);
        return states;
    }
}
