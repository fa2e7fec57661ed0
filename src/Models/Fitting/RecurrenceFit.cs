using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>From a measured series to a recurrence: method, gaps, order, long memory and the tests of the result.</summary>
/// <param name="Model">The filter of the series less its mean: a chain if it has long memory.</param>
/// <param name="Order">The number of its taps and states.</param>
/// <param name="Whiteness">Null if there are too few values to tell.</param>
internal sealed record RecurrenceFit(LinearFilter Model, int Order, LjungBox? Whiteness)
{
    // A thirtieth of a shorter series is well within the reach of the taps.
    private const int FewestForLongMemory = 120;

    // Long memory is tried on far weaker evidence than it takes to call a fit wrong.
    private const double LevelOfDoubt = 0.3;

    // A series that is predicted to this share of its variance, such as a line or a sine, has only rounding left to fit.
    private const double LeastNoise = 1e-14;

    // The search for long memory stops once a step gains little, so two machines may end this far apart.
    private const double Repeatability = 0.05;

    public double Mean { get; init; }

    /// <summary>How many exponential states it has for long memory.</summary>
    public int States => Sections.Where(section => section.Sign > 0).Sum(section => section.Order);

    /// <summary>Its poles and zeros, if it has long memory.</summary>
    public Section[] Sections { get; init; } = [];

    /// <summary>How far another release's fit to the same series may lie from this one, if a search found it.</summary>
    public Leeway? Leeway { get; init; }

    /// <summary>Where it parts from the data. Null if it does not, or if that was not asked.</summary>
    public Misfit? Misfit { get; init; }

    /// <summary>Whether the evidence against it is so strong that any form which fits is better.</summary>
    public bool IsRefuted => Misfit is not null || Whiteness?.PValue < LjungBox.Level / 10;

    /// <summary>As <c>DiscreteModel.Fit</c>. A given order is compared at all time scales only if asked to.</summary>
    public static RecurrenceFit Of(
        ReadOnlySpan<double> series, double timeStep, int? order, FitMethod method, bool alwaysCompare = false)
    {
        Require.Positive(timeStep);
        if (method is not (FitMethod.Burg or FitMethod.YuleWalker))
            throw Require.Refuse(nameof(method), $"method must be Burg or YuleWalker, but is {(int)method}.");

        int least = Require.Between(order ?? 0, 0, TimeGrid.MaxSteps, nameof(order));
        var centred = CentredSeries.ToFit(
            series, Math.Max(least, 1) + 1, least > 1 ? FormattableString.Invariant($"order {least}") : "a fit");
        var autoregression = Autoregression.Fit(centred, order, method);
        var fit = new RecurrenceFit(autoregression.Estimate.Model(autoregression.Order), autoregression.Order, autoregression.Whiteness);
        bool mayGrow = order is null && centred.Known >= FewestForLongMemory;
        if ((mayGrow || alwaysCompare) && centred.Known > 2 * fit.Order + 1)
        {
            double level = fit.Model.Innovation * fit.Model.Innovation;
            var periodogram = new Periodogram(centred.Values, fit.Model.Coefficients(fit.Order), resolvesLines: true);
            Band[] bands = periodogram.Given(_ => level);
            double[] flat = [.. bands.Select(_ => level)];
            fit = fit with { Misfit = Misfit.Find(bands, flat) };
            if (mayGrow && level > LeastNoise * centred.Variance && (fit.IsRefuted || Misfit.Find(bands, flat, LevelOfDoubt) is not null))
                fit = LongMemory.Improve(fit, periodogram, centred, autoregression.Estimate);
        }

        double innovation = fit.Model.Innovation * centred.Unit;
        if (!Require.IsFinite(innovation) || !(innovation > 0))
            throw CentredSeries.OutOfRange();
        return fit.Model is Chain chain
            ? fit with { Model = new Chain(timeStep, innovation, chain.Poles, chain.Weights), Mean = centred.Mean, Leeway = new(Repeatability, 2 * Math.PI / series.Length) }
            : fit with { Model = Recurrence.Autoregressive(timeStep, ((Recurrence)fit.Model).Taps, innovation), Mean = centred.Mean };
    }
}
