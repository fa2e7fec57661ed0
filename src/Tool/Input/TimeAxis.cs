using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>The time step of a recording, and where its rows depart from an even grid.</summary>
internal sealed class TimeAxis
{
    /// <summary>A step that differs from the usual one by more than this share of it is a jump.</summary>
    private const double JumpSize = 0.51;

    public TimeAxis(Times times)
    {
        Span<double> points = times.Span;
        Unit = times.Unit;
        int falls = 0;
        for (int i = 1; i < points.Length; i++)
            falls += points[i] < points[i - 1] ? 1 : 0;
        IsReversed = 2 * falls >= points.Length;
        if (IsReversed)
            points.Reverse();

        if (EvenGrid.Find(points, times.Digits) is { } grid)
            Step = grid.Step;
        else
            FindJumps(points, times.Digits);
    }

    public double Step { get; private set; }

    public string? Unit { get; }

    /// <summary>Whether the file has its newest row first. Rows are counted from the oldest here.</summary>
    public bool IsReversed { get; }

    /// <summary>The rows that do not follow the one before by about one step, and their distance from it.</summary>
    public List<(int Row, double Distance)> Jumps { get; } = [];

    /// <summary>How far the other steps stray beyond their rounding, as a share of the step.</summary>
    public double Jitter { get; private set; }

    /// <summary>Whether so many steps are jumps that there is no grid. The step is then the mean one.</summary>
    public bool IsIrregular { get; private set; }

    private void FindJumps(ReadOnlySpan<double> points, Digits digits)
    {
        double usual = MedianStep(points), sum = 0, spread = 0;
        for (int i = 1; i < points.Length; i++)
        {
            double step = points[i] - points[i - 1];
            if (Math.Abs(step - usual) < JumpSize * usual)
                (sum, spread) = (sum + step, Math.Max(spread, Math.Abs(step - usual)));
            else
                Jumps.Add((i, step));
        }

        int regular = points.Length - 1 - Jumps.Count;
        IsIrregular = regular == 0 || Jumps.Count > Math.Max(2, regular / 2);
        if (IsIrregular)
        {
            Step = (points[^1] - points[0]) / (points.Length - 1);
            return;
        }

        // Rounding cancels along a run of rows, so only the ends of the runs blur the mean step.
        double mean = sum / regular, doubt = spread * Math.Sqrt(Jumps.Count + 1) / regular + 1e-12 * mean;
        Step = EvenGrid.Simplest(mean - doubt, mean + doubt);
        double rounding = digits.Unit(Math.Max(Math.Abs(points[0]), Math.Abs(points[^1])));
        Jitter = spread > 1.01 * rounding || rounding > Step / 3 ? spread / Step : 0;
    }

    private static double MedianStep(ReadOnlySpan<double> points)
    {
        // The first 100,000 steps settle it, and sorting them all would double the memory.
        List<double> steps = [];
        for (int i = 1; i < Math.Min(points.Length, 100_000); i++)
            steps.Add(points[i] - points[i - 1]);
        steps.Sort();
        return steps[(steps.Count - 1) / 2];
    }
}
