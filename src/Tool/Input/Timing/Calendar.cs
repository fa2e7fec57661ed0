using System.Runtime.InteropServices;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>The dates of a recording, read in one order of their fields.</summary>
/// <param name="days">The rows on which the date changes, and its day number from there on.</param>
/// <param name="lacksYear">Whether the dates were written without their year.</param>
internal sealed class Calendar((int Row, int Day)[] days, bool lacksYear)
{
    private const double Day = TimeSpan.TicksPerDay;

    /// <summary>Adds the days since the first row to the ticks of each row's clock.</summary>
    /// <returns>Whether the dates are a typical year, so that their years were ignored.</returns>
    public bool AddTo(List<double> ticks)
    {
        bool isTypical = !lacksYear && IsTypicalYear(ticks);
        double offset = 0;
        for (int i = 1; i < days.Length; i++)
        {
            offset += Day * DaysTo(i, lacksYear || isTypical);
            int end = i + 1 < days.Length ? days[i + 1].Row : ticks.Count;
            foreach (ref double time in CollectionsMarshal.AsSpan(ticks)[days[i].Row..end])
                time += offset;
        }

        return isTypical;
    }

    private int DaysTo(int change, bool ignoresYears) => ignoresYears
        ? WrittenDate.DaysWithoutYear(days[change - 1].Day, days[change].Day)
        : days[change].Day - days[change - 1].Day;

    /// <summary>
    /// A typical year takes each month from another year. So where its dates jump by years, a month ends, and the rest of the
    /// time goes on by the same step as before. A real pause is most unlikely to do both.
    /// </summary>
    private bool IsTypicalYear(List<double> ticks)
    {
        double StepTo(int row, int change) =>
            ticks[row] - ticks[row - 1] + (days[change].Row == row ? Day * DaysTo(change, ignoresYears: true) : 0);

        bool RunsOn(int change) => days[change] is ( > 1 and int row, int day)
            && (DateOnly.FromDayNumber(day).Day == 1 || DateOnly.FromDayNumber(Math.Min(day + 1, DateOnly.MaxValue.DayNumber)).Day == 1)
            && StepTo(row, change) is > 0 and double step && step == StepTo(row - 1, change - 1);

        // Without the year, a span across 29 February may be off by a day.
        int[] jumps = [.. Enumerable.Range(1, days.Length - 1).Where(i => Math.Abs(DaysTo(i, false) - DaysTo(i, true)) > 1)];
        return 2 * jumps.Count(RunsOn) > jumps.Length;
    }
}
