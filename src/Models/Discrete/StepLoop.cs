using System.Runtime.CompilerServices;

namespace KernelGen.Discrete;

/// <summary>Runs a <see cref="Step"/> from tables of its terms, with the same bits on every machine. Threads may share it.</summary>
internal sealed class StepLoop
{
    private readonly int _channels;
    private readonly Sum[] _sums, _updates;
    private readonly (double Factor, int Channel)[][]? _mixing;

    public StepLoop(Step step, int order)
    {
        _channels = step.Channels;
        _sums = [.. Enumerable.Range(0, _channels).Select(channel => new Sum(step.Sum(order, channel), _channels))];
        _updates = [.. step.Updates.Select(update => new Sum(update.Terms, _channels))];
        _mixing = step.Mixing is not { } mixing ? null
            : [.. _sums.Select((_, i) => _sums.Select((_, j) => (Factor: mixing[i, j], j)).Where(term => term.Factor != 0).ToArray())];
    }

    /// <summary>Takes steps, without allocating.</summary>
    /// <param name="v">The past frames, and then the inputs of each step, which its outputs replace.</param>
    /// <param name="first">Where the first input lies.</param>
    /// <param name="count">How many steps to take.</param>
    /// <param name="state">The slots, to be brought up to date.</param>
    [MethodImpl(Vectors.HotLoop)]
    public void Advance(double[] v, int first, int count, double[] state)
    {
        Span<double> sums = stackalloc double[_channels];
        int end = first + count * _channels;
        for (int n = first; n < end; n += _channels)
        {
            for (int i = 0; i < sums.Length; i++)
                sums[i] = _sums[i].At(v, n, state);
            for (int i = 0; i < sums.Length; i++)
                v[n + i] = _mixing is null ? sums[i] : Mix(_mixing[i], sums);
            Update(v, n, state);
        }

        Array.Copy(v, end - _channels, state, 0, _channels);
    }

    private static double Mix((double Factor, int Channel)[] terms, Span<double> sums)
    {
        double value = 0;
        foreach ((double factor, int channel) in terms)
            value += factor * sums[channel];
        return value;
    }

    // The imaginary part of a tail reads the old real part just before it, so each slot is stored one turn late.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(double[] v, int n, double[] state)
    {
        double waiting = 0;
        for (int k = _channels; k < state.Length; k++)
            (state[k - 1], waiting) = (waiting, _updates[k].At(v, n, state));
        state[state.Length - 1] = waiting;
    }

    /// <summary>Terms on numbers of the path, among which are the inputs and outputs, and terms on the other slots.</summary>
    private sealed class Sum
    {
        // A dense stretch of terms is summed in four vectors of four.
        private const int Lanes = 16;

        private readonly (double Factor, int Offset)[] _values;
        private readonly (double Factor, int Index)[] _slots;
        private readonly double[] _dense;
        private readonly int _denseOffset;

        public Sum(Summand[] terms, int channels)
        {
            ILookup<bool, Summand> isOnSlot = terms.Where(term => term.Factor != 0).ToLookup(term => term.Operand is Slot slot && slot.Index >= channels);
            _slots = [.. isOnSlot[true].Select(term => (term.Factor, ((Slot)term.Operand).Index))];
            (double Factor, int Offset)[] values = [.. isOnSlot[false].Select(term => (term.Factor, Offset: Offset(term.Operand, channels))).OrderBy(term => term.Offset)];

            // Vectors pay where a quarter of the places have a term. They leave out the newest frame, whose stores they would wait for.
            _denseOffset = values.FirstOrDefault().Offset;
            int length = Math.Max(0, -channels - _denseOffset) / Lanes * Lanes;
            _dense = new double[4 * values.Length > length ? length : 0];
            foreach ((double factor, int offset) in values.Where(term => term.Offset < _denseOffset + _dense.Length))
                _dense[offset - _denseOffset] = factor;
            _values = [.. values.Where(term => term.Offset >= _denseOffset + _dense.Length)];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double[] v, int n, double[] state)
        {
            // Two sums take turns, so that neither waits for the one before.
            double sum = _dense.Length > 0 ? Dense(v, n + _denseOffset) : 0, other = 0;
            foreach ((double factor, int index) in _slots)
                (sum, other) = (other, sum + factor * state[index]);
            foreach ((double factor, int offset) in _values)
                (sum, other) = (other, sum + factor * v[n + offset]);
            return sum + other;
        }

        private static int Offset(Operand operand, int channels) => operand switch
        {
            Past past => past.Channel - past.Lag * channels,
            Slot newest => newest.Index - channels,
            Input input => input.Channel,
            _ => ((Output)operand).Channel,
        };

        // Both ways add the same numbers in the same order.
        [MethodImpl(Vectors.HotLoop)]
        private double Dense(double[] v, int first)
        {
            if (Vector<double>.Count == 4)
            {
                ReadOnlySpan<Vector<double>> f = Vectors.Whole(_dense), x = Vectors.Whole(v.AsSpan(first, _dense.Length));
                Vector<double> a = default, b = default, c = default, d = default;
                for (int k = 0; k + 3 < f.Length; k += 4)
                    (a, b, c, d) = (a + f[k] * x[k], b + f[k + 1] * x[k + 1], c + f[k + 2] * x[k + 2], d + f[k + 3] * x[k + 3]);
                a = a + b + (c + d);
                return a[0] + a[1] + a[2] + a[3];
            }

            double total = 0;
            for (int lane = 0; lane < 4; lane++)
            {
                double a = 0, b = 0, c = 0, d = 0;
                for (int k = lane, n = first + lane; k < _dense.Length; k += Lanes, n += Lanes)
                    (a, b, c, d) = (a + _dense[k] * v[n], b + _dense[k + 4] * v[n + 4], c + _dense[k + 8] * v[n + 8], d + _dense[k + 12] * v[n + 12]);
                total += a + b + (c + d);
            }

            return total;
        }
    }
}
