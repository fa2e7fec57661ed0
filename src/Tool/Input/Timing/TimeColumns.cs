using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Tells from their titles and first rows which columns hold the time.</summary>
internal static class TimeColumns
{
    public static TimePart[] Find(IReadOnlyList<SampleRow> sample, TableColumn[] columns)
    {
        var split = new SplitTime(sample, columns);
        TableColumn[] named = Array.FindAll(columns, column => column.FirstNumbers.Count > 0 && IsNamedTime(column));
        TimePart[] written = Written(sample, columns, split);
        if (written.Length > 0)
        {
            if (DateFor(written, sample, columns, split) is [_, ..] dateParts)
                return split.Extend([.. dateParts, .. written]);

            // A date that stays the same for many rows may stand beside a time that needs no date.
            TimePart[] parts = split.Extend(written);
            bool isCoarse = parts is [_] or [_, { Role: TimeRole.SecondOfDay }]
                && 2 * split.Repeats(written).Length > sample.Count;
            return isCoarse && Array.Find(named, column => column.FirstSteps.All(step => step > 0)) is { } finer
                ? [Whole(finer)]
                : parts is [{ Role: TimeRole.PackedDate } date] ? [Whole(date.Column)] : parts;
        }

        TimePart[] joined = split.Find() ?? [], untitled = new UntitledTime(sample, columns, split).Find();
        if (joined.Length + untitled.Length > 0)
            return untitled.Length > joined.Length ? untitled : joined;

        TableColumn? first = Array.Find(columns, column => column.FirstNumbers.Count > 0);
        TableColumn? found = named.OrderBy(CountsSteps).FirstOrDefault(Advances)
            ?? Array.Find(named, column => Rises(column, 0.9) && column.FirstSteps.Any(step => step > 0))
            ?? columns.Where(column => column == first || IsCounter(column)).FirstOrDefault(Advances)
            ?? Array.Find(named, column => IsEven(Sequences.Steps([.. column.FirstNumbers.Order()])) || Rises(column, 0.9)
                || Rises(column, 1, -1))
            ?? (first is not null && IsRoughClock(first) ? first : null)

            // Beside a first column that never falls, a cycle of numbers may label the sensors at each time.
            ?? (first is null || Rises(first, 1) ? null : columns.Where(WrappingCounter.Wraps).FirstOrDefault(Advances));
        return found is null ? [] : [Whole(found)];
    }

    /// <summary>A column that is the whole time.</summary>
    public static TimePart Whole(TableColumn column) =>
        new(column, column.Kind == CellKind.Number ? TimeRole.Number : TimeRole.Stamp);

    public static bool IsNamedTime(TableColumn column) => column.Titles.Any(CellText.NamesTime);

    public static bool IsCounter(TableColumn column) =>
        column.FirstSteps is [_, _, ..] steps && steps.All(step => step == 1);

    /// <summary>Whether the column moves one way in like steps, as time does and measurements seldom do.</summary>
    public static bool Advances(TableColumn column)
    {
        double[] steps = WrappingCounter.FirstSteps(column);
        double usual = steps.UpperMedian();
        return usual != 0
            && steps.Count(step => step / usual > 0) >= 0.95 * steps.Length
            && steps.Count(step => Math.Abs(step / usual - 1) < TimeAxis.JumpSize) >= 0.6 * steps.Length;
    }

    /// <summary>Whether nearly all steps are the same.</summary>
    public static bool IsEven(double[] steps) =>
        steps.Length > 2 && steps.UpperMedian() is double usual and not 0
        && steps.Count(step => Math.Abs(step / usual - 1) < 1e-3) >= 0.9 * steps.Length;

    public static bool HoldsPackedDates(TableColumn column) =>
        column.FirstNumbers.Count > 0 && column.FirstNumbers.TrueForAll(number => PackedTimes.Date(number, column) is not null);

    /// <summary>A solver's "Time Step" numbers the steps, and the time itself may stand beside it.</summary>
    private static bool CountsSteps(TableColumn column) => TimeUnits.Words(column.Name).Contains("step");

    private static bool Rises(TableColumn column, double share, int direction = 1) =>
        column.FirstSteps is var steps && steps.Count(step => direction * step >= 0) >= share * steps.Length;

    /// <summary>Coarse or bursty stamps with no title: they never fall, and keep close to a straight line.</summary>
    private static bool IsRoughClock(TableColumn column)
    {
        List<double> times = column.FirstNumbers;
        double span = times[^1] - times[0];
        return column.Name.Length == 0 && times.Count >= 20 && span > 0 && Rises(column, 1)
            && (TimeUnits.Of(column) is not null || (!times.TrueForAll(double.IsInteger)
                && times.Index().All(
                    time => Math.Abs((time.Item - times[0]) / span - time.Index / (times.Count - 1.0)) < 0.05)));
    }

    /// <summary>The columns of numbers that give the date to a clock that has none.</summary>
    private static TimePart[] DateFor(TimePart[] written, IReadOnlyList<SampleRow> sample, TableColumn[] columns, SplitTime split)
    {
        if (written is not [{ Role: TimeRole.Stamp, Column.Index: int clock }] || sample.Any(row => row.StampAt(clock)?.Date is not null))
            return [];
        if (split.Find() is [.., { Role: TimeRole.Day or TimeRole.DayOfYear }] titled)
            return titled;
        return UntitledTime.DateIn(sample, Array.FindAll(columns, column => clock - column.Index is >= 1 and <= 3)) ?? [];
    }

    /// <summary>The column of dates or clocks, or one of each with the date first.</summary>
    private static TimePart[] Written(IReadOnlyList<SampleRow> sample, TableColumn[] columns, SplitTime split)
    {
        IEnumerable<Stamp> Stamps(TimePart part) => sample.Select(row => row.StampAt(part.Column.Index)).OfType<Stamp>();
        int Dates(TimePart part) => Stamps(part).Select(stamp => stamp.Date).Distinct().Count();
        bool HasClock(TimePart part) => Stamps(part).Any(stamp => stamp.Clock is not (null or 0));

        // Spreadsheets and pandas give a bare clock the day on which their calendar starts.
        bool IsClock(TimePart part) => part.Role == TimeRole.Stamp && Stamps(part).All(stamp => stamp.Date is null
            || (stamp.Clock is not null && Dates(part) <= 2 && stamp.Date.Value.DayFirst is int day
                && DateOnly.FromDayNumber(day) is { Year: 1899 } or { Year: 1900 or 1904 or 1970, DayOfYear: 1 }));

        TimePart[] found =
        [
            .. columns.Where(column => column.Kind == CellKind.Stamp).Select(Whole),
            .. columns.Where(IsNamedTime).Where(HoldsPackedDates).Select(column => new TimePart(column, TimeRole.PackedDate)),
        ];
        return found switch
        {
            [var a, var b, ..] when IsClock(a) => IsClock(b) ? [a] : [b, a],
            [var a, var b, ..] when !HasClock(a) && IsClock(b) => [a, b],
            [var a, var b, ..] when !HasClock(a) && HasClock(b) && split.Repeats([a]).Length > 0 =>
                Dates(b) == 1 && Dates(a) > 1 ? [a, b] : [b],
            _ => found[..Math.Min(1, found.Length)],
        };
    }
}
