using KernelGen.Fitting;
using MathNet.Numerics.Statistics;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Tells rows that were measured at uneven times from even samples that were only stamped unevenly.</summary>
internal static class UnevenSampling
{
    // A stretch is a fortieth of the rows, so two of them are 5%. It must outlast the lateness of a stamp.
    private const int Stretches = 40, FewestRowsInAStretch = 32, BurstsInAStretch = 3;

    // Correlation times are off by as much as the pace is, and the verdict lets 10% pass too.
    private const double MostChangeOfPace = 0.1;

    // Chance exceeds it in one of 400 tests with two degrees of freedom.
    private const double LikelihoodRatioThreshold = 12;

    private const int MostValuesCompared = 1 << 14, FewestValuesCompared = 16;

    /// <param name="times">The sorted times.</param>
    /// <param name="axis">The even grid that suits them best.</param>
    /// <param name="columns">The values of each column.</param>
    public static bool IsShown(Times times, TimeAxis axis, double[][] columns) =>
        !axis.IsExact && (LeavesThePace(times.Span, axis) || ((axis.IsIrregular || axis.IsRough) && PredictsTheValues(times, axis, columns)));

    /// <summary>Whether the steps scatter widely and never catch up, so that the rows have a mean step but keep to no grid.</summary>
    public static bool Wanders(Times times, TimeAxis axis)
    {
        HashSet<int> jumps = [.. axis.Jumps.Select(jump => jump.Row)];
        double Drift(int steps) => Enumerable.Range(0, Math.Min(times.Points.Count - steps, MostValuesCompared))
            .Select(row => Math.Abs(Enumerable.Range(row, steps).Sum(Error))).Median();
        double Error(int row) => jumps.Contains(row + 1) ? 0 : (times.Points[row + 1] - times.Points[row]) / axis.Step - 1;

        // Over sixteen steps, independent errors grow fourfold, and those of late stamps not at all.
        return axis is { IsExact: false, IsRough: false } && times.Points.Count > FewestRowsInAStretch && Drift(1) > MostChangeOfPace && Drift(16) > 2 * Drift(1);
    }

    // Late stamps catch up, so their least delay behind the grid stays the same from one stretch to the next.
    private static bool LeavesThePace(ReadOnlySpan<double> times, TimeAxis axis)
    {
        int rows = (int)Math.Max(Math.Max(FewestRowsInAStretch, BurstsInAStretch * (axis.Census?.RowsPerCycle ?? 0)), times.Length / Stretches), changes = 0, jump = 0;
        double lost = 0, before = double.NaN;
        for (int start = 0; start + rows <= times.Length; start += rows)
        {
            double least = double.PositiveInfinity;
            for (int row = start; row < start + rows; row++)
            {
                if (jump < axis.Jumps.Count && axis.Jumps[jump].Row == row)
                    lost += axis.Jumps[jump++].Lost;
                least = Math.Min(least, (times[row] - times[0]) / axis.Step - row - lost);
            }

            (changes, before) = (changes + (Math.Abs(least - before) > MostChangeOfPace * rows ? 1 : 0), least);
        }

        // A stall raises the delay of one stretch, which makes two changes.
        return changes > 2;
    }

    // The stamps are the times of measurement if a relaxation predicts the values better from them than from the even grid. A grid that
    // fits the stamps must lose by more than chance. Where none fits, it is enough that the values have a memory at all.
    private static bool PredictsTheValues(Times times, TimeAxis axis, double[][] columns)
    {
        int rows = Math.Min(times.Points.Count, MostValuesCompared / columns.Length);
        double[] stamps = [.. times.Points.Take(rows).Select(time => (time - times.Points[0]) / axis.Step)], grid = new double[rows];
        foreach ((int row, _, double lost) in axis.Jumps.Where(jump => jump.Row < rows))
            grid[row] = lost;
        for (int row = 1; row < rows; row++)
            grid[row] += grid[row - 1] + 1;

        double overGrid = 0, overWhite = 0;
        foreach (double[] values in columns.Select(column => column[..rows]).Where(CanBeCompared))
        {
            double[] centred = CentredSeries.Of(values).Values;
            ExactRelaxation atStamps = new(centred, stamps), onGrid = new(centred, grid);
            MemoryPoint uneven = Best(atStamps, centred), even = Best(onGrid, centred);

            // A search that stopped short must not count against the grid.
            overGrid += Math.Min(even.Deviance, onGrid.Improve(uneven.Space, uneven.Point).Deviance) - uneven.Deviance;
            overWhite += atStamps.WhiteDeviance - uneven.Deviance;
        }

        double threshold = LikelihoodRatioThreshold * columns.Length;
        return overGrid > (axis.IsIrregular ? 0 : threshold) && overWhite > threshold;
    }

    private static bool CanBeCompared(double[] values) =>
        values.Count(double.IsFinite) >= FewestValuesCompared && values.Where(double.IsFinite).Distinct().Skip(1).Any();

    // The searches begin with half of the variance in the process, which forgets in a step or in the root of the number of steps.
    private static MemoryPoint Best(ExactRelaxation likelihood, double[] centred)
    {
        double variance = centred.Where(double.IsFinite).Average(value => value * value);
        return ((double[])[1, 1 / Math.Sqrt(centred.Length)])
            .Select(damping => likelihood.Improve(new(centred.Length, variance), [Math.Log(damping), Math.Log(damping * variance), 0.5]))
            .MinBy(peak => peak.Deviance)!;
    }
}
