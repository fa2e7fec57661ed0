using KernelGen.Fitting;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>Finds the steady cycles in a series, the strongest first. Each is taken out before the next is sought.</summary>
/// <param name="level">The chance of a false alarm.</param>
/// <param name="round">Chooses the period that a person would name, between two bounds in steps.</param>
/// <param name="expected">The periods of the calendar, in steps.</param>
internal sealed class CycleSearch(double level, Func<double, double, double> round, double[] expected)
{
    /// <summary>A cycle that holds less of the variance does not count.</summary>
    public const double LeastShare = 0.01;

    // Its strongest harmonic may hold only a tenth of that.
    private const double LeastShareOfALine = LeastShare / 10;

    private const int MostSearches = 4, MostPeaks = 8, MostValuesSearched = 1 << 18;

    // Many blocks measure the noise well. Only a few long ones tell a line from a narrow resonance, whose width holds several trials.
    private const int ManyBlocks = 64, FewBlocks = 8, TrialsInAResonance = 20;

    // The weather changes the size of a daily cycle, but moves its peak by less than an hour. A resonance has no such clock.
    private const double MostPhaseScatter = 1.0 / 24;

    // The strongest lines may be so high harmonics of their cycle. A day is still named beside its week.
    private const int HighestHarmonic = 12, DaysInAWeek = 7;

    // A period is known to within so many standard errors.
    private const double Errors = 3;

    private const int HarmonicsForThePeriod = 32, MostRefinements = 8;

    /// <summary>The periods in steps, and the share of the variance about a straight line that their cycles hold.</summary>
    public (double[] Periods, double Share) Find(ReadOnlySpan<double> series)
    {
        double[] values = CentredSeries.Of(series[series.IndexOfAnyExcept(double.NaN)..(series.LastIndexOfAnyExcept(double.NaN) + 1)]).Values;
        Trend.Of(values).Remove(values);
        double total = Vectors.Squares(values), left = total;
        double[] rest = values;
        (double Period, double Error)[] found = [];
        for (int search = 0; search < MostSearches && left > LeastShare * total && Strongest(rest, LeastShareOfALine * total / left) is { } line; search++)
        {
            (double Period, double Error)[] more = With(found, line, values);
            rest = CycleFit.Of(values, Array.ConvertAll(more, Named), hasSlope: true).Residuals;
            double after = Vectors.Squares(rest);
            if (left - after < LeastShare * total)
                break;
            (found, left) = (more, after);
        }

        return (Array.ConvertAll(found, Named), 1 - left / total);
    }

    // Two lines are harmonics of one cycle if small multiples of their periods agree.
    private static (double Period, double Error)[] With((double Period, double Error)[] found, (double Period, double Error) line, double[] values)
    {
        IEnumerable<(int Index, double Period)> common =
            from index in Enumerable.Range(0, found.Length)
            from multiple in Enumerable.Range(1, HighestHarmonic)
            let period = multiple * found[index].Period
            let other = Math.Round(period / line.Period)
            where other is >= 1 and <= HighestHarmonic && multiple * other != DaysInAWeek && Steadiness.FewestBlocks * period <= values.Length
                && Math.Abs(period - other * line.Period) < Errors * double.Hypot(multiple * found[index].Error, other * line.Error)
            select (index, period);
        return common.FirstOrDefault() is (int joined, > 0 and double fundamental)
            ? [.. found[..joined], Refine(values, fundamental, values.Length), .. found[(joined + 1)..]]
            : [.. found, line];
    }

    private double Named((double Period, double Error) found) =>
        round(Math.Max(2, found.Period - Errors * found.Error), Math.Max(2, found.Period + Errors * found.Error));

    // A long series is searched for slow cycles in the means of its blocks, and for fast ones in its beginning.
    private (double Period, double Error)? Strongest(double[] values, double leastShare)
    {
        int stride = (values.Length - 1) / MostValuesSearched + 1, known = values.Length - values.Count(double.NaN);
        double leastVariance = leastShare * Vectors.Squares(values) / known;
        IEnumerable<(double Period, double Variance, int Steps)> lines = Lines(values[..Math.Min(values.Length, MostValuesSearched)], 1, leastVariance);
        if (stride > 1)
            lines = lines.Concat(Lines([.. values.Chunk(stride).Select(block => block.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average())], stride, leastVariance));

        foreach ((double rough, _, int steps) in lines.OrderByDescending(line => line.Variance))
        {
            (double period, double error) = Refine(values, rough, steps);
            if (IsSteady(values, period))
                return (period, error);
        }

        // A record of few periods cannot pay for the trials of a search, but a day or a year is a single trial.
        return expected.Where(period => period >= 2 && values.Length < FewBlocks * period && Steadiness.Of(values, period, FewBlocks).PValue < level)
            .Select(period => ((double, double)?)(period, 0)).FirstOrDefault();
    }

    private IEnumerable<(double Period, double Variance, int Steps)> Lines(double[] values, int stride, double leastVariance)
    {
        // A peak is worth the test if it stands above its surroundings half as far as a significant one does.
        var ordinates = new Ordinates(values);
        bool StandsOut((double Frequency, double Power) peak) => peak.Frequency * values.Length >= Steadiness.FewestBlocks - 0.5
            && peak.Power > Math.Log(Trials(values.Length, 1 / peak.Frequency) / level) / 2
                * ordinates.Around(peak.Frequency, 2 * ordinates.Resolution, Math.Min(peak.Frequency / 2, ManyBlocks / 2 * ordinates.Resolution));

        return ordinates.Peaks(leastVariance * ordinates.Known / 2).OrderByDescending(peak => peak.Power).Where(StandsOut).Take(MostPeaks)
            .Where(peak => IsSteady(values, 1 / peak.Frequency))
            .Select(peak => (stride / peak.Frequency, 2 * peak.Power / ordinates.Known, stride * values.Length))
            .Take(2);
    }

    // Every octave gets the same share of the chance of a false alarm. A peak may lie anywhere, which is worth three trials a frequency.
    private static double Trials(int steps, double period) => 3 * steps / period * Math.Log(steps);

    private bool IsSteady(double[] values, double period) =>
        Steadiness.Of(values, period, ManyBlocks) is var fine && fine.PValue < level / Trials(values.Length, period)
        && Steadiness.Of(values, period, FewBlocks) is var coarse && coarse.PValue < level / TrialsInAResonance
        && (!fine.Wanders || coarse.PhaseScatter < MostPhaseScatter);

    // Gauss and Newton's method. A period that was found in the first steps holds for a few times as many, so the stretch grows.
    private static (double Period, double Error) Refine(double[] values, double period, int steps)
    {
        double error = 0;
        for (int left = MostRefinements; left > 0; steps = (int)Math.Min(4L * steps, values.Length))
        {
            (double change, error) = Correction(values.AsSpan(0, Math.Min(steps, values.Length)), period);
            period = Math.Max(2, period + change);
            if (steps >= values.Length)
                left = Math.Abs(change) < error / 10 ? 0 : left - 1;
        }

        return (period, error);
    }

    private static (double Change, double Error) Correction(ReadOnlySpan<double> values, double period)
    {
        CycleRegression fit = CycleFit.Of(values, [period], hasSlope: true, Math.Min((int)(period / 2 + 0.25), HarmonicsForThePeriod));
        Cycle derivative = fit.Cycles[0].Derivative;
        double[] slopes = new double[values.Length], residuals = fit.Residuals;
        new PhaseTable(period, derivative.Harmonics.Length).AddTo(slopes, derivative.Harmonics);
        double products = 0, information = 0, steps = 0, pairs = 0;
        for (int n = 0; n < values.Length; n++)
        {
            if (double.IsNaN(residuals[n]))
                continue;
            double slope = -2 * Math.PI * (n - fit.Centre) / (period * period) * slopes[n];
            (products, information) = (products + slope * residuals[n], information + slope * slope);
            if (n > 0 && !double.IsNaN(residuals[n - 1]))
                (steps, pairs) = (steps + Math.Pow(residuals[n] - residuals[n - 1], 2), pairs + 1);
        }

        // The noise is that at the fundamental, or that from step to step, in which the higher harmonics are, if it is greater.
        double noise = double.MaxNumber(Steadiness.Of(residuals, period, ManyBlocks).Noise, steps / Math.Max(1, 2 * pairs));
        double change = information > 0 ? products / information : 0, resolution = period * period / values.Length;
        return (Math.Clamp(change, -resolution / 4, resolution / 4), Math.Clamp(double.MaxNumber(Math.Sqrt(noise / information), 0), 1e-10 * period, resolution / 12));
    }
}
