using System.Runtime.InteropServices;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Clocks that were written with a wrong format, which shows in times that keep going back.</summary>
internal static class FaultyClocks
{
    private const double Hour = TimeSpan.TicksPerHour, HalfDay = 12 * Hour;

    /// <summary>Whether the decimals count milliseconds without leading zeros: .0, .50, .100.</summary>
    public static bool IsUnpadded(IReadOnlyList<SampleRow> sample, TableColumn column)
    {
        Stamp[] stamps = [.. sample.Select(row => row.StampAt(column.Index)).OfType<Stamp>()];
        int Falls(Func<Stamp, double> ticks) =>
            stamps.Zip(stamps.Skip(1)).Count(pair => ticks(pair.Second) < ticks(pair.First));

        return stamps.All(stamp => stamp.Decimals <= 3) && Falls(stamp => stamp.Clock ?? 0) > 1 + 4 * Falls(Padded);
    }

    /// <summary>The ticks of a stamp whose decimals count milliseconds.</summary>
    public static double Padded(Stamp stamp)
    {
        long ticks = stamp.Clock ?? 0, fraction = ticks % TimeSpan.TicksPerSecond;
        return ticks - fraction + Math.Round(fraction * Math.Pow(10, stamp.Decimals - 3));
    }

    /// <summary>Lets a clock that shows only the hours 1 to 12, and goes from 12 to 1 within a day, run on past noon.</summary>
    /// <param name="clock">The ticks since midnight, which are changed in place.</param>
    /// <param name="dayStarts">The rows on which the date changes, if there are dates.</param>
    public static bool MendTwelveHours(List<double> clock, List<int> dayStarts)
    {
        if (!ShowsTwelveHours(CollectionsMarshal.AsSpan(clock), dayStarts))
            return false;

        int[] bounds = [0, .. dayStarts.Skip(1), clock.Count];
        foreach ((int from, int to) in bounds.Zip(bounds.Skip(1)))
        {
            Span<double> day = CollectionsMarshal.AsSpan(clock)[from..to];
            double before = 0, offset = 0;
            foreach (ref double ticks in day)
            {
                offset += ticks % HalfDay < before - HalfDay / 2 ? HalfDay : 0;
                (before, ticks) = (ticks % HalfDay, ticks % HalfDay + offset);
            }

            // A first day that does not pass noon began after it.
            for (int i = 0; from == 0 && offset == 0 && to < clock.Count && i < day.Length; i++)
                day[i] += HalfDay;
        }

        return true;
    }

    private static bool ShowsTwelveHours(ReadOnlySpan<double> clock, List<int> dayStarts)
    {
        bool turns = false;
        for (int row = 0; row < clock.Length; row++)
        {
            if (clock[row] is < Hour or >= 13 * Hour)
                return false;
            turns |= clock[row] < 2 * Hour && row > 0 && clock[row - 1] >= HalfDay && dayStarts.BinarySearch(row) < 0;
        }

        return turns;
    }
}
