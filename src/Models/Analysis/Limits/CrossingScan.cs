using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>A factor at which a root is on the imaginary axis.</summary>
/// <param name="Factor">The factor on all kernels.</param>
/// <param name="Frequency">The root's imaginary part.</param>
/// <param name="Change">How many more roots have a negative real part just above that factor than just below.</param>
internal readonly record struct Crossing(double Factor, double Frequency, int Change);

/// <summary>
/// Walks up the imaginary axis and notes where the factor (iω − ν)/M(iω) is real, as in Nyquist's criterion. Those
/// are the zeros of g = Im[M·conj(iω − ν)]. Where g rises, a greater factor moves the root to the left.
/// </summary>
internal sealed class CrossingScan(CharacteristicFunction function)
{
    private readonly Stack<(double From, double To)> _pending = new();
    private readonly double[] _series = new double[Expansion.FullOrder + 2];
    private int _sign;

    // The latest stretch on which g is zero to rounding.
    private (double From, double To)? _flat;

    public List<Crossing> Crossings { get; } = [];

    /// <summary>All frequencies up to this one have been searched.</summary>
    public double Reached { get; private set; }

    /// <summary>All crossings with a factor of smaller magnitude have been found.</summary>
    public double Covered => _sign == 0 && _flat is null ? 0
        : new Complex(function.Damping, Settled).Modulus / function.MemoryBound(0, Settled);

    private double Settled => _sign == 0 ? 0 : _flat?.From ?? Reached;

    public void Advance()
    {
        (double from, double to) =
            _pending.Count > 0 ? _pending.Pop() : (Reached, Reached > 0 ? 2 * Reached : function.Scale);
        double radius = (to - from) / 2, centre = from + radius;
        Expansion memory = Expand(centre, radius);
        double change = memory.Error, slopeChange = 10 * memory.Error;
        for (int k = 1; k < _series.Length; k++)
        {
            change += Math.Abs(_series[k]);
            slopeChange += k > 1 ? k * Math.Abs(_series[k]) : 0;
        }

        if (Math.Abs(_series[0]) > change + memory.Rounding)
        {
            ObserveSign(Math.Sign(_series[0]), from, clearly: Math.Abs(_series[0]) > 64 * memory.Rounding);
        }
        else if (memory.IsSmooth && Math.Abs(_series[1]) > slopeChange + 64 * memory.Rounding && _flat is null)
        {
            FollowSlope(Math.Sign(_series[1]), from, to);
        }
        else if ((memory.IsSmooth && change <= memory.Rounding) || centre == from || centre == to)
        {
            _flat = (_flat?.From ?? from, to);
        }
        else
        {
            _pending.Push((centre, to));
            _pending.Push((from, centre));
            return;
        }

        Reached = to;
    }

    // g over |iω − ν|, as a polynomial on the segment.
    private Expansion Expand(double centre, double radius)
    {
        Expansion memory = function.Memory(new(0, centre), new(0, radius));
        double scale = new Complex(function.Damping, centre + radius).Modulus;
        for (int k = 0; k < _series.Length; k++)
        {
            Complex term = k <= memory.Order ? memory.Coefficients[k] : 0;
            Complex before = k > 0 ? memory.Coefficients[k - 1] : 0;
            _series[k] =
                -function.Damping / scale * term.Imaginary - centre / scale * term.Real - radius / scale * before.Real;
        }

        return memory;
    }

    // A root that touches the axis and goes back also ends a stationary interval.
    private void ObserveSign(int sign, double frequency, bool clearly)
    {
        if (sign == _sign && (_flat is null || !clearly))
            return;
        AddCrossing(_sign == 0 ? 0 : _flat is var (from, to) ? from / 2 + to / 2 : frequency, sign - _sign);
        (_sign, _flat) = (sign, null);
    }

    // g is monotonic here, so it has one zero at most.
    private void FollowSlope(int direction, double from, double to)
    {
        if (_sign == 0)
            ObserveSign(direction, 0, clearly: true);
        if (_sign == direction || Newton(to).Value * direction <= 0)
            return;
        double zero = from / 2 + to / 2;
        for (int i = 0; i < 60; i++)
        {
            (double value, double step) = Newton(zero);
            (from, to) = value * direction > 0 ? (from, zero) : (zero, to);
            bool inside = zero - step >= from && zero - step <= to;
            zero = inside ? zero - step : from / 2 + to / 2;
            if (inside && Math.Abs(step) <= 64 * Expansion.Epsilon * zero)
                break;
        }

        ObserveSign(direction, zero, clearly: true);
    }

    private (double Value, double Step) Newton(double frequency)
    {
        double radius = Math.Min(function.SmoothRadius(new(0, frequency)), frequency);
        Expand(frequency, radius);
        return (_series[0], _series[0] / _series[1] * radius);
    }

    // Where M itself vanishes, no factor is great enough.
    private void AddCrossing(double frequency, int change)
    {
        Expansion memory = function.Memory(new(0, frequency), 0, order: 0);
        double factor = (new Complex(-function.Damping, frequency) / memory.Value).Real;
        if (memory.Value.Modulus > (frequency == 0 ? 1 : 64) * memory.Rounding && Require.IsFinite(factor))
            Crossings.Add(new(factor == 0 ? 0 : factor, frequency, change));
    }
}
