using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>The time step of sorted rows, and where samples were lost.</summary>
/// <remarks>
/// A row's delay is its time less that of an even grid. A late or coarse stamp raises it for a few rows, and a loss for
/// good. So a long step is a gap only if the least delay after it is above the least before it.
/// </remarks>
internal sealed class TimeAxis
{
    /// <summary>A step that differs from the usual one by more than this share of it is a jump.</summary>
    public const double JumpSize = 0.51;

    private const int Window = 16, LongestCatchingUp = 4096;

    private readonly Times _times;

    /// <param name="times">The sorted times.</param>
    /// <param name="stated">What --dt may mean in their unit.</param>
    public TimeAxis(Times times, double[] stated)
    {
        _times = times;
        if ((EvenGrid.Find(Points, times.Digits) ?? EvenGrid.FindOutgrowingDigits(Points, times.Digits)) is { } grid)
        {
            (Step, IsExact) = (grid.Step, true);
            return;
        }

        Census = new(Points, times.Unit is null ? double.NaN : TimeUnits.Seconds(times.Unit), stated);
        IsIrregular = !(IsRough ? TryRough(Census) : TrySteady(Census));
        if (IsIrregular)
        {
            Jumps.Clear();
            Step = (Points[^1] - Points[0]) / (Points.Length - 1);
        }
    }

    public double Step { get; private set; }

    /// <summary>Whether the times are an even grid to within their digits.</summary>
    public bool IsExact { get; }

    /// <summary>What the steps are like, unless the times are an even grid.</summary>
    public StepCensus? Census { get; }

    /// <summary>Whether the stamps are coarse, late or bursty throughout.</summary>
    public bool IsRough => Census is { IsRough: true };

    /// <summary>Whether there is no grid at all. The step is then the mean one.</summary>
    public bool IsIrregular { get; }

    /// <summary>The rows at which the grid shifts, their distance from the row before, and the samples lost there.</summary>
    public List<(int Row, double Distance, double Lost)> Jumps { get; } = [];

    /// <summary>How far the other steps stray beyond their rounding, as a share of the step.</summary>
    public double Jitter { get; private set; }

    private ReadOnlySpan<double> Points => _times.Span;

    /// <summary>Most steps are near the median.</summary>
    private bool TrySteady(StepCensus census)
    {
        ReadOnlySpan<double> points = Points;
        double usual = census.Median, sum = 0, spread = 0;
        List<int> odd = [];
        for (int i = 1; i < points.Length; i++)
        {
            double step = points[i] - points[i - 1];
            if (Math.Abs(step - usual) < JumpSize * usual)
                (sum, spread) = (sum + step, Math.Max(spread, Math.Abs(step - usual)));
            else
                odd.Add(i);
        }

        int regular = points.Length - 1 - odd.Count;
        if (regular == 0 || odd.Count > Math.Max(2, regular / 2))
            return false;

        // Late stamps bias the mean of the ordinary steps, so the losses are sought again with the slope.
        double mean = sum / regular, lateness = FindJumps(odd, usual, mean);
        if (lateness > 0)
            lateness = FindJumps(odd, usual, Slope(0) ?? mean);
        if (lateness > 0)
        {
            Jumps.RemoveAll(jump => jump.Lost == 0);
            (Step, Jitter) = (Simplest(Slope(0) ?? mean, mean), lateness / mean);
            return true;
        }

        // Rounding cancels along a run of rows, so only the ends of the runs blur the mean step.
        double doubt = spread * Math.Sqrt(Jumps.Count + 1) / regular + 1e-12 * mean;
        Step = EvenGrid.Simplest(mean - doubt, mean + doubt);
        double rounding = _times.Digits.Unit(Math.Max(Math.Abs(points[0]), Math.Abs(points[^1])));
        Jitter = spread > 1.01 * rounding || rounding > Step / 3 ? spread / Step : 0;
        return true;
    }

    /// <returns>The most by which a stamp was late without a loss.</returns>
    private double FindJumps(List<int> oddRows, double usual, double step)
    {
        Jumps.Clear();
        double lateness = 0;
        foreach (int row in oddRows)
        {
            // The least delay but one, so that a single early stamp does not count.
            double distance = Points[row] - Points[row - 1];
            double loss = distance < usual ? 0 : Math.Min(distance - step, Shift(row, step, Window, rank: 1));
            if (distance < usual || (loss > step / 2 && !MayCatchUp(row, Window, step + lateness)))
                Jumps.Add((row, distance, Math.Round(loss / step)));
            else
                lateness = Math.Max(lateness, distance - step);
        }

        return lateness;
    }

    /// <summary>
    /// The last rows have no time to catch up. There, a step like those that were made up before is no loss.
    /// </summary>
    private bool MayCatchUp(int row, int window, double longestMadeUp) =>
        row + window > Points.Length && Points[row] - Points[row - 1] < 1.25 * longestMadeUp;

    /// <summary>Only many rows together show the step. The gaps and the step are found in turn, twice.</summary>
    private bool TryRough(StepCensus census)
    {
        ReadOnlySpan<double> points = Points;
        double pause = census.IsBursty ? census.Pause : 0, step = LocalStep(pause), noise = 0;
        int window = (int)Math.Min(Math.Max(Window, 3 * census.RowsPerCycle), Math.Max(2, points.Length / 4));
        for (int pass = 0; pass < 2 && step > 0; pass++)
        {
            Jumps.Clear();
            noise = Noise(step, window);
            double least = Math.Max(step / 2 + 5 * noise, pause / 2), longestMadeUp = census.Pause;
            for (int row = 1; row < points.Length; row++)
            {
                double distance = points[row] - points[row - 1];
                if (distance - step <= least || MayCatchUp(row, window, longestMadeUp))
                    continue;
                double loss = Math.Min(distance - step, Shift(row, step, window, rank: 0));
                if (loss <= least)
                    longestMadeUp = Math.Max(longestMadeUp, distance);
                else if (!HasLongerStep(row, window / 2))
                    Jumps.Add((row, distance, Math.Round(loss / step)));
            }

            step = Slope(pause) ?? step;
        }

        Step = step > 0 ? Simplest(step, Math.Max(step, pause / 2)) : 0;
        return step > 0 && noise < 0.3 * Math.Max(step, census.Pause);
    }

    /// <summary>The median step over stretches of rows, which start where bursts do.</summary>
    private double LocalStep(double pause)
    {
        List<int> starts = [];
        for (int row = 1; row < Points.Length && starts.Count < 10_000; row++)
        {
            if (pause > 0 ? Points[row] - Points[row - 1] > pause / 2 : row % 8 == 1)
                starts.Add(row - 1);
        }

        int stretch = Math.Clamp(starts.Count / 8, 1, 4);
        return starts.Zip(starts.Skip(stretch), (a, b) => (Points[b] - Points[a]) / (b - a)).ToArray().UpperMedian();
    }

    /// <summary>The median shift at ordinary rows.</summary>
    private double Noise(double step, int window)
    {
        List<double> shifts = [];
        for (int row = window; row + window <= Points.Length; row += 1 + Points.Length / 1000)
            shifts.Add(Math.Abs(LeastDelay(row, row + window, row, step, 0) - LeastDelay(row - window, row, row, step, 0)));
        return shifts.UpperMedian();
    }

    private bool HasLongerStep(int row, int within)
    {
        ReadOnlySpan<double> points = Points;
        for (int next = row + 1; next < Math.Min(row + within, points.Length); next++)
        {
            if (points[next] - points[next - 1] > 1.2 * (points[row] - points[row - 1]))
                return true;
        }

        return false;
    }

    /// <summary>By how much the delay rises for good at a row. A longer stall is given more rows to catch up.</summary>
    private double Shift(int row, double step, int window, int rank)
    {
        int from = Math.Max(row - window, Jumps.Count > 0 && Jumps[^1].Lost > 0 ? Jumps[^1].Row : 0);
        int ahead = window + (int)Math.Min(LongestCatchingUp, 4 * (Points[row] - Points[row - 1]) / step);

        // At the end of the file, the last row may be the only one to have caught up.
        int end = Math.Min(row + ahead, Points.Length);
        double last = end == Points.Length ? LeastDelay(end - 1, end, row, step, 0) : double.PositiveInfinity;
        return Math.Min(LeastDelay(row, end, row, step, rank), last)
            - LeastDelay(from, row, row, step, rank);
    }

    private double LeastDelay(int from, int to, int origin, double step, int rank)
    {
        ReadOnlySpan<double> points = Points;
        double least = double.PositiveInfinity, second = least;
        for (int row = from; row < to; row++)
        {
            double delay = points[row] - points[origin] - (row - origin) * step;
            (least, second) = (Math.Min(least, delay), Math.Min(second, Math.Max(least, delay)));
        }

        return rank > 0 && to - from > 2 ? second : least;
    }

    /// <summary>
    /// The least-squares step between the gaps. Of a burst only the last row counts, which has waited least.
    /// </summary>
    private double? Slope(double pause)
    {
        ReadOnlySpan<double> points = Points;
        double covariance = 0, variance = 0, count = 0, meanRow = 0, meanTime = 0;
        for (int row = 0, jump = 0; row < points.Length; row++)
        {
            if (jump < Jumps.Count && Jumps[jump].Row == row)
                (count, meanRow, meanTime, jump) = (0, 0, 0, jump + 1);
            bool endsRun = row + 1 == points.Length || (jump < Jumps.Count && Jumps[jump].Row == row + 1);
            if (pause > 0 && (endsRun || points[row + 1] - points[row] <= pause / 2))
                continue;
            double time = points[row] - points[0], offset = row - meanRow;
            count++;
            (meanRow, meanTime) = (meanRow + offset / count, meanTime + (time - meanTime) / count);
            (covariance, variance) = (covariance + offset * (time - meanTime), variance + offset * (row - meanRow));
        }

        return covariance > 0 ? covariance / variance : null;
    }

    /// <summary>The simplest step that stamps with this error allow.</summary>
    private double Simplest(double step, double error)
    {
        double doubt = Math.Min(error / 2 * Math.Sqrt(Jumps.Count + 1) / Points.Length, step / 200);
        return EvenGrid.Simplest(step - doubt, step + doubt);
    }
}
