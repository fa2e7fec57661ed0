using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Filtering;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>
/// Mends an autoregression that parts from the data at some time scale. Its criterion asks only how well the next value is
/// predicted, and that hardly depends on what is slow.
/// </summary>
internal static class LongMemory
{
    private const int MostResiduals = 100_000, FewestResiduals = 5000;

    // A hundredth of the least difference in power that counts as a misfit.
    private const double MostRootError = 1e-3;

    // The multiply-adds that the test of the residuals may take, which is about a fiftieth of a second.
    private const double MostWork = 2e7;

    // A lower order may have a prediction variance that is 1% greater, plus three times the share by which a fit of the
    // higher order flatters itself, which is order/n.
    private const double PredictionLoss = 1.01, OverfitMargin = 3;

    // No taps, those of one resonance, and those of a few.
    private static readonly int[] LowOrders = [0, 2, 16];

    /// <summary>The best of a few orders with a <see cref="Cascade"/> behind them, or the plain fit if none is better.</summary>
    public static RecurrenceFit Improve(RecurrenceFit plain, Periodogram residuals, CentredSeries series, Estimate estimate)
    {
        // A high order may only be imitating long memory, so low ones come first. They must predict about as well.
        double mostInnovation = plain.Model.Innovation * Math.Sqrt(PredictionLoss + OverfitMargin * plain.Order / series.Known);

        // A fit that is doubted but not refuted gives way only to one with fewer parameters. A state has two.
        int mostParameters = plain.IsRefuted ? int.MaxValue : plain.Order - 1;
        RecurrenceFit best = plain;
        foreach (int order in LowOrders.Where(order => order < plain.Order).Append(plain.Order))
        {
            if (order + 2 > mostParameters || Fit(series, estimate, order, residuals, plain.Order) is not { } fit)
                continue;
            bool passes = fit.Misfit is null && !(fit.Whiteness?.PValue < LjungBox.Level);
            bool predicts = order == plain.Order || fit.Model.Innovation <= mostInnovation;

            // Near a steady cycle states predict a little worse than many taps, but the taps leave some of the cycle behind.
            if (order + 2 * fit.States > mostParameters || !(predicts || (passes && plain.Whiteness?.PValue < LjungBox.Level)))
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
        if (PolesOf(coefficients) is not { } poles)
            return null;
        var search = new CascadeSearch(series.Values.Length, coefficients, poles);
        Periodogram periodogram = order == plainOrder ? plain : new(series.Values, coefficients, resolvesLines: true, sibling: plain);
        (Cascade cascade, Band[] bands) = periodogram
            .Fit(bands => search.Run(bands, variance), (cascade, bands) => CascadeSpectrum.Over(bands)(cascade));
        int states = cascade.Sections.Where(section => section.Sign > 0).Sum(section => section.Order);
        if (states == 0)
            return null;

        Chain chain = search.Whole(cascade);
        cascade = cascade with { Innovation = Math.Sqrt(variance) / chain.Deviation };

        // The exact residuals cost the square of the number of unknowns, so a long series is tested on its beginning.
        double unknowns = 1 + states + order * (1 - (double)series.Known / series.Values.Length);
        int tested = (int)Math.Max(FewestResiduals, Math.Min(MostResiduals, MostWork / (order + 8 * unknowns * unknowns)));
        double[] residuals = Likelihood.Of(new ChainForm(chain, [.. series.Values.Take(tested)])).Errors;
        return new(chain.WithInnovation(cascade.Innovation), Math.Max(1, order) + states, LjungBox.OfResiduals(residuals, estimate.Bounded(order)))
        {
            Sections = [.. poles, .. cascade.Sections],
            Misfit = Misfit.Find(bands, CascadeSpectrum.Over(bands)(cascade)),
        };
    }

    // Null if rounding puts one outside the unit circle, or moves them so far that they have another spectrum.
    private static Section[]? PolesOf(double[] coefficients)
    {
        if (RecurrenceRoots.Factors(coefficients) is not { } roots || roots.Any(root => !(root.Modulus < 1)))
            return null;
        Section[] poles = [.. roots.Select(root => Section.OfGap(-1, 1 - root))];
        Chain chain = new Cascade(1, poles).ToChain(timeStep: 1);
        return poles.All(pole => (chain.InverseAt(new(0, pole.Angle)) / Transfer.At(coefficients, new(0, pole.Angle)) - 1).Modulus < MostRootError) ? poles : null;
    }
}
