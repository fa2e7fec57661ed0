namespace KernelGen.Approximation;

/// <summary>An approximation, its greatest relative error, and the angle at which it has that.</summary>
internal sealed record Match(Approximant Model, double Error, double Angle);

/// <summary>
/// Finds an approximation with few states: it adds a term where the error is greatest, fits all parameters by least
/// squares, and once it is near, levels the error with rising powers. It counts steps and not time, so every machine
/// takes the same way.
/// </summary>
internal sealed class GreedySearch
{
    public const int MostStates = 64;

    // Between two probes the error may be a little larger than at either.
    private const double Safety = 0.95;

    // Levelling seldom takes the greatest error below a third.
    private const double MostLevelling = 3;

    private const int MostFitted = 600, MostAdded = 16;

    // Where the flanks of a resonance are checked, in half-widths.
    private static readonly double[] Flanks = [0.3, 0.6, 1, 1.5, 2.2, 3.3, 5, 8];

    private readonly Func<double, Probe> _target;
    private readonly CancellationToken _cancellation;
    private readonly double _unit;
    private readonly Probe[] _scan, _checked, _first;

    /// <param name="target">The probe at an angle.</param>
    /// <param name="angles">Where to look at it first.</param>
    /// <param name="unit">The <see cref="Unit"/> of the tolerance.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public GreedySearch(Func<double, Probe> target, double[] angles, double unit, CancellationToken cancellation)
    {
        (_target, _unit, _cancellation) = (target, unit, cancellation);
        double bend = Math.Max(unit / 50, 1e-5), spacing = -0.5 / Portable.Log10(unit);
        _scan = FrequencyScan.Lay(target, angles, bend);
        _checked = FrequencyScan.Thin(_scan, bend, 0.4 * Math.Sqrt(unit));
        for (bend = 0.02; _first is null || _first.Length > MostFitted && bend < 100; bend *= 2)
            _first = FrequencyScan.Thin(_checked, bend, spacing);
    }

    public Probe[] Probes => _checked;

    /// <summary>Whether the target is too rough for the scan, as rounding noise is.</summary>
    public bool IsRough => _scan.Length >= FrequencyScan.MostProbes;

    /// <summary>
    /// The power of ten, up to 0.01, that a tolerance begins with. The search takes the same way for all tolerances of
    /// one unit, so the error that a failed search reached is a tolerance that works.
    /// </summary>
    public static double Unit(double tolerance) =>
        Portable.Pow(10, Math.Max(-9, Math.Min(Math.Floor(Portable.Log10(tolerance) + 1e-9), -2)));

    /// <summary>The least tolerance that a match is taken for.</summary>
    public static double Needs(Match match) => match.Error / Safety;

    /// <summary>The first approximation within the tolerance, or else the best.</summary>
    public Match Run(Approximant start, double tolerance)
    {
        Probe[] fitted = _first;
        (Match Match, Probe[] Fitted)? best = null;
        for (Approximant? model = start; model is not null; model = Extend(model, fitted))
        {
            Match match = Fit(model, ref fitted, power: 2, steps: 30);
            model = match.Model;
            if (best is null || match.Error < best.Value.Match.Error)
                best = (match, fitted);
            if (Needs(match) <= MostLevelling * tolerance && Level(match, fitted) is var level && Needs(level) <= tolerance)
                return level;
        }

        Match last = Level(best!.Value.Match, best.Value.Fitted);
        return last with { Error = Math.Max(last.Error, best.Value.Match.Error / MostLevelling) };
    }

    /// <summary>The greatest error beyond the slack, at all probes of the scan and across the model's own resonances.</summary>
    public Match Check(Approximant model, Func<Probe[], double[]> errors)
    {
        Probe[] probes = ProbesFor(model, closely: true);
        return Worst(model, probes, Excess(probes, errors(probes)));
    }

    private static Match Worst(Approximant model, Probe[] probes, double[] excess) =>
        new(model, Portable.Exp(Math.Max(excess.Max(), model.PowerError)) - 1, probes[Array.IndexOf(excess, excess.Max())].Angle);

    private static double[] Excess(Probe[] probes, double[] errors) =>
        [.. errors.Select((error, i) => double.IsNaN(error) ? double.PositiveInfinity : Math.Abs(error) - probes[i].Slack)];

    private Probe[] ProbesFor(Approximant model, bool closely)
    {
        double[] offsets = closely ? [0, .. Flanks, .. Flanks.Select(flank => -flank)] : [0];
        IEnumerable<double> angles = model.Resonances.SelectMany(resonance => offsets.Select(offset => resonance.Angle + offset * resonance.Width));
        return [.. (closely ? _scan : _checked).Concat(angles.Where(angle => angle is > 0 and < Math.PI).Select(_target)).OrderBy(probe => probe.Angle)];
    }

    // Of the extensions, the one that gains most for each state; null if none is allowed.
    private Approximant? Extend(Approximant model, Probe[] fitted)
    {
        var squares = new LeastPth(fitted, _unit, 2, _cancellation);
        double norm = squares.Cost(model);
        return model.Extensions(fitted, _unit).Where(larger => larger.States <= MostStates)
            .Select(larger => squares.Minimize(larger, model.States < MostStates / 2 ? 12 : 5))
            .OrderBy(larger => Portable.Log(squares.Cost(larger) / norm) / (larger.States - model.States))
            .FirstOrDefault();
    }

    private Match Level(Match match, Probe[] fitted)
    {
        Match best = Check(match.Model, match.Model.Errors);
        foreach (int power in (int[])[4, 8, 16, 32, 32])
        {
            match = Fit(match.Model, ref fitted, power, steps: 12);
            best = match.Error < best.Error ? match : best;
        }

        return best;
    }

    // The fit sees few probes. Those of the others at which it does worse join them, as in Remez's exchange.
    // Only a model that is being levelled can be the result, so only that is looked at closely.
    private Match Fit(Approximant model, ref Probe[] fitted, int power, int steps)
    {
        model = new LeastPth(fitted, _unit, power, _cancellation).Minimize(model, model.States < MostStates / 2 ? steps : 5);
        double seen = Excess(fitted, model.Errors(fitted)).Max();
        Probe[] probes = ProbesFor(model, closely: power > 2);
        double[] excess = Excess(probes, model.Errors(probes));
        IEnumerable<Probe> missed = Enumerable.Range(1, probes.Length - 2)
            .Where(i => excess[i] > Math.Max(1.02 * seen, 0) && excess[i] >= Math.Max(excess[i - 1], excess[i + 1]))
            .OrderByDescending(i => excess[i]).Take(MostAdded).Select(i => probes[i]);
        fitted = [.. fitted.Concat(missed).OrderBy(probe => probe.Angle)];
        return Worst(model, probes, excess);
    }
}
