using KernelGen.Discrete;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>
/// Mends an autoregression that parts from the data at some time scale. Its criterion asks only how well the next value is
/// predicted, and that hardly depends on what is slow.
/// </summary>
internal static class LongMemory
{
    private const int MostResiduals = 100_000, FewestResiduals = 5000;

    /// <summary>The best of a few orders with a <see cref="Cascade"/> behind them, or the plain fit if none is better.</summary>
    public static RecurrenceFit Improve(RecurrenceFit plain, Periodogram residuals, CentredSeries series, Estimate estimate)
    {
        // A high order may only be imitating long memory, so low ones come first. They must predict about as well.
        double mostInnovation = plain.Model.Innovation * Math.Sqrt(1.01 + 3.0 * plain.Order / series.Known);

        // A fit that is doubted but not refuted gives way only to one with fewer parameters. A state has two.
        int mostParameters = plain.IsRefuted ? int.MaxValue : plain.Order - 1;
        RecurrenceFit best = plain;
        foreach (int order in ((int[])[0, 2, 16]).Where(order => order < plain.Order).Append(plain.Order))
        {
            if (order + 2 > mostParameters || Fit(series, estimate, order, residuals, plain.Order) is not { } fit)
                continue;
            bool passes = fit.Misfit is null && !(fit.Whiteness?.PValue < LjungBox.Level);
            bool predicts = order == plain.Order || fit.Model.Innovation <= mostInnovation;

            // Near a steady cycle states predict a little worse than many taps, but the taps leave some of the cycle behind.
            if (order + 2 * fit.Model.TailStates > mostParameters || !(predicts || (passes && plain.Whiteness?.PValue < LjungBox.Level)))
                continue;
            if (passes)
                return fit;
            if ((fit.Misfit?.Deviance ?? 0) < (best.Misfit?.Deviance ?? 0))
                best = fit;
        }

        return best;
    }

    private static RecurrenceFit? Fit(CentredSeries series, Estimate estimate, int order, Periodogram plain, int plainOrder)
    {
        double[] coefficients = estimate.Model(order).Coefficients(order);
        double variance = series.Variance;
        var search = new CascadeSearch(series.Values.Length, coefficients);
        Periodogram periodogram = order == plainOrder ? plain : new(series.Values, coefficients, resolvesLines: true, sibling: plain);
        (Cascade cascade, Band[] bands) = periodogram
            .Fit(bands => search.Run(bands, variance), (cascade, bands) => Cascade.SpectrumOver(bands)(cascade));
        Recurrence model = cascade.After(coefficients);
        if (model.Tails.Length == 0 || !model.IsFinite || StepDown.Solve(model, CancellationToken.None) is not { } lattice)
            return null;
        if (!Conditioning.IsSound(model, lattice))
            return null;

        cascade = cascade with { Level = variance / lattice.Deviation / lattice.Deviation };
        model = model.WithInnovation(Math.Sqrt(cascade.Level));

        // The exact residuals cost the square of the number of unknowns, so a long series is tested on its beginning.
        double unknowns = 1 + model.TailStates + order * (1 - (double)series.Known / series.Values.Length);
        int tested = (int)Math.Max(FewestResiduals, Math.Min(MostResiduals, 2e7 / (order + 8 * unknowns * unknowns)));
        double[] residuals = Likelihood.Of(model, lattice, [.. series.Values.Take(tested)]).Errors;
        return new(model, model.Order + model.TailStates, LjungBox.OfResiduals(residuals, estimate.Bounded(order)))
        {
            Misfit = Misfit.Find(bands, Cascade.SpectrumOver(bands)(cascade)),
        };
    }
}
