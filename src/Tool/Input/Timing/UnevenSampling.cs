namespace KernelGen.Tool.Input.Timing;

/// <summary>Tells rows that were measured at uneven times from even samples that were only stamped unevenly.</summary>
internal static class UnevenSampling
{
    // A stretch is a fortieth of the rows, so two of them are 5%. It must outlast the lateness of a stamp.
    private const int Stretches = 40, FewestRowsInAStretch = 32, BurstsInAStretch = 3;

    // Correlation times are off by as much as the pace is, and the verdict lets 10% pass too.
    private const double MostChangeOfPace = 0.1;

    // Chance gives so many standard errors once in 30,000 records. A diffusion has that ratio if the long steps are half as long again.
    private const double LeastErrors = 4, LeastRatio = 1.25;

    private const int MostStepsCompared = 100_000, FewestStepsCompared = 10;

    /// <param name="times">The sorted times.</param>
    /// <param name="axis">The even grid that suits them best.</param>
    /// <param name="columns">The values of each column.</param>
    public static bool IsShown(Times times, TimeAxis axis, double[][] columns) => !axis.IsExact
        && (LeavesThePace(times.Span, axis)
            || ((axis.IsIrregular || axis is { IsRough: true, OtherStep: null }) && Array.Exists(columns, values => FollowsTheSteps(values, times, axis))));

    // Late stamps catch up, so their least delay behind the grid stays the same from one stretch to the next.
    private static bool LeavesThePace(ReadOnlySpan<double> times, TimeAxis axis)
    {
        int rows = (int)Math.Max(Math.Max(FewestRowsInAStretch, BurstsInAStretch * axis.RowsPerCycle), times.Length / Stretches), changes = 0, jump = 0;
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

    // The stamps are the times of measurement if the values change more over long steps than over short ones (Welch's t test).
    private static bool FollowsTheSteps(double[] values, Times times, TimeAxis axis)
    {
        HashSet<int> gaps = [.. axis.Jumps.Select(jump => jump.Row)];
        (double Step, double Change)[] pairs =
        [
            .. Enumerable.Range(1, Math.Min(times.Points.Count - 1, MostStepsCompared)).Where(row => !gaps.Contains(row))
                .Select(row => (Step: times.Points[row] - times.Points[row - 1], Change: Math.Abs(values[row] - values[row - 1])))
                .Where(pair => !double.IsNaN(pair.Change)).OrderBy(pair => pair.Step),
        ];
        if (pairs.Length < 2 * FewestStepsCompared)
            return false;

        // Equal steps stay together, or a change of the noise along the record would count.
        double median = pairs[pairs.Length / 2].Step;
        (double Mean, double Error) Of(Func<double, bool> belongs)
        {
            double[] changes = [.. pairs.Where(pair => belongs(pair.Step)).Select(pair => pair.Change)];
            double mean = changes.Length < FewestStepsCompared ? double.NaN : changes.Average();
            return (mean, Math.Sqrt(changes.Sum(change => (change - mean) * (change - mean))) / changes.Length);
        }

        ((double shortMean, double shortError), (double longMean, double longError)) = (Of(step => step <= median), Of(step => step > median));
        return longMean > LeastRatio * shortMean && longMean - shortMean > LeastErrors * double.Hypot(shortError, longError);
    }
}
