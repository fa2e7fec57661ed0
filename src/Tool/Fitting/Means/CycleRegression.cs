using System.Numerics;
using System.Runtime.InteropServices;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>
/// The least-squares fit of a constant, perhaps a slope, and cycles with given numbers of harmonics, by conjugate gradients (Hestenes
/// and Stiefel, 1952). Without gaps the terms are nearly orthogonal, and a few steps do.
/// </summary>
internal sealed class CycleRegression
{
    private const int MostSteps = 200;

    // A step that gains less than this share of one value's noise ends the search. So what the gaps hide stays near zero.
    private const double LeastGain = 1e-3;

    private readonly (double Period, int Harmonics)[] _cycles;
    private readonly PhaseTable[] _tables;
    private readonly double _slopeUnit;

    // The first holds the constant and the slope, and the harmonics of each cycle follow.
    private readonly Complex[] _terms;

    /// <param name="series">NaN is a gap.</param>
    /// <param name="cycles">Their periods in steps, and how many harmonics each has.</param>
    /// <param name="hasSlope">Whether a straight line is fitted with them.</param>
    public CycleRegression(ReadOnlySpan<double> series, (double Period, int Harmonics)[] cycles, bool hasSlope)
    {
        (_cycles, _tables, Residuals) = (cycles, [.. cycles.Select(cycle => new PhaseTable(cycle.Period, cycle.Harmonics))], series.ToArray());
        IEnumerable<int> known = Enumerable.Range(0, series.Length).Where(n => !double.IsNaN(Residuals[n]));
        Centre = known.Average(n => (double)n);
        _slopeUnit = hasSlope ? 1 / Math.Sqrt(known.Average(n => (n - Centre) * (n - Centre))) : 0;
        _terms = new Complex[1 + cycles.Sum(cycle => cycle.Harmonics)];
        Solve(known.Count());
    }

    /// <summary>The series less the fit.</summary>
    public double[] Residuals { get; }

    /// <summary>The mean position of the values.</summary>
    public double Centre { get; }

    /// <summary>The line's value at the centre.</summary>
    public double Constant => _terms[0].Real;

    /// <summary>The line's change in one step.</summary>
    public double Slope => _terms[0].Imaginary * _slopeUnit;

    public Cycle[] Cycles => [.. _cycles.Select((cycle, i) => new Cycle(cycle.Period, Part(_terms, i).ToArray()))];

    private static double Norm(Complex[] terms) => Vectors.Squares(MemoryMarshal.Cast<Complex, double>(terms));

    private void Solve(int known)
    {
        double[] change = new double[Residuals.Length];
        Complex[] direction = Gradient();
        double steepness = Norm(direction);
        for (int step = 0; step < MostSteps && steepness > 0; step++)
        {
            Evaluate(direction, change);
            double length = steepness / Vectors.Squares(change);
            if (!Require.IsFinite(length))
                return;
            for (int n = 0; n < change.Length; n++)
                Residuals[n] -= length * change[n];
            for (int j = 0; j < _terms.Length; j++)
                _terms[j] += length * direction[j];
            if (length * steepness <= LeastGain * Vectors.Squares(Residuals) / known)
                return;

            Complex[] gradient = Gradient();
            double turn = Norm(gradient) / steepness;
            (direction, steepness) = ([.. gradient.Zip(direction, (down, before) => down + turn * before)], Norm(gradient));
        }
    }

    private void Evaluate(Complex[] terms, double[] curve)
    {
        for (int n = 0; n < curve.Length; n++)
            curve[n] = double.IsNaN(Residuals[n]) ? double.NaN : terms[0].Real + terms[0].Imaginary * _slopeUnit * (n - Centre);
        for (int i = 0; i < _tables.Length; i++)
            _tables[i].AddTo(curve, Part(terms, i));
    }

    private Complex[] Gradient()
    {
        Complex line = 0;
        for (int n = 0; n < Residuals.Length; n++)
            line += double.IsNaN(Residuals[n]) ? 0 : new Complex(Residuals[n], Residuals[n] * _slopeUnit * (n - Centre));
        return [line, .. _tables.SelectMany((table, i) => table.Project(Residuals).Select((sum, k) => IsShared(i, k + 1) ? 0 : sum))];
    }

    // The seventh harmonic of a week is the day. Such a harmonic is left to the shorter cycle.
    private bool IsShared(int cycle, int harmonic) => Array.Exists(_cycles, other =>
    {
        double multiple = harmonic * other.Period / _cycles[cycle].Period, nearest = Math.Round(multiple);
        return other.Period < _cycles[cycle].Period && nearest >= 1 && nearest <= other.Harmonics
            && Math.Abs(multiple - nearest) / other.Period * Residuals.Length < 0.5;
    });

    private Span<Complex> Part(Complex[] terms, int cycle) => terms.AsSpan(1 + _cycles.Take(cycle).Sum(before => before.Harmonics), _cycles[cycle].Harmonics);
}
