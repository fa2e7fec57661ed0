namespace KernelGen.Approximation;

/// <summary>
/// A correlation or a kernel over the lag in steps, uncut. Its transform at 2π/Depth depends on lags beyond the depth,
/// so where the curve ends while it is fading, it goes on as the power law that has its last value and slope.
/// </summary>
internal sealed class LagCurve
{
    /// <summary>A transform reaches this many depths.</summary>
    public const int Depths = 16;

    private const int LastPoints = 8;

    private readonly Func<double, double> _known;
    private readonly double[] _rows;
    private readonly double _end, _last, _exponent;

    /// <param name="known">The curve up to its end.</param>
    /// <param name="end">A lag.</param>
    /// <param name="rows">The rising lags of a table's rows, or none for a function.</param>
    public LagCurve(Func<double, double> known, double end, double[] rows)
    {
        (_known, _end, _rows) = (known, end, rows);
        double[] values = [.. Enumerable.Range(0, LastPoints + 1).Select(i => known(end * (1 - 0.5 * i / LastPoints)))];
        if (end > 0 && values.Skip(1).Select((earlier, i) => values[i] / earlier).All(ratio => ratio is > 0 and <= 1))
        {
            // The slope is that between two rows, because the straight line from one to the next is not the curve.
            double before = rows.Length > 2 ? rows.LastOrDefault(row => row <= 0.95 * end) : 0;
            before = before > 0 ? before : 0.95 * end;
            double exponent = Math.Log(values[0] / known(before)) / Math.Log(end / before);
            (_last, _exponent) = exponent <= 0 ? (values[0], exponent) : (0, 0);
        }
    }

    public static LagCurve Of(Curve table, double timeStep) =>
        new(lag => table.At(lag * timeStep), table.End / timeStep * (1 + 1e-13), [.. table.Abscissas.Select(time => time / timeStep)]);

    public double At(double lag) => lag <= _end ? _known(lag) : _last == 0 ? 0 : _last * Math.Pow(lag / _end, _exponent);

    /// <summary>The shortest distance between two rows that lie between these lags. Detail can be that fine.</summary>
    public double Finest(double from, double to)
    {
        double finest = double.PositiveInfinity;
        int first = Array.BinarySearch(_rows, from);
        for (int i = (first < 0 ? ~first : first) + 1; i < _rows.Length && _rows[i] <= to; i++)
            finest = Math.Min(finest, _rows[i] - _rows[i - 1]);
        return finest;
    }
}
