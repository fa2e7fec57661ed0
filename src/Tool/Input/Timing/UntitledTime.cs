using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>
/// Finds a time in columns with no titles that starts with a date in any order, or with the hour. Any small whole numbers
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
        where parts.Length >= 3
        let odd = Readings(parts).Min(seconds => OddSteps(parts, seconds))
        where odd is not null
        orderby odd, parts.Length descending
        select parts).FirstOrDefault([]);

    private static double ClockAt(SampleRow row, TimePart[] parts) => parts.Sum(part =>
        part.IsPackedClock
            ? PackedTimes.Clock(NumberAt(row, part), part.Role) ?? double.NaN
            : NumberAt(row, part) * part.Seconds);

    private static double NumberAt(SampleRow row, TimePart part) => row.NumberAt(part.Column.Index) ?? double.NaN;

    private static WrittenDate? DateAt(SampleRow row, TimePart[] parts) =>
        WrittenDate.OfFields(NumberAt(row, parts[0]), NumberAt(row, parts[1]), NumberAt(row, parts[2]));

    private IEnumerable<TimePart[]> Leads()
    {
        // A column that is the whole time needs no parts beside it.
        if (columns is [var first, ..] && TimeColumns.Advances(first) && first.FirstSteps.All(step => step > 0)
            && !TimeColumns.IsCounter(first))
        {
            yield break;
        }

        for (int i = 0; i < Math.Min(MostColumnsTried, columns.Length - 2); i++)
        {
            TimePart[] date = [.. columns[i..(i + 3)].Select(column => new TimePart(column, TimeRole.DateField))];
            if (date[2].Column.Index != date[0].Column.Index + 2 || !date.All(part => part.IsUntitled))
                continue;
            if (sample.All(row => DateAt(row, date) is not null))
                yield return date;
            if (new TimePart(columns[i], TimeRole.Hour) is { IsInRange: true } hour)
                yield return [hour];
        }
    }

    /// <summary>The seconds of each row, in each order of the date's fields.</summary>
    private IEnumerable<double[]> Readings(TimePart[] parts) => parts[0].Role == TimeRole.Hour
        ? [[.. sample.Select(row => ClockAt(row, parts))]]
        : TimeReader.Orders.Select(order => sample
            .Select(row => (order.Day(DateAt(row, parts)!.Value) ?? double.NaN) * TimeUnits.Day + ClockAt(row, parts)).ToArray());

    /// <summary>The number of steps that are not the usual one, or null if the parts do not run like a clock.</summary>
    private int? OddSteps(TimePart[] parts, double[] seconds)
    {
        double StepTo(int row) => Math.IEEERemainder(
            seconds[row] - seconds[row - 1], parts[0].Role == TimeRole.Hour ? TimeUnits.Day : double.PositiveInfinity);

        int[] moves = [.. Enumerable.Range(1, Math.Max(0, seconds.Length - 1)).Where(row => StepTo(row) != 0)];
        double usual = moves.Select(StepTo).Order().ElementAtOrDefault(moves.Length / 2);
        bool IsUsual(int row) => Math.Abs(StepTo(row) / usual - 1) < TimeAxis.JumpSize;

        int[] turns = Array.FindAll(
            moves, row => parts.Any(part => (NumberAt(sample[row], part) - NumberAt(sample[row - 1], part)) * usual < 0));
        int odd = moves.Count(row => !IsUsual(row));
        return 2 * turns.Count(IsUsual) > turns.Length && 5 * odd < moves.Length && !seconds.Any(double.IsNaN) ? odd : null;
    }
}
