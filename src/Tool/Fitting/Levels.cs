using MathNet.Numerics.Distributions;

namespace KernelGen.Tool.Fitting;

/// <summary>
/// Values that rest on levels. Tests of skewness and kurtosis miss that in a slow series, because it has few independent values. But
/// no path of a Gaussian process looks like this, however slow it is.
/// </summary>
internal static class Levels
{
    private const string UnderNoise = "under their noise, the values jump between levels";

    // Kurtosis − skewness² is 1 for two levels and more for all else (Pearson, 1916). It is 3 for a Gaussian, and 1.5 for a sine,
    // which is the nearest that a Gaussian path comes to two levels. So the limit lies a little below that.
    private const double MostPearsonGap = 1.4;

    // That is nearer to two levels than to a Gaussian. It counts only beside jumps, which no Gaussian path has at any time scale.
    private const double MostPearsonGapWithJumps = 2;

    // Each coarser look at the series halves its white noise.
    private const int Coarsening = 4;

    // Rounding makes equal values too, but then the next values on either side are about as common.
    private const double LeastShareOfTies = 0.05, LeastExcessOfTies = 4;

    private const int FewestTies = 20, MostValuesCounted = 1 << 18;

    // The largest hundredth of a Gaussian's squares holds 8% of their sum.
    private const double ShareOfJumps = 0.01, MostHeldByJumps = 0.5;

    private const int FewestJumps = 3;

    /// <summary>The finding as a clause, and whether the data's own distribution would account for it. Null if there is none.</summary>
    public static (string Clause, bool IsOfDistribution)? Find(ReadOnlySpan<double> series, Shape shape)
    {
        (List<double> values, List<double> steps) = Sample(series, shape.Deviation);
        if (values.Count < Doubt.FewValues)
            return null;
        string? ties = Ties(values);
        if ((PearsonGap(shape) < MostPearsonGap ? "the values lie on two levels" : ties ?? Jumps(steps) ?? LevelsUnderNoise(series)) is not string clause)
            return null;

        // A class with a distribution has Gaussian ranks, so it lacks any jumps that the ranks show. Equal values have no ranks to test.
        bool hasRanks = ties is null && 2 * steps.Count(step => step == 0) < steps.Count;
        return (clause, clause != UnderNoise && !(hasRanks && HasJumps(NormalScores(series))));
    }

    /// <summary>
    /// A long run of one value, or null if there is none. It is far longer than any other run, so it is no
    /// part of a cycle, and no distribution accounts for it.
    /// </summary>
    public static (int Length, double Value)? Stuck(ReadOnlySpan<double> series)
    {
        (int Length, double Value) longest = (0, 0), second = longest, run = longest;
        foreach (double value in series)
        {
            if (double.IsNaN(value))
                continue;
            if (value != run.Value)
                End();
            run = (run.Length + 1, value);
        }

        End();
        return longest.Length >= Math.Max(FewestTies, LeastShareOfTies * (series.Length - series.Count(double.NaN))) && longest.Length > LeastExcessOfTies * second.Length
            ? longest
            : null;

        void End() => (longest, second, run) = run.Length > longest.Length ? (run, longest, (0, 0)) : (longest, run.Length > second.Length ? run : second, (0, 0.0));
    }

    /// <summary>Values from all over the series, and the squares of the changes that led to them.</summary>
    private static (List<double> Values, List<double> Steps) Sample(ReadOnlySpan<double> series, double deviation)
    {
        int stride = (series.Length - 1) / MostValuesCounted + 1;
        List<double> values = [], steps = [];
        for (int i = 0; i < series.Length / stride; i++)
        {
            int n = i * stride + Shape.Dither(i, stride);
            if (double.IsNaN(series[n]))
                continue;
            values.Add(series[n]);
            if (n > 0 && !double.IsNaN(series[n - 1]))
                steps.Add(Math.Pow((series[n] - series[n - 1]) / deviation, 2));
        }

        return (values, steps);
    }

    /// <summary>The standard normal values that have the same ranks. Gaps stay.</summary>
    private static double[] NormalScores(ReadOnlySpan<double> series)
    {
        double[] scores = series.ToArray(), known = Array.FindAll(scores, double.IsFinite);
        Array.Sort(known);
        return Array.ConvertAll(scores, value => double.IsNaN(value) ? value : Normal.InvCDF(0, 1, (Array.BinarySearch(known, value) + 0.5) / known.Length));
    }

    private static bool HasJumps(double[] scores) => (Changes(scores) is { } changes && HasHeavyTails(changes)) || LevelsUnderNoise(scores) is not null;

    private static bool HasHeavyTails(double[] values) => Shape.Of(values) is { IsFar: true, Kurtosis: > 1 };

    /// <summary>The changes from each value to the next, or null if they are too few or all equal, and so have no shape.</summary>
    private static double[]? Changes(double[] series)
    {
        double[] changes = [.. series.Zip(series.Skip(1), (before, after) => after - before).Where(double.IsFinite)];
        return changes.Length >= Doubt.FewValues && changes.Distinct().Skip(1).Any() ? changes : null;
    }

    private static double PearsonGap(Shape shape) => shape.Kurtosis + 3 - shape.Skewness * shape.Skewness;

    // Noise blurs the levels of single values, but less so those of the means of blocks.
    private static string? LevelsUnderNoise(ReadOnlySpan<double> series)
    {
        for (double[] means = BlockMeans(series); means.Count(double.IsFinite) >= Doubt.FewValues; means = BlockMeans(means))
        {
            if (Changes(means) is { } changes && PearsonGap(Shape.Of(means)) < MostPearsonGapWithJumps && HasHeavyTails(changes))
                return UnderNoise;
        }

        return null;
    }

    // A block with no value is a gap.
    private static double[] BlockMeans(ReadOnlySpan<double> series)
    {
        double[] means = new double[series.Length / Coarsening];
        for (int block = 0; block < means.Length; block++)
        {
            (double sum, int count) = (0, 0);
            foreach (double value in series.Slice(block * Coarsening, Coarsening))
                (sum, count) = double.IsNaN(value) ? (sum, count) : (sum + value / Coarsening, count + 1);
            means[block] = sum / count * Coarsening;
        }

        return means;
    }

    private static string? Ties(List<double> values)
    {
        KeyValuePair<double, int>[] counts = [.. values.CountBy(value => value).OrderBy(pair => pair.Key)];
        int Count(int place) => place >= 0 && place < counts.Length ? counts[place].Value : 0;
        return Enumerable.Range(0, counts.Length)
            .Where(place => Count(place) >= Math.Max(FewestTies, LeastShareOfTies * values.Count) && Count(place) > LeastExcessOfTies * Math.Max(Count(place - 1), Count(place + 1)))
            .OrderByDescending(Count)
            .Select(place => $"{Format.Percent((double)Count(place) / values.Count)} of the values are equal, at {Format.Number(counts[place].Key)}")
            .FirstOrDefault();
    }

    private static string? Jumps(List<double> squares)
    {
        int jumps = (int)(ShareOfJumps * squares.Count);
        double share = squares.OrderDescending().Take(jumps).Sum() / squares.Sum();
        return jumps >= FewestJumps && share > MostHeldByJumps
            ? $"the values move in jumps, for the largest {Format.Percent(ShareOfJumps)} of their changes hold {Format.Percent(share)} of the mean square of all"
            : null;
    }
}
