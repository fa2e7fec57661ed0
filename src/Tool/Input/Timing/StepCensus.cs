namespace KernelGen.Tool.Input.Timing;

/// <summary>What the steps between sorted times say of the clock that stamped them.</summary>
internal sealed class StepCensus
{
    /// <summary>Fewer long steps than this are gaps, whatever their size.</summary>
    private const int FewestBursts = 4;

    /// <summary>Longer runs of rows are sessions with pauses between them, unless their stamps are all the same.</summary>
    private const int LongestBurst = 128;

    /// <summary>Rows that come out of a buffer are closer than this, in seconds.</summary>
    private const double SlowestFlush = 0.1;

    /// <param name="points">The times.</param>
    /// <param name="unit">The seconds in their unit, or NaN.</param>
    /// <param name="stated">What --dt may mean in that unit. It settles what the times leave open.</param>
    public StepCensus(ReadOnlySpan<double> points, double unit, double[] stated)
    {
        double[] steps = Times.SortedSteps(points);
        Median = steps[(steps.Length - 1) / 2];
        int positive = steps.Count(step => step > 0), shorts = steps.Count(step => step <= (1 - TimeAxis.JumpSize) * Median);
        (Pause, double total) = FindPause(steps, Math.Max(FewestBursts, positive / (Median == 0 ? 10 : LongestBurst)));
        double rowsPerPause = (double)steps.Length / Math.Max(1, steps.Count(step => step > Pause / 2));

        // Office hours and a sensor that sleeps between runs are no bursts, and a calendar's days are not rounded.
        bool IsMedian(double step) => Math.Abs(step - Median) < 0.02 * Median;
        bool isEven = steps.Count(IsMedian) >= 0.9 * steps.Count(step => step <= 2 * Median);
        bool isSampled = Median * unit >= (isEven ? SlowestFlush : 1) || stated.Any(IsMedian);
        double busy = steps.Where(step => step <= 2 * Median).Sum() / total;
        bool isCrowded = shorts >= Math.Max(3, steps.Length / 20.0);
        IsBursty = Pause > 2 * Median && (isCrowded || (!isSampled && busy < (rowsPerPause <= 32 ? 0.25 : 0.05)));

        int[] spacings = EvenSpacings(points[..(steps.Length + 1)]);
        double? unrounded = spacings.Length > 0 ? Median * (1 + 1 / spacings.Average()) : null;
        bool isRounded = unrounded is not null && !(Median * unit > 1) && IsRounded(spacings, steps.Length + 1, unit);
        bool isStatedRounded = !isRounded
            && stated.Any(step => unrounded is double mean && 4 * Math.Abs(step - mean) < Math.Abs(step - Median));
        IsRough = Pause > 0 && (IsBursty || isCrowded || isRounded || isStatedRounded);
        RowsPerCycle = IsBursty ? rowsPerPause : isStatedRounded ? spacings.Average() : 0;
        OtherStep = !IsRough ? unrounded : IsBursty && isEven && !isCrowded ? Median : null;
    }

    public double Median { get; }

    /// <summary>
    /// The kind of step in which most of the time passes: the tick of a coarse clock, or the wait between bursts.
    /// </summary>
    public double Pause { get; }

    /// <summary>The rows after which the delay of the stamps repeats, or 0 if that takes only a few.</summary>
    public double RowsPerCycle { get; }

    /// <summary>Whether rows come in groups with nearly the same stamp.</summary>
    public bool IsBursty { get; }

    /// <summary>Whether single steps say little of the sampling, because the stamps are coarse, late or bursty.</summary>
    public bool IsRough { get; }

    /// <summary>
    /// The step if even bursts are real runs of samples, or if evenly spread losses are only rounding. The times allow both.
    /// </summary>
    public double? OtherStep { get; }

    /// <summary>
    /// Passes over the longest steps, until those within a factor of two are many and hold half of the remaining time.
    /// </summary>
    private static (double Pause, double Total) FindPause(double[] sorted, int fewest)
    {
        double[] sums = new double[sorted.Length + 1];
        for (int i = 0; i < sorted.Length; i++)
            sums[i + 1] = sums[i] + sorted[i];
        for (int end = sorted.Length, start = end; end > 0; end--)
        {
            while (start > 0 && sorted[start - 1] > sorted[end - 1] / 2)
                start--;
            if (end - start >= fewest && 2 * sums[start] <= sums[end])
                return (sorted[(start + end) / 2], sums[end]);
        }

        return (0, 0);
    }

    /// <summary>
    /// A step of 1.3 ticks is written 1, 1, 2, 1, 1, 2, 1, 1, 1, 2. Lost samples give double steps too, but not so evenly spread.
    /// </summary>
    /// <returns>The sorted numbers of rows between double steps, if those are evenly spread.</returns>
    private int[] EvenSpacings(ReadOnlySpan<double> points)
    {
        List<int> doubled = [];
        for (int i = 1; i < points.Length; i++)
        {
            if ((points[i] - points[i - 1]) / Median is > 1 + TimeAxis.JumpSize and < 2.5)
                doubled.Add(i);
        }

        if (doubled.Count < FewestBursts)
            return [];
        int[] spacings = [.. doubled.Zip(doubled.Skip(1), (before, after) => after - before).Order()];
        int usual = spacings[spacings.Length / 2];
        bool isEven = usual > 1 && usual * doubled.Count > 0.6 * points.Length
            && spacings.Count(spacing => Math.Abs(spacing - usual) <= 1) >= 0.9 * spacings.Length;
        return isEven ? spacings : [];
    }

    /// <summary>
    /// A counter of milliseconds is expected to round. Elsewhere, one double step in exactly so many rows is a regular loss.
    /// </summary>
    private bool IsRounded(int[] spacings, int rows, double unit) =>
        (unit < 1 && Median == 1)
        || (spacings.Length + 1 >= Math.Max(8, rows / 16) && (spacings[spacings.Length / 2] <= 5 || spacings[0] != spacings[^1]));
}
