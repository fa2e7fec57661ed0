using KernelGen.CompilerServices;
using KernelGen.Discrete;

namespace KernelGen.Scalar;

/// <summary>The scalar loop that the generator would write, with the terms of the <see cref="Step"/> in tables.</summary>
internal sealed class TableLoop(Recurrence recurrence) : ScalarLoop
{
    [ThreadStatic]
    private static double[]? _updated;

    private readonly Sum _next = new(recurrence.Step.Terms(recurrence.Order));
    private readonly Sum[] _updates = [.. recurrence.Step.Updates.Select(update => new Sum(update.Terms))];

    public override void Advance(double[] v, int first, int count, double[] state)
    {
        double[] updated = _updated?.Length >= state.Length ? _updated : _updated = new double[state.Length];
        for (int n = first; n < first + count; n++)
        {
            v[n] += _next.At(v, n, state);
            for (int k = 1; k < state.Length; k++)
                updated[k] = _updates[k].At(v, n, state);
            for (int k = 1; k < state.Length; k++)
                state[k] = updated[k];
        }

        state[0] = v[first + count - 1];
    }

    /// <summary>Terms on values of the path, among which are the newest and the next, and terms on the other slots.</summary>
    private sealed class Sum(Summand[] terms)
    {
        private readonly (double Factor, int Lag)[] _values =
            [.. terms.Where(term => term.Operand is not Slot { Index: > 0 }).Select(term => (term.Factor, Lag(term.Operand)))];

        private readonly (double Factor, int Index)[] _slots =
            [.. terms.Where(term => term.Operand is Slot { Index: > 0 }).Select(term => (term.Factor, ((Slot)term.Operand).Index))];

        public double At(double[] v, int n, double[] state)
        {
            // Two sums take turns, so that neither waits for the one before.
            double sum = 0, other = 0;
            foreach ((double factor, int index) in _slots)
                (sum, other) = (other, sum + factor * state[index]);
            foreach ((double factor, int lag) in _values)
                (sum, other) = (other, sum + factor * v[n - lag]);
            return sum + other;
        }

        private static int Lag(Operand operand) => operand is Past past ? past.Lag : operand == Slot.Last ? 1 : 0;
    }
}
