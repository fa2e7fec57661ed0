using System.Runtime.InteropServices;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>The time of each row.</summary>
/// <param name="Points">The times, in the order of the file.</param>
/// <param name="Digits">How finely they were written.</param>
/// <param name="Unit">One of <see cref="TimeUnits"/>, where it is known.</param>
/// <param name="HasDates">Whether they come from a calendar.</param>
internal sealed record Times(List<double> Points, Digits Digits, string? Unit, bool HasDates = false)
{
    private const double Day = TimeUnits.Day, Month = TimeUnits.Year / 12;

    /// <summary>The first steps settle what is usual, and sorting them all would double the memory.</summary>
    private const int MostStepsSorted = 100_000;

    public Span<double> Span => CollectionsMarshal.AsSpan(Points);

    /// <summary>Whether they come from a clock or a calendar, and so not from a simulation.</summary>
    public bool IsRealTime { get; init; }

    /// <summary>How the column was read, where it can be read in several ways.</summary>
    public string Reading { get; init; } = "";

    /// <summary>What this reading assumes, for a warning.</summary>
    public string? Note { get; init; }

    public static double[] SortedSteps(ReadOnlySpan<double> points)
    {
        double[] steps = new double[Math.Min(points.Length - 1, MostStepsSorted)];
        for (int i = 0; i < steps.Length; i++)
            steps[i] = points[i + 1] - points[i];
        Array.Sort(steps);
        return steps;
    }

    /// <summary>Lets a clock run on where it turns over to zero.</summary>
    public static List<double> Unwrap(List<double> clock, double period)
    {
        Span<double> points = CollectionsMarshal.AsSpan(clock);
        if (points.Length < 2)
            return clock;
        double[] steps = SortedSteps(points);
        double turn = steps.Count(step => step < 0) > 2 * steps.Count(step => step > 0) + 1 ? -period : period;
        double before = points[0], offset = 0;
        foreach (ref double time in points)
        {
            offset += (time - before) / turn < -0.5 && Math.Max(time, before) < 1.01 * period ? turn : 0;
            (before, time) = (time, time + offset);
        }

        return clock;
    }

    /// <summary>Seconds since the first row, in the unit that suits them. Calendar months count as equally long.</summary>
    public static Times FromSeconds(List<double> seconds, int decimals, bool hasDates)
    {
        var times = new Times(seconds, new Digits(99, decimals), "s", hasDates) { IsRealTime = true };
        double origin = seconds[0];
        foreach (ref double time in times.Span)
            time -= origin;

        double least = SortedSteps(times.Span).Select(Math.Abs).Where(step => step > 0).DefaultIfEmpty().Min();
        bool monthly = least >= 28 * Day - 3600
            && seconds.TrueForAll(time => Math.Abs(Math.IEEERemainder(time, Month)) < 4 * Day)
            && (least > 30 * Day || EvenGrid.Find(times.Span, times.Digits) is null);
        if (monthly)
        {
            return seconds.TrueForAll(time => Math.Round(time / Month) % 12 == 0)
                ? times.In(12 * Month, "year")
                : times.In(Month, "month");
        }

        // Midnights in a zone with summer time are an hour off.
        bool daily = least > Day / 2 && seconds.TrueForAll(time => Math.Abs(Math.IEEERemainder(time, Day)) is 0 or 3600);
        return daily ? times.In(Day, "day") : times;
    }

    /// <summary>The size of the median step that is not zero.</summary>
    public double UsualStep() =>
        SortedSteps(Span).Select(Math.Abs).Where(step => step > 0).Order().ToArray() is [_, ..] sizes
            ? sizes[(sizes.Length - 1) / 2]
            : 0;

    /// <summary>The number of steps that are far from the usual one. The right reading of a column has the fewest.</summary>
    public int Unevenness()
    {
        double usual = UsualStep() * Math.Sign(Points[^1] - Points[0]);
        int count = 0;
        for (int i = 1; i < Points.Count; i++)
        {
            double step = Points[i] - Points[i - 1];
            count += step == 0 || Math.Abs(step / usual - 1) < TimeAxis.JumpSize ? 0 : step / usual < 0 ? 2 : 1;
        }

        return count;
    }

    private Times In(double seconds, string unit)
    {
        foreach (ref double time in Span)
            time = Math.Round(time / seconds);
        return this with { Digits = new Digits(99, 9), Unit = unit };
    }
}
