using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Discrete;

namespace KernelGen.Channels;

/// <summary>
/// Fits real functions of the frequency by least squares, all with the same poles. Each is a constant plus a sum of Re(z·φ_k),
/// where φ_k are the states of a chain. Such a filter has no phase, so mixing several of them adds no false delay between channels.
/// </summary>
/// <remarks>A stage at the end of a chain leaves the earlier states as they are, so poles can be added one after another.</remarks>
internal sealed class ZeroPhaseFit
{
    /// <summary>The pole at z = 0, which is a plain delay.</summary>
    public static readonly Section Delay = new(-1, 1);

    // Real poles are tried at these steps of Probe.Place, and this far beyond the band.
    private const double PoleStep = 0.5, PoleMargin = 2;

    // A column that keeps less of its squared length adds nothing to the earlier ones on this grid.
    private const double Dependent = 1e-16;

    private readonly FieldLevel[] _levels;
    private readonly double[] _weights;
    private readonly double[][] _targets, _residuals;
    private readonly Complex[] _gaps;
    private readonly List<double[]> _columns = [];

    // What the last stage passes on, at each level.
    private Complex[] _passed;

    /// <param name="levels">The grid, in rising order.</param>
    /// <param name="functions">The value of each function at each level.</param>
    /// <param name="tolerance">That of the field.</param>
    public ZeroPhaseFit(FieldLevel[] levels, double[][] functions, double tolerance)
    {
        _levels = levels;
        _weights = Array.ConvertAll(levels, level => tolerance / (tolerance + level.Slack) / level.Amplitudes.Min());
        _targets = Array.ConvertAll(functions, function => function.Zip(_weights, (value, weight) => value * weight).ToArray());
        _residuals = Array.ConvertAll(_targets, target => target.ToArray());
        _gaps = Array.ConvertAll(levels, level => Transfer.OneMinusExp(new(0, level.Angle)));
        _passed = Array.ConvertAll(levels, _ => Complex.One);
        Take(Orthonormal([[.. _weights]]));
    }

    public List<Section> Poles { get; } = [];

    public int States => Poles.Sum(pole => pole.Order);

    /// <summary>The value of each fitted function at each level.</summary>
    public double[][] Fitted => [.. _targets.Select((target, r) => target.Select((value, g) => (value - _residuals[r][g]) / _weights[g]).ToArray())];

    public void Add(Section pole)
    {
        (double[][] columns, _passed) = Columns(pole);
        Take(columns);
        Poles.Add(pole);
    }

    /// <summary>The pole or pair that gains most for each state: a real one anywhere, or a resonance where the error is greatest.</summary>
    public Section BestPole()
    {
        double[] errors = [.. _levels.Select((_, g) => _residuals.Sum(residual => residual[g] * residual[g]))];
        int worst = Array.IndexOf(errors, errors.Max());
        double lowest = Array.Find(_levels, level => level.Slack == 0)!.Place - PoleMargin, highest = Probe.PlaceOf(Probe.Highest) + PoleMargin;
        List<Section> candidates = [];
        for (double place = PoleStep * Math.Ceiling(lowest / PoleStep); place <= highest; place += PoleStep)
            candidates.Add(new(-1, Portable.Exp(place)));

        // A resonance that is narrower than the grid could do anything between its points.
        double spacing = (_levels[Math.Min(worst + 1, errors.Length - 1)].Place - _levels[Math.Max(worst - 1, 0)].Place) / 2;
        for (double damping = 0.8; damping > spacing; damping /= 2)
            candidates.Add(new(-1, Portable.Exp(_levels[worst].Place), damping));
        return candidates.OrderByDescending(pole => Columns(pole).Columns.Sum(Explained) / pole.Order).First();

        double Explained(double[] column) => _residuals.Select(residual => Vectors.Dot(residual, column)).Sum(share => share * share);
    }

    /// <summary>The orthonormal combinations of the functions, from the one that holds most of the fit to the one that holds least.</summary>
    public double[][] PrincipalDirections()
    {
        double[][] shares = Array.ConvertAll(_targets, target => _columns.Select(column => Vectors.Dot(column, target)).ToArray());
        return [.. Enumerable.Reverse(Eigensystem.Of(Matrices.Of(shares.Length, shares.Length, (r, s) => Vectors.Dot(shares[r], shares[s]))).Vectors)];
    }

    private (double[][] Columns, Complex[] Passed) Columns(Section pole)
    {
        Stage<double> stage = Stage.Rounded(Stage.Exact(pole));
        double[][] columns = [.. Enumerable.Range(0, pole.Order).Select(_ => new double[_levels.Length])];
        Complex[] passed = [.. _passed], states = new Complex[pole.Order];
        for (int g = 0; g < _levels.Length; g++)
        {
            passed[g] = Stage.Respond(stage, _gaps[g], passed[g], states);
            for (int k = 0; k < states.Length; k++)
                columns[k][g] = _weights[g] * ((1 - _gaps[g]) * states[k]).Real;
        }

        return (Orthonormal(columns), passed);
    }

    private double[][] Orthonormal(double[][] columns)
    {
        List<double[]> kept = [];
        foreach (double[] column in columns)
        {
            double before = Vectors.Dot(column, column);
            Vectors.TakeOut(column, [.. _columns, .. kept]);
            if (Vectors.Dot(column, column) is var square && square > Dependent * before)
                kept.Add(Array.ConvertAll(column, entry => entry / Math.Sqrt(square)));
        }

        return [.. kept];
    }

    private void Take(double[][] columns)
    {
        foreach (double[] column in columns)
        {
            foreach (double[] residual in _residuals)
                Vectors.AddScaled(residual, -Vectors.Dot(residual, column), column);
            _columns.Add(column);
        }
    }
}
