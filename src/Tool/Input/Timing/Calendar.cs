using System.Runtime.InteropServices;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>The dates of a recording, read in one order of their fields.</summary>
/// <param name="days">The rows on which the date changes, and its day number from there on.</param>
/// <param name="lacksYear">Whether the dates were written without their year.</param>
/// <param name="dayLength">The length of a day in the unit of the clock.</param>
internal sealed class Calendar((int Row, int Day)[] days, bool lacksYear, double dayLength)
{
    /// <summary>A calendar from the day number of each row, for a clock in seconds.</summary>
    public static Calendar OfRows(IEnumerable<int> dayOfRow, bool lacksYear)
    {
        List<(int Row, int Day)> changes = [];
        foreach ((int row, int day) in dayOfRow.Index())
        {
            if (row == 0 || changes[^1].Day != day)
                changes.Add((row, day));
        }

        return new([.. changes], lacksYear, TimeUnits.Day);
    }

    /// <summary>Adds the days since the first row to the clock of each row.</summary>
    /// <returns>A warning, if the years were ignored.</returns>
    public string? AddTo(List<double> clock)
    {
        bool isTypical = !lacksYear && IsTypicalYear(clock);
        double offset = 0;
        for (int i = 1; i < days.Length; i++)
        {
            offset += dayLength * (lacksYear || isTypical ? DaysWithoutYear(i) : Days(i));
            int end = i + 1 < days.Length ? days[i + 1].Row : clock.Count;
            foreach (ref double time in CollectionsMarshal.AsSpan(clock)[days[i].Row..end])
                time += offset;
        }

        return isTypical ? "The months come from different years, as in a typical year, so the years were ignored." : null;
    }

    /// <summary>A clock in another zone may put the end of a month on either of these days.</summary>
    private static bool IsFirstOrLastOfMonth(DateOnly date) => date.Day == 1 || date.Day == DateTime.DaysInMonth(date.Year, date.Month);

    private int Days(int change) => days[change].Day - days[change - 1].Day;

    private int DaysWithoutYear(int change) => WrittenDate.DaysWithoutYear(days[change - 1].Day, days[change].Day);

    /// <summary>
    /// A typical year takes each month from another year. So where its dates jump by years, a month ends, and the rest of the
    /// time goes on by the same step as before. A real pause is most unlikely to do both.
    /// </summary>
    private bool IsTypicalYear(List<double> clock)
    {
        double StepTo(int row, int change) =>
            clock[row] - clock[row - 1] + (days[change].Row == row ? dayLength * DaysWithoutYear(change) : 0);

        bool RunsOn(int change)
        {
            (int row, int day) = days[change];
            return row > 1 && IsFirstOrLastOfMonth(DateOnly.FromDayNumber(day))
                && StepTo(row, change) is > 0 and double step && step == StepTo(row - 1, change - 1);
        }

        // Without the year, a span across 29 February may be off by a day.
        int[] jumps = [.. Enumerable.Range(1, days.Length - 1).Where(change => Math.Abs(Days(change) - DaysWithoutYear(change)) > 1)];
        return 2 * jumps.Count(RunsOn) > jumps.Length;
    }
}
