using KernelGen.Fitting;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>Finds the steady cycles in a series, the strongest first. Each is taken out before the next is sought.</summary>
/// <param name="level">The chance of a false alarm.</param>
/// <param name="round">Chooses the period that a person would name, between two bounds in steps.</param>
internal sealed class CycleSearch(double level, Func<double, double, double> round)
{
    /// <summary>A cycle that holds less of the variance does not count. A tenth of that may be in its strongest harmonic.</summary>
    private const double LeastShare = 0.01, LeastShareOfALine = LeastShare / 10;

    private const int MostCycles = 3, MostPeaks = 8, MostValuesSearched = 1 << 18;

    // Many blocks measure the noise well. Only a few long ones tell a line from a narrow resonance, whose width holds several trials.
    private const int ManyBlocks = 64, FewBlocks = 8, TrialsInAResonance = 20;

    // The strongest line may be so high a harmonic of its cycle. The seventh is left out, so that a day is named beside its week.
    private const int HighestHarmonic = 6;

    private const int HarmonicsForThePeriod = 32, MostRefinements = 8;

    /// <summary>The periods in steps, and the share of the variance about a straight line that their cycles hold.</summary>
    public (double[] Periods, double Share) Find(ReadOnlySpan<double> series)
    {
        double[] values = CentredSeries.Of(series[series.IndexOfAnyExcept(double.NaN)..(series.LastIndexOfAnyExcept(double.NaN) + 1)]).Values;
        Trend.Of(values).Remove(values);
        double total = CycleRegression.Squares(values), left = total;
        List<double> periods = [];
        while (periods.Count < MostCycles && left > LeastShare * total && Strongest(values, LeastShareOfALine * total / left) is double period)
        {
            values = CycleFit.Of(values, [period], hasSlope: true).Residuals;
            double after = CycleRegression.Squares(values);
            if (left - after < LeastShare * total)
                break;
            periods.Add(period);
            left = after;
        }

        return ([.. periods], 1 - left / total);
    }

    // A long series is searched for slow cycles in the means of its blocks, and for fast ones in its beginning.
    private double? Strongest(double[] values, double leastShare)
    {
        int stride = (values.Length - 1) / MostValuesSearched + 1, known = values.Length - values.Count(double.NaN);
        double leastVariance = leastShare * CycleRegression.Squares(values) / known;
        IEnumerable<(double Period, double Variance, int Steps)> lines = Lines(values[..Math.Min(values.Length, MostValuesSearched)], 1, leastVariance);
        if (stride > 1)
            lines = lines.Concat(Lines([.. values.Chunk(stride).Select(block => block.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average())], stride, leastVariance));

        foreach ((double rough, _, int steps) in lines.OrderByDescending(line => line.Variance))
        {
            (double period, double error) = Refine(values, rough, steps);
            if (IsSteady(values, period, Trials(values.Length, period)))
                return round(Math.Max(2, period - 3 * error), Math.Max(2, period + 3 * error));
        }

        return null;
    }

    private IEnumerable<(double Period, double Variance, int Steps)> Lines(double[] values, int stride, double leastVariance)
    {
        // A peak is worth the test if it stands above its surroundings half as far as a significant one does.
        var ordinates = new Ordinates(values);
        bool StandsOut((double Frequency, double Power) peak) => peak.Frequency * values.Length >= Steadiness.FewestBlocks - 0.5
            && peak.Power > Math.Log(Trials(values.Length, 1 / peak.Frequency) / level) / 2
                * ordinates.Around(peak.Frequency, 2 * ordinates.Resolution, Math.Min(peak.Frequency / 2, ManyBlocks / 2 * ordinates.Resolution));

        return ordinates.Peaks(leastVariance * ordinates.Known / 2).OrderByDescending(peak => peak.Power).Where(StandsOut).Take(MostPeaks)
            .Where(peak => IsSteady(values, 1 / peak.Frequency, Trials(values.Length, 1 / peak.Frequency)))
            .Select(peak => (stride * Fundamental(values, 1 / peak.Frequency), 2 * peak.Power / ordinates.Known, stride * values.Length))
            .Take(2);
    }

    private double Fundamental(double[] values, double period) =>
        period * Enumerable.Range(1, HighestHarmonic).Last(multiple => multiple == 1 || IsSteady(values, multiple * period, HighestHarmonic));

    // Every octave gets the same share of the chance of a false alarm. A peak may lie anywhere, which is worth three trials a frequency.
    private static double Trials(int steps, double period) => 3 * steps / period * Math.Log(steps);

    private bool IsSteady(double[] values, double period, double trials) =>
        Steadiness.Of(values, period, ManyBlocks).PValue < level / trials && Steadiness.Of(values, period, FewBlocks).PValue < level / TrialsInAResonance;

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
        int harmonics = Math.Min(Math.Min((int)(period / 2 + 0.25), HarmonicsForThePeriod), CycleFit.Most(values.Length - values.Count(double.NaN)));
        var fit = new CycleRegression(values, [(period, harmonics)], hasSlope: true);
        double[] slopes = new double[values.Length], residuals = fit.Residuals;
        new PhaseTable(period, harmonics).AddTo(slopes, fit.Cycles[0].Derivative.Harmonics);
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
