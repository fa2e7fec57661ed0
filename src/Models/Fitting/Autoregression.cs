namespace KernelGen.Fitting;

/// <summary>The plain autoregression of a series, with or without gaps.</summary>
/// <param name="Estimate">It holds at least the orders up to the chosen one.</param>
/// <param name="Order">The order that was given or chosen.</param>
/// <param name="Whiteness">Null if there are too few values to tell.</param>
internal sealed record Autoregression(Estimate Estimate, int Order, LjungBox? Whiteness)
{
    public static Autoregression Fit(CentredSeries series, int? order, FitMethod method)
    {
        Func<double[], int, Estimate> estimator = method == FitMethod.Burg ? Burg.Fit : YuleWalker.Fit;
        int highest = Math.Min(series.Known / 2, Math.Min((int)(2 * Math.Sqrt(series.Known)), 512));
        if (series.Values.Length == series.Known || order == 0)
            return Direct(order ?? highest);

        double[] filled = [.. series.Values];
        highest = Math.Max(highest, order ?? 0);
        var sampler = new GapSampler(filled, leastBreak: highest);
        int longest = LongestLag(series.Values, sampler, order ?? 0, highest);
        if (sampler.Count == 0)
            return Direct(order ?? longest);

        var em = new StochasticEm(filled, sampler, order, longest);
        Estimate estimate = em.Average(method);
        int chosen = order ?? estimate.BestOrder(series.Known, sampler.MeasuredShare);

        // At an order that the data show to be too low, the gaps would pull the likelihood away from the fit to a whole series.
        if (method == FitMethod.Burg && (order is null || order == em.Order))
            estimate = ExactFit.Refine(series, estimate, chosen) ?? estimate;

        // Filled from the model under test, the series is one of that model's if the model is right.
        sampler.Draw(estimate.Bounded(chosen), estimate.Variance);
        return new(estimate, chosen, LjungBox.OfSeries(filled, estimator(filled, chosen).Bounded(chosen)));

        Autoregression Direct(int most)
        {
            Estimate direct = estimator(series.Values, most);
            int best = order ?? direct.BestOrder(series.Known);
            return new(direct, best, LjungBox.OfSeries(series.Values, direct.Bounded(best)));
        }
    }

    // Nothing is known of a lag that no pair of values spans.
    private static int LongestLag(double[] series, GapSampler sampler, int least, int most)
    {
        int unseen = Array.IndexOf(LagSums.Pairs(series, most), 0);
        int longest = Math.Min(unseen < 0 ? most : unseen - 1, sampler.Longest - 1);
        return longest >= Math.Max(least, 1) ? longest : throw Require.Refuse(
            nameof(series),
            $"The series has too many gaps: no stretch of it has two values at lag {longest + 1}. Use {(longest > 0 ? "a lower order, or " : "")}a longer time step.");
    }
}
