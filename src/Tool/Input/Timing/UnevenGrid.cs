using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>A fine grid for rows that were measured at uneven times. Each goes to the nearest point, and the other points are gaps.</summary>
internal sealed class UnevenGrid
{
    // A finer grid keeps more rows apart, but the work of a fit grows with its gaps. So a long record gets a coarser one.
    private const int MostPointsPerRow = 64, PointsWorthTheWork = 1 << 17, MostPoints = 1 << 22;

    // The step is so short that only this share of the steps between rows is shorter.
    private const double ShareOfShorterSteps = 0.2;

    // A step is a pause if it is this many times the step that nine in ten stay below.
    private const int PauseSize = 8;

    // As a share of the step.
    private const double OnAPoint = 0.02;

    // Equal steps are a logger's interval if they are so many that chance did not make them.
    private const double ShareOfAnInterval = 0.05;
    private const int FewestInAnInterval = 10, MostIntervals = 3;

    // The row at each point that has one.
    private readonly List<(int Point, int Row)> _places = [];

    /// <param name="times">The sorted times.</param>
    /// <param name="stated">What --dt may mean in their unit.</param>
    /// <param name="atMeanStep">Whether the step must be the mean one outside pauses, as it must for a noise density.</param>
    public UnevenGrid(Times times, double[] stated, bool atMeanStep)
    {
        double[] steps = [.. Times.SortedSteps(times.Span).Where(step => step > 0).DefaultIfEmpty(times.Span[^1] - times.Span[0])];
        double mean = steps.Where(step => step < PauseSize * steps[steps.Length * 9 / 10]).Average();
        double finest = mean / Math.Clamp((double)PointsWorthTheWork / times.Span.Length, 1, MostPointsPerRow);
        double own = atMeanStep ? EvenGrid.Simplest(0.999 * mean, 1.001 * mean) : Choose(steps, finest);
        Intervals =
        [
            .. steps.CountBy(step => DecimalNumbers.ToDigits(step, 6)).Where(same => same.Value >= Math.Max(FewestInAnInterval, ShareOfAnInterval * steps.Length))
                .OrderByDescending(same => same.Value).Take(MostIntervals).Select(same => (same.Key, same.Value)),
        ];
        Step = stated is [] ? own : stated.MinBy(step => Math.Abs(Math.Log(step / own)));
        if (times.Span.Length * mean / Step > Math.Max(MostPoints, 2.0 * times.Span.Length))
            throw new ToolException($"The times are uneven, so --dt is the step of a grid for them, and that one is too fine. Without --dt it is {Format.Time(own, times.Unit)}.");

        double longest = MostPoints;
        while (!TryPlace(times.Span, longest))
            longest /= 2;
    }

    public double Step { get; }

    /// <summary>The commonest steps between rows, and how often each occurs. Random times have none.</summary>
    public (double Step, int Count)[] Intervals { get; }

    /// <summary>How many rows are left out, because another is nearer to their point.</summary>
    public int Dropped { get; private set; }

    /// <summary>Whether every row lies on a point of its own.</summary>
    public bool IsExact { get; private set; }

    /// <summary>Whether pauses were shortened to save memory.</summary>
    public bool IsShortened { get; private set; }

    public Memory<double> Lay(double[] values)
    {
        double[] series = new double[_places[^1].Point + 1];
        Array.Fill(series, double.NaN);
        foreach ((int point, int row) in _places)
            series[point] = values[row];
        return series;
    }

    // A logger that changes its interval often keeps to multiples of the shorter one. Other times get a round step.
    private static double Choose(double[] steps, double finest)
    {
        double shortest = EvenGrid.Simplest(0.999 * steps[0], 1.001 * steps[0]);
        if (shortest >= finest && Array.TrueForAll(steps, other => Math.Abs(Math.IEEERemainder(other / shortest, 1)) <= OnAPoint))
            return shortest;

        double step = Math.Max(steps[(int)(ShareOfShorterSteps * steps.Length)], finest);
        double room = steps.Count(other => Math.Abs(other / step - 1) < 1e-3) >= ShareOfShorterSteps / 2 * steps.Length ? 1e-3 : 0.1;
        return EvenGrid.Simplest(step * (1 - room), step * (1 + room));
    }

    private bool TryPlace(ReadOnlySpan<double> times, double longest)
    {
        _places.Clear();
        (Dropped, IsExact) = (0, true);
        double skipped = 0, before = 0, distance = 0, budget = MostPoints + 4.0 * times.Length;
        for (int row = 0; row < times.Length; row++)
        {
            double position = (times[row] - times[0]) / Step, nearest = Math.Round(position), own = Math.Abs(position - nearest);
            skipped += Math.Max(0, nearest - before - longest);
            if (nearest - skipped > budget)
                return false;
            if (row == 0 || nearest > before)
            {
                _places.Add(((int)(nearest - skipped), row));
                distance = own;
            }
            else
            {
                Dropped++;
                if (own < distance)
                    (_places[^1], distance) = ((_places[^1].Point, row), own);
            }

            (before, IsExact) = (nearest, IsExact && Dropped == 0 && own <= OnAPoint);
        }

        IsShortened = skipped > 0;
        return true;
    }
}
