using KernelGen.Discrete;

namespace KernelGen.Fitting;

/// <summary>From a measured series to a model: checks, gaps, method, order and the test of the residuals.</summary>
internal static class Fitter
{
    public static (Recurrence Model, double Mean, int Order, double PValue) Fit(
        ReadOnlySpan<double> series, double timeStep, int? order, FitMethod method)
    {
        Require.Positive(timeStep);
        if (method is not (FitMethod.Burg or FitMethod.YuleWalker))
            throw Require.Refuse(nameof(method), $"method must be Burg or YuleWalker, but is {(int)method}.");

        int least = Require.Between(order ?? 0, 0, TimeGrid.MaxSteps, nameof(order));
        var centred = CentredSeries.Of(series);
        if (centred.Known <= Math.Max(least, 1))
        {
            string what = least > 1 ? FormattableString.Invariant($"order {least}") : "a fit";
            throw Require.Refuse(
                nameof(series),
                $"The series is too short: {what} needs at least {Math.Max(least, 1) + 1} values, but it has {centred.Known}.");
        }

        if (centred.IsConstant)
            throw Require.Refuse(nameof(series), $"The series is constant ({centred.Mean}), so it has no noise to fit.");

        double[] values = Trimmed(centred.Values);
        int most = order ?? HighestOrder(centred.Known);
        List<Estimate> estimates;
        double measured = 1;
        if (values.Length > centred.Known && order != 0)
            (estimates, measured) = AcrossGaps(values, least, Math.Max(least, HighestOrder(centred.Known)), method);
        else
            estimates = [Estimator(method)(values, most)];

        var estimate = Estimate.Mean(estimates);
        int chosen = order ?? estimate.BestOrder(measured);
        Recurrence model = estimate.Model(chosen, timeStep, centred.Unit);
        if (!Require.IsFinite(model.Innovation) || model.Innovation == 0)
            throw Require.Refuse(nameof(series), $"The noise of the series is beyond the range of a double. Change its unit.");

        // The gaps still hold the values drawn last, so the residuals are taken from the fit to those values.
        Recurrence last = estimates.Count == 1 ? model : estimates[estimates.Count - 1].Model(chosen, timeStep, 1);
        return (model, centred.Mean, chosen, LjungBox.PValue(values, last.Coefficients(chosen)));
    }

    /// <summary>The highest order that is tried when none is given.</summary>
    public static int HighestOrder(int count) => Math.Min(count / 2, Math.Min((int)(2 * Math.Sqrt(count)), 512));

    private static Func<double[], int, Estimate> Estimator(FitMethod method) =>
        method == FitMethod.Burg ? Burg.Fit : YuleWalker.Fit;

    private static (List<Estimate> Estimates, double MeasuredShare) AcrossGaps(
        double[] series, int least, int most, FitMethod method)
    {
        // Nothing is known of a lag that no pair of values spans.
        var sampler = new GapSampler(series, leastBreak: most);
        int unseen = Array.IndexOf(LagSums.Pairs(series, most), 0);
        int reach = Math.Min(unseen < 0 ? most : unseen - 1, sampler.Longest - 1);
        if (reach < Math.Max(least, 1))
        {
            throw Require.Refuse(
                nameof(series),
                $"The series has too many gaps: no stretch of it has two values at lag {reach + 1}. Use a lower order, or a longer time step.");
        }

        return sampler.Count == 0
            ? ([Estimator(method)(series, reach)], 1)
            : (StochasticEm.Fit(series, sampler, least, reach, method), sampler.MeasuredShare);
    }

    private static double[] Trimmed(double[] values)
    {
        int first = Array.FindIndex(values, Require.IsFinite);
        int count = Array.FindLastIndex(values, Require.IsFinite) + 1 - first;
        return count == values.Length ? values : values.AsSpan(first, count).ToArray();
    }
}
