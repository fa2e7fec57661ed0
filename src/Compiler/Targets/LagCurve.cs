namespace KernelGen.Compiler;

/// <summary>
/// A correlation or a kernel over the lag in steps, uncut. Its transform at 2π/Depth depends on lags beyond the depth,
/// so where the curve ends while it is fading, it goes on as the power law that has its last value and slope.
/// </summary>
internal sealed class LagCurve
{
    /// <summary>A transform reaches this many depths.</summary>
    public const int Depths = 16;

    private const int LastPoints = 8;

    // The first cell is halved towards lag 0 so often, because a kernel may be singular there.
    private const int Halvings = 60;

    private static readonly double Least = Portable.Pow(2, -Halvings);
    private static readonly GaussRule Rule = new(3);

    private readonly Func<double, double> _known;
    private readonly double[] _rows;
    private readonly double _end, _last, _exponent;

    /// <param name="known">The curve up to its end.</param>
    /// <param name="end">A lag.</param>
    /// <param name="rows">The rising lags of a table's rows, or none for a function.</param>
    /// <param name="endsAtZero">Whether it is zero after its end in any case.</param>
    public LagCurve(Func<double, double> known, double end, double[] rows, bool endsAtZero = false)
    {
        (_known, _end, _rows) = (known, end, rows);
        double[] values = [.. Enumerable.Range(0, LastPoints + 1).Select(i => known(end * (1 - 0.5 * i / LastPoints)))];
        if (!endsAtZero && end > 0 && values.Skip(1).Select((earlier, i) => values[i] / earlier).All(ratio => ratio is > 0 and <= 1))
        {
            // The slope is that between two rows, because the straight line from one to the next is not the curve.
            double before = rows.Length > 2 ? rows.LastOrDefault(row => row <= 0.95 * end) : 0;
            before = before > 0 ? before : 0.95 * end;
            double exponent = Portable.Log(values[0] / known(before)) / Portable.Log(end / before);
            (_last, _exponent) = exponent < 0 || exponent == 0 && rows.Length == 0 ? (values[0], exponent) : (0, 0);
        }
    }

    /// <summary>Whether it goes on as a power law after its end.</summary>
    public bool Continues => _last != 0;

    public static LagCurve Of(Curve table, double timeStep, bool endsAtZero) => new(
        lag => table.At(lag * timeStep), table.End / timeStep * (1 + 1e-13), [.. table.Abscissas.Select(time => time / timeStep)], endsAtZero);

    public double At(double lag) => lag <= _end ? _known(lag) : _last == 0 ? 0 : _last * Portable.Pow(lag / _end, _exponent);

    /// <summary>The integral of the curve under the hat that rises from the lag before to this one, and falls to the next.</summary>
    /// <exception cref="ArgumentException">It diverges at lag 0.</exception>
    public double UnderHat(double lag)
    {
        List<double> edges = [Math.Max(lag - 1, Least), Math.Max(lag, Least), lag + 1, Math.Max(lag, Math.Min(_end, lag + 1))];
        if (_end > lag - 1 && _end < lag)
            edges.Add(_end);
        for (int i = FirstFrom(lag - 1); i < _rows.Length && _rows[i] < lag + 1; i++)
            edges.Add(_rows[i]);
        if (lag <= 1)
            edges.AddRange(Enumerable.Range(1, Halvings).Select(i => Portable.Pow(2, -i)));
        edges.Sort();

        double sum = lag == 0 ? BelowLeast() : 0;
        for (int i = 1; i < edges.Count; i++)
        {
            double half = (edges[i] - edges[i - 1]) / 2;
            for (int k = 0; k < Rule.Nodes.Length && half > 0; k++)
            {
                // The hat is measured from its own lag, so that it keeps its digits at a distant one.
                double offset = edges[i - 1] - lag + half * (1 + Rule.Nodes[k]);
                sum += half * Rule.Weights[k] * (1 - Math.Abs(offset)) * At(edges[i - 1] + half * (1 + Rule.Nodes[k]));
            }
        }

        return sum;
    }

    /// <summary>The shortest distance between two rows that lie between these lags. Detail can be that fine.</summary>
    public double Finest(double from, double to)
    {
        double finest = double.PositiveInfinity;
        for (int i = FirstFrom(from) + 1; i < _rows.Length && _rows[i] <= to; i++)
            finest = Math.Min(finest, _rows[i] - _rows[i - 1]);
        return finest;
    }

    // So near to lag 0, any curve is a power law.
    private double BelowLeast()
    {
        double value = At(Least), exponent = Portable.Log2(At(2 * Least) / value);
        return !Require.IsFinite(exponent) ? 0 : exponent > 1e-6 - 1 ? value * Least / (1 + exponent) : throw Require.Refuse(
            "curve", $"The kernel grows as t^{exponent:G3} towards t = 0, so its integral does not converge. Shift it, as in (t + t₀)^{exponent:G3}.");
    }

    private int FirstFrom(double lag) => Array.BinarySearch(_rows, lag) is var index && index < 0 ? ~index : index;
}
