using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Planning;

namespace KernelGen.Channels;

/// <summary>What a search for a field came to.</summary>
/// <param name="Field">Null if none is within the tolerance.</param>
/// <param name="Error">The greatest error of a spectrum or a coherence; without a field, the least that was reached.</param>
/// <param name="Angle">Where it has that error.</param>
internal sealed record FieldMatch(CoherentField? Field, double Error, double Angle)
{
    /// <summary>The multiply-adds for one sample, in filtering and in mixing.</summary>
    public (double Filtering, double Mixing) Cost { get; init; } = (double.PositiveInfinity, 0);

    public double TotalCost => Cost.Filtering + Cost.Mixing;
}

/// <summary>
/// Finds the cheapest field for one root of the coherence. It adds poles until the fit is good on a grid, and then keeps as
/// few matrices as it can. The field is checked between the points of the grid, which is refined if it fails there.
/// </summary>
internal sealed class FieldSearch(CoherenceTarget target, CoherenceRoot root, Approximated common, double tolerance, CancellationToken cancellation)
{
    public const int MostPoles = 128;

    // Between two points of the grid the error may be a little larger than at either.
    private const double Safety = 0.95;

    // The levels of the grid and between its points may hold this many numbers, which is about 250 MB.
    private const int MostNumbers = 1 << 25, MostLevels = 2048;

    private FieldLevel[] _grid = [];
    private FieldMatch _nearest = new(null, double.PositiveInfinity, target.Lowest);
    private int _lastFailed;

    public FieldMatch Run()
    {
        double[] angles = target.FirstGrid();
        while (true)
        {
            (_grid, _lastFailed) = (Array.ConvertAll(angles, target.At), 0);
            double[] between = [.. _grid.Zip(_grid.Skip(1), (left, right) => Probe.AngleOf((left.Place + right.Place) / 2))];
            double[][] functions = root.Coefficients(_grid);

            // Delays alone make a moving average, which suits a coherence that oscillates.
            FieldForm? form = Cheapest(functions, fit => fit.BestPole(), rival: null);
            form = Cheapest(functions, _ => ZeroPhaseFit.Delay, form);
            if (form is null && _grid.Length >= 2 * MostPoles)
                return _nearest;
            if (form is not null)
            {
                CoherentField field = form.Realise(_grid, common, target.Scales);
                (double error, double angle) = target.Survey.Concat(_grid).Concat(between.Select(target.At))
                    .Select(level => (Error: form.ErrorAsRun(field, common, level), level.Angle)).OrderByDescending(check => check.Error).First();
                if (error <= tolerance)
                    return new(field, error, angle) { Cost = CostOf(form.Poles, form.Gains.Length) };
                (_nearest, between) = (new(null, error, angle), [.. between, angle]);
            }

            angles = [.. angles.Union(between).OrderBy(angle => angle)];
            if (2 * angles.Length > Math.Min(MostLevels, MostNumbers / (target.All.Length * target.All.Length)))
                return _nearest;
        }
    }

    private (double Filtering, double Mixing) CostOf(IEnumerable<Section> poles, int matrices)
    {
        double states = 2 * poles.Sum(pole => pole.Order) + 1 + common.Chain.States;
        return (matrices * (states + ChainBlock.Length) + states * (1 + states / (2 * ChainBlock.Length)), matrices * target.All.Length / (root.IsTriangular ? 2.0 : 1));
    }

    // More poles may save matrices, so the search goes on until even one matrix fewer would not pay for them.
    private FieldForm? Cheapest(double[][] functions, Func<ZeroPhaseFit, Section> nextPole, FieldForm? rival)
    {
        var fit = new ZeroPhaseFit(_grid, functions, tolerance);
        FieldForm? best = rival;
        double Total(IEnumerable<Section> poles, int matrices) => CostOf(poles, matrices) is var cost ? cost.Filtering + cost.Mixing : 0;
        bool Pays(int matrices) => best is null || Total(fit.Poles, matrices) < Total(best.Poles, best.Gains.Length);
        for (; fit.States <= Math.Min(MostPoles, _grid.Length / 2) && Pays(Math.Max(1, (best?.Gains.Length ?? 0) - 1)); fit.Add(nextPole(fit)))
        {
            cancellation.ThrowIfCancellationRequested();
            var whole = new FieldForm([.. fit.Poles], fit.Fitted, [.. root.Basis]);
            if (Fits(whole))
                best = Reduced(whole, fit.PrincipalDirections()).TakeWhile(form => Pays(form.Gains.Length)).FirstOrDefault(Fits) ?? best;
        }

        if (best is null && Errors(new([.. fit.Poles], fit.Fitted, [.. root.Basis])).OrderByDescending(check => check.Error).First() is var worst && worst.Error < _nearest.Error)
            _nearest = new(null, worst.Error, _grid[worst.Level].Angle);
        return best;
    }

    // The form with its first principal direction, then with the first two, and so on.
    private static IEnumerable<FieldForm> Reduced(FieldForm whole, double[][] directions)
    {
        FieldForm form = whole with { Gains = [], Entries = [] };
        foreach (double[] direction in directions)
            yield return form = form with { Gains = [.. form.Gains, Combine(whole.Gains, direction)], Entries = [.. form.Entries, Combine(whole.Entries, direction)] };
    }

    private static double[] Combine(double[][] vectors, double[] shares)
    {
        double[] sum = new double[vectors[0].Length];
        for (int r = 0; r < shares.Length; r++)
            Vectors.AddScaled(sum, shares[r], vectors[r]);
        return sum;
    }

    private bool Fits(FieldForm form)
    {
        foreach ((double error, int level) in Errors(form))
        {
            if (error <= Safety * tolerance)
                continue;
            _lastFailed = level;
            return false;
        }

        return true;
    }

    // Most forms fail where the last one did, so the levels are taken from there on.
    private IEnumerable<(double Error, int Level)> Errors(FieldForm form) =>
        from offset in Enumerable.Range(_lastFailed, _grid.Length)
        let level = offset % _grid.Length
        select (_grid[level].ErrorOf(Array.ConvertAll(form.Gains, gains => gains[level]), form.Entries, common.Error), level);
}
