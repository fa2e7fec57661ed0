using System.Runtime.CompilerServices;
using KernelGen.Filtering;

namespace KernelGen.Discrete;

/// <summary>
/// A stationary recurrence for Kalman's filter. The lattice knows the law of the first values, which have too short a past for the
/// taps. It also keeps more digits, so it goes on as far as the first gap. A <see cref="RecurrenceForm"/> then takes over.
/// </summary>
/// <remarks>The state is the core, the gaps that the next form will need, and the backward errors b₁, b₂ and so on.</remarks>
internal sealed class LatticeForm : StateForm
{
    private readonly Lattice _lattice;
    private readonly RecurrenceForm _next;
    private readonly double[] _scratch;
    private readonly int _end, _core, _firstError;

    // The present step: its place, the order of its prediction, and where the state keeps its value, if it does.
    private int _place, _order, _gapIndex;

    public LatticeForm(Recurrence recurrence, Lattice lattice, double[] series)
        : base(series)
    {
        int firstGap = Array.FindIndex(series, double.IsNaN);
        _end = Math.Min(series.Length, Math.Max(lattice.Order, firstGap < 0 ? series.Length : firstGap));
        int[] gaps = [.. Enumerable.Range(0, _end).Where(n => double.IsNaN(series[n]) && n >= _end - recurrence.Order && _end < series.Length)];
        (_lattice, _core, _scratch) = (lattice, lattice.Core.Size, new double[lattice.Core.Size]);
        _firstError = _core + gaps.Length;
        _next = new(recurrence, series, _firstError + Math.Min(_end, lattice.Order));
        _next.Gaps.AddRange(gaps);
        Gains = new double[Capacity];
    }

    public override int Capacity => _next.Capacity;

    public override int Size => _firstError + _order;

    public override double[] Gains { get; }

    public override double Deviation => _order == 0 ? _lattice.Deviation : _lattice.Deviations[_order - 1];

    public override bool IsSteady => false;

    // The first normal of the core is the noise of the first step. The others lie behind the tails.
    public override IEnumerable<double[]> Spread => Enumerable.Range(1, _core - 1).Select(CoreColumn);

    public override StateForm Begin(int place, double[] mean, List<double[]> vectors)
    {
        if (place == _end)
        {
            foreach (double[] state in vectors.Append(mean))
                CoreLaw.Apply(_lattice.Core.Output, state.AsSpan(0, _core), _scratch);
            return _next.Begin(place, mean, vectors);
        }

        (_place, _order) = (place, Math.Min(place, _lattice.Order));
        _gapIndex = double.IsNaN(Series[place]) ? _next.Gaps.IndexOf(place) : -1;
        if (place <= _lattice.Order)
        {
            (place == 0 ? CoreColumn(0) : new double[Capacity]).CopyTo(Gains, 0);
            Move(Gains, Deviation);
        }

        return this;
    }

    public override double Advance(double[] state, bool isMean) => Move(state, 0);

    /// <remarks>The series must have a gap and be longer than the order, so that the next form has taken over.</remarks>
    public override double[] Past(double[] state, bool isMean) => _next.Past(state, isMean);

    private double[] CoreColumn(int normal) =>
        [.. Enumerable.Range(0, Capacity).Select(i => i < _core ? _lattice.Core.Factor[i * _core + normal] : 0)];

    // From the error of the highest order down to e₁, which moves the core.
    [MethodImpl(Vectors.HotLoop)]
    private double Move(double[] state, double error)
    {
        if (_place > 0)
        {
            Span<double> backward = state.AsSpan(_firstError, _order);
            double[] reflections = _lattice.Reflections;
            for (int k = backward.Length - 1; k > 0; k--)
            {
                error += reflections[k - 1] * backward[k - 1];
                backward[k] = backward[k - 1] - reflections[k - 1] * error;
            }

            backward[0] = _lattice.Core.Push(state.AsSpan(0, _core), error, _scratch);
        }

        if (_gapIndex >= 0)
            state[_core + _gapIndex] = state[0];
        return state[0];
    }
}
