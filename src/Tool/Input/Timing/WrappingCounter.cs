using System.Runtime.InteropServices;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Whole numbers that count up to a limit and start again, as a packet number or a timer of 16 bits does.</summary>
internal static class WrappingCounter
{
    /// <summary>Counters have four bits or more. Shorter cycles number the sensors of a table that has a row for each.</summary>
    private const double ShortestPeriod = 16;

    /// <summary>Whether a column's first numbers wrap at a power of two.</summary>
    public static bool Wraps(TableColumn column) => BinaryPeriod(CollectionsMarshal.AsSpan(column.FirstNumbers)) is not null;

    /// <summary>The steps between a column's first numbers, in which a wrap counts as the step that it stands for.</summary>
    public static double[] FirstSteps(TableColumn column) => BinaryPeriod(CollectionsMarshal.AsSpan(column.FirstNumbers)) is double period
        ? Array.ConvertAll(column.FirstSteps, step => step < -period / 2 ? step + period : step)
        : column.FirstSteps;

    /// <summary>Lets the times run on, if they wrap. They are changed in place.</summary>
    public static Times Unwrap(Times times, TableColumn column)
    {
        Span<double> counts = times.Span;
        double? found = BinaryPeriod(counts) ?? (TimeColumns.IsNamedTime(column) ? null : ObservedPeriod(counts));
        if (found is not double period)
            return times;

        double before = counts[0], offset = 0;
        foreach (ref double count in counts)
        {
            offset += count - before < -period / 2 ? period : 0;
            (before, count) = (count, count + offset);
        }

        return times with { Note = $"The numbers in {column} were read as a counter that wraps around with a period of {period}." };
    }

    /// <summary>The least power of two that holds the counts, with or without a sign.</summary>
    private static double? BinaryPeriod(ReadOnlySpan<double> counts) =>
        Proven(counts, fewestWraps: 1, (range, _) => Math.ScaleB(1, Math.ILogB(range) + 1));

    /// <summary>Any other period is read off the counts. A single wrap would always fit that, and so proves nothing.</summary>
    private static double? ObservedPeriod(ReadOnlySpan<double> counts) => Proven(counts, fewestWraps: 2, (range, step) => range + step);

    /// <summary>The period, if it turns most falls into the usual step. A clock that is reset falls by some other amount.</summary>
    private static double? Proven(ReadOnlySpan<double> counts, int fewestWraps, Func<double, double, double> periodOfRangeAndStep)
    {
        List<double> falls = [];
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int i = 0; i < counts.Length; i++)
        {
            if (!double.IsInteger(counts[i]))
                return null;
            (least, most) = (Math.Min(least, counts[i]), Math.Max(most, counts[i]));
            if (i > 0 && counts[i] < counts[i - 1])
                falls.Add(counts[i] - counts[i - 1]);
        }

        if (falls.Count < fewestWraps)
            return null;
        double[] steps = Times.SortedSteps(counts);
        double usual = steps[steps.Length / 2], period = periodOfRangeAndStep(most - least, usual);
        return usual > 0 && period >= ShortestPeriod * usual
            && 2 * falls.Count(fall => Math.Abs((fall + period) / usual - 1) < TimeAxis.JumpSize) > falls.Count
            ? period
            : null;
    }
}
