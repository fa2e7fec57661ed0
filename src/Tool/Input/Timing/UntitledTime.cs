using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>
/// Finds a time in columns with no titles that starts with a date in any order, with or without its year, or with the hour.
/// Any small whole numbers
/// could be that, so they must prove it: where one part turns over, the joined time takes its usual step.
/// </summary>
internal sealed class UntitledTime(IReadOnlyList<SampleRow> sample, TableColumn[] columns, SplitTime split)
{
    /// <summary>The time stands near the start of a row.</summary>
    private const int MostColumnsTried = 16;

    /// <summary>The most even chain of parts, and of those the longest. It is empty if there is none.</summary>
    public TimePart[] Find() => (
        from lead in Leads()
        let parts = split.Extend(lead)
        where parts.Length >= 3 || parts is [{ Role: TimeRole.Month }, _]
        let odd = Readings(parts).Min(seconds => OddSteps(parts, seconds))
        where odd is not null
        orderby odd, parts.Length descending
        select parts).FirstOrDefault([]);

    /// <summary>The parts of a date, if three columns side by side have no titles, and hold one in every row.</summary>
    public static TimePart[]? DateIn(IReadOnlyList<SampleRow> sample, TableColumn[] columns)
    {
        TimePart[] date = Array.ConvertAll(columns, column => new TimePart(column, TimeRole.DateField));
        return AreUntitledNeighbours(date, 3) && sample.All(row => DateAt(row, date) is not null) ? date : null;
    }

    private static bool AreUntitledNeighbours(TimePart[] parts, int count) =>
        parts.Length == count && parts.All(part => part.IsUntitled) && Math.Abs(parts[^1].Column.Index - parts[0].Column.Index) == count - 1;

    private static double ClockAt(SampleRow row, TimePart[] parts) =>
        parts.Where(part => part.Seconds < TimeUnits.Day).Sum(part => part.SecondsOf(NumberAt(row, part)));

    private static double NumberAt(SampleRow row, TimePart part) => row.NumberAt(part.Column.Index) ?? double.NaN;

    private static WrittenDate? DateAt(SampleRow row, TimePart[] parts) => parts[0].Role == TimeRole.Month
        ? WrittenDate.WithoutYear(NumberAt(row, parts[0]), NumberAt(row, parts[1]))
        : WrittenDate.OfFields(NumberAt(row, parts[0]), NumberAt(row, parts[1]), NumberAt(row, parts[2]));

    private IEnumerable<TimePart[]> Leads()
    {
        // A column that is the whole time needs no parts beside it.
        if (columns is [var first, ..] && TimeColumns.Advances(first) && first.FirstSteps.All(step => step > 0)
            && !TimeColumns.IsCounter(first))
        {
            yield break;
        }

        for (int i = 0; i < Math.Min(MostColumnsTried, columns.Length - 1); i++)
        {
            if (DateIn(sample, [.. columns.Skip(i).Take(3)]) is { } date)
                yield return date;
            foreach ((int month, int day) in ((int, int)[])[(i, i + 1), (i + 1, i)])
            {
                TimePart[] parts = [new(columns[month], TimeRole.Month), new(columns[day], TimeRole.Day)];
                if (AreUntitledNeighbours(parts, 2) && parts.All(part => part.IsWhole) && sample.All(row => DateAt(row, parts) is not null))
                    yield return parts;
            }

            if (new TimePart(columns[i], TimeRole.Hour) is { IsUntitled: true, IsInRange: true } hour)
                yield return [hour];
        }
    }

    /// <summary>The seconds of each row, in each order of the date's fields that holds.</summary>
    private IEnumerable<double[]> Readings(TimePart[] parts)
    {
        double[] clock = [.. sample.Select(row => ClockAt(row, parts))];
        if (parts[0].Role == TimeRole.Hour)
            return [clock];
        WrittenDate[] dates = [.. sample.Select(row => DateAt(row, parts)!.Value)];
        return TimeReader.Orders.Where(order => dates.All(date => order.Day(date) is not null)).Select(order =>
        {
            List<double> seconds = [.. clock];
            Calendar.OfRows(dates.Select(date => order.Day(date)!.Value), dates[0].LacksYear).AddTo(seconds);
            return seconds.ToArray();
        });
    }

    /// <summary>The number of steps that are not the usual one, or null if the parts do not run like a clock.</summary>
    private int? OddSteps(TimePart[] parts, double[] seconds)
    {
        double StepTo(int row) => Math.IEEERemainder(
            seconds[row] - seconds[row - 1], parts[0].Role == TimeRole.Hour ? TimeUnits.Day : double.PositiveInfinity);

        int[] moves = [.. Enumerable.Range(1, Math.Max(0, seconds.Length - 1)).Where(row => StepTo(row) != 0)];
        double usual = Array.ConvertAll(moves, StepTo).UpperMedian();
        bool IsUsual(int row) => Math.Abs(StepTo(row) / usual - 1) < TimeAxis.JumpSize;

        int[] turns = Array.FindAll(
            moves, row => parts.Any(part => (NumberAt(sample[row], part) - NumberAt(sample[row - 1], part)) * usual < 0));
        int odd = moves.Count(row => !IsUsual(row));
        return 2 * turns.Count(IsUsual) > turns.Length && 5 * odd < moves.Length && !seconds.Any(double.IsNaN) ? odd : null;
    }
}
