using System.Runtime.CompilerServices;
using KernelGen.Filtering;

namespace KernelGen.Discrete;

/// <summary>
/// A recurrence for Kalman's filter, which starts at rest or takes over from a <see cref="LatticeForm"/>. Its state is only what
/// can be unknown: the core, and the gaps that the taps still reach. So a long table adds little to the cost of a step.
/// </summary>
internal sealed class RecurrenceForm : StateForm
{
    private readonly Recurrence _recurrence;
    private readonly int _core;

    // The series with zeros for its gaps and before it, the taps in the same order, and the weights on the state.
    private readonly double[] _known, _reversed, _weights;
    private int _place, _oldSize;

    /// <param name="recurrence">The model.</param>
    /// <param name="series">The samples.</param>
    /// <param name="leastCapacity">That of a form which comes before this one.</param>
    public RecurrenceForm(Recurrence recurrence, double[] series, int leastCapacity = 0)
        : base(series)
    {
        (_recurrence, _core) = (recurrence, 1 + recurrence.States);
        _known = [.. new double[recurrence.Order], .. series.Select(value => double.IsNaN(value) ? 0 : value)];
        _reversed = [.. Enumerable.Reverse(recurrence.Finite)];
        Capacity = Math.Max(leastCapacity, _core + MostGapsInReach() + 1);
        (_weights, Gains) = (new double[Capacity], Vectors.Unit(Capacity, 0));
        Array.Copy(recurrence.Step.Weights, _weights, _core);
    }

    /// <summary>The places of the gaps whose values follow the core in the state.</summary>
    public List<int> Gaps { get; } = [];

    public override int Capacity { get; }

    public override int Size => _core + Gaps.Count;

    public override double[] Gains { get; }

    public override StateForm Begin(int place, double[] mean, List<double[]> vectors)
    {
        if (Size > _oldSize && _oldSize > 0)
            Gains[_oldSize] = 0;
        if (Gaps.IndexOf(place - _recurrence.Order - 1) is >= 0 and int old)
            Drop(old, mean, vectors);
        (_place, _oldSize) = (place, Size);
        for (int i = _core; i < _oldSize; i++)
            _weights[i] = _recurrence.Finite[place - Gaps[i - _core] - 1];
        if (double.IsNaN(Series[place]))
        {
            Gaps.Add(place);
            Gains[_oldSize] = 1;
        }

        return this;
    }

    [MethodImpl(Vectors.HotLoop)]
    public override double Advance(double[] state, bool isMean)
    {
        double sample = Vectors.Dot(_weights.AsSpan(0, _oldSize), state) + (isMean ? Vectors.Dot(_reversed, _known.AsSpan(_place)) : 0);
        if (Size > _oldSize)
            state[_oldSize] = sample;
        if (_core == 1)
            state[0] = sample;
        else
            _recurrence.Step.Advance(state.AsSpan(0, _core), sample);
        return sample;
    }

    public override double[] Past(double[] state, bool isMean)
    {
        double[] values = isMean ? [.. _known.Skip(Series.Length)] : new double[_recurrence.Order];
        for (int i = 0; i < Gaps.Count; i++)
        {
            if (Gaps[i] - Series.Length + values.Length is >= 0 and int index)
                values[index] = state[_core + i];
        }

        return [.. values, .. state.Take(_core)];
    }

    private int MostGapsInReach()
    {
        int most = 0;
        for (int n = 0, count = 0; n < Series.Length; n++)
        {
            count += (double.IsNaN(Series[n]) ? 1 : 0) - (n >= _recurrence.Order && double.IsNaN(Series[n - _recurrence.Order]) ? 1 : 0);
            most = Math.Max(most, count);
        }

        return most;
    }

    // The last gap takes the place of this one.
    private void Drop(int gap, double[] mean, List<double[]> vectors)
    {
        int index = _core + gap, last = Size - 1;
        foreach (double[] vector in vectors)
            vector[index] = vector[last];
        (mean[index], Gaps[gap]) = (mean[last], Gaps[last - _core]);
        Gaps.RemoveAt(last - _core);
    }
}
