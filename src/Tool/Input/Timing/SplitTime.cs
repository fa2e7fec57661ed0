using KernelGen.Tables;
using static KernelGen.Tool.Input.Timing.TimeRole;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Joins a time that is split over columns, from the coarsest part to the finest.</summary>
internal sealed class SplitTime(IReadOnlyList<SampleRow> sample, TableColumn[] columns)
{
    /// <summary>The longest chain that starts with a titled part, a year or a date, if it has several parts.</summary>
    public TimePart[]? Find() => (
        from role in (TimeRole[])[Year, PackedDate, Month, DayOfYear, Hour, Minute, Second]
        from column in columns.Where(column => column.Kind == CellKind.Number)
        let first = new TimePart(column, role)
        where MayLead(first)
        select Extend([first])).Where(parts => parts.Length > 1).MaxBy(parts => parts.Length);

    /// <summary>Adds the finer parts that follow.</summary>
    public TimePart[] Extend(TimePart[] parts)
    {
        TimePart[] longest = (
            from role in Finer(parts[^1])
            from column in columns.Where(
                column => column.Kind == CellKind.Number && parts.All(part => part.Column != column))
            let next = new TimePart(column, role)
            where Follows(parts, next)
            select Extend([.. parts, next])).MaxBy(chain => chain.Length) ?? parts;

        // A constant with no title proves nothing, unless a finer part follows.
        return longest is [_, .., { IsUntitled: true, Column.Kind: CellKind.Number } last] && longest.Length == parts.Length
            && last.Column.FirstSteps.All(step => step == 0)
            ? parts[..^1]
            : longest;
    }

    /// <summary>The rows of the sample that have the same time as the row before.</summary>
    public int[] Repeats(IEnumerable<TimePart> parts) =>
    [
        .. Enumerable.Range(1, Math.Max(0, sample.Count - 1))
            .Where(i => parts.All(part => sample[i].CellAt(part.Column.Index) == sample[i - 1].CellAt(part.Column.Index))),
    ];

    private static bool MayLead(TimePart part) => part.Role switch
    {
        Year when part.IsUntitled => part.IsInRange
            && part.Column.FirstNumbers.TrueForAll(year => year is >= 1700 and <= 2200),
        Year => part.IsTitled && part.IsInRange,
        PackedDate => part.IsUntitled && TimeColumns.HoldsPackedDates(part.Column),
        Month => part.IsTitled && part.IsInRange,

        // A plain "day" may be that of the month.
        DayOfYear => part.IsTitled && part.IsInRange && !(part with { Role = Day }).IsTitled,
        Second when part.IsUntitled || TimeColumns.IsNamedTime(part.Column) => part.IsTitled
            || TimeUnits.IsUnix(part.Column, 1),
        _ => part.IsTitled,
    };

    private TimeRole[] Finer(TimePart part)
    {
        Stamp[] clocks = part.Role != TimeRole.Stamp
            ? []
            : [.. sample.Select(row => row.StampAt(part.Column.Index)).OfType<Stamp>().Where(stamp => stamp.Clock is not (null or 0))];
        return part.Role switch
        {
            _ when !part.IsWhole || clocks.Any(clock => clock.Decimals > 0) => [],
            Year => [Month, DayOfYear],
            Month => [Day],
            TimeRole.Stamp when clocks.Length > 0 => [Millisecond, Microsecond, Nanosecond],
            TimeRole.Stamp or PackedDate or DateField or Day or DayOfYear => [Hour, HourMinute, HourMinuteSecond, SecondOfDay],
            Hour => [Minute],
            Minute or HourMinute => [Second],
            Second or HourMinuteSecond or SecondOfDay => [Millisecond, Microsecond, Nanosecond],
            Millisecond => [Microsecond],
            _ => [],
        };
    }

    /// <summary>Whether a column holds the day of the year, between that year and its month and day.</summary>
    private bool IsSpareDayOfYear(int index) => index > 0 && sample.All(row =>
        (row.NumberAt(index - 1), row.NumberAt(index + 1), row.NumberAt(index + 2)) is (double year, double month, double day)
        && row.NumberAt(index) is double given
        && WrittenDate.DayNumber(year, month, day) - WrittenDate.DayNumber(year, 1, 1) + 1 == given);

    /// <summary>
    /// A column of any title is a clock like 1345 if it takes even steps, also across midnight. The numbers of stations
    /// or depths do not. Hours are too like those, and need a title that speaks of time.
    /// </summary>
    private static bool IsClockByItsSteps(TimePart part)
    {
        if (!(part.IsWideEnough || (part is { Role: Hour, IsVaguelyTitled: true })))
            return false;
        double[] steps = part.Column.FirstNumbers.ConvertAll(part.SecondsOf).Steps();
        double[] falls = Array.FindAll(steps, step => step < 0);
        return steps.UpperMedian() is > 0 and double usual
            && 2 * steps.Count(step => step == usual) > steps.Length
            && 2 * falls.Count(fall => fall + TimeUnits.Day == usual) >= falls.Length;
    }

    /// <summary>
    /// A plain title is enough for a fraction of a second, and in a calendar whose rows need a finer part. Otherwise the
    /// numbers must run like a clock, since the day of a flowering or the hours of sunshine are measurements.
    /// </summary>
    private bool Follows(TimePart[] parts, TimePart next)
    {
        // The day may stand before its month.
        int last = parts is [{ Role: Month }, { Role: Day }] ? parts.Max(part => part.Column.Index) : parts[^1].Column.Index;
        int index = next.Column.Index, beside = last + 1;
        bool isBeside =
            index == (parts is [{ Role: Year, IsUntitled: true }] && IsSpareDayOfYear(beside) ? beside + 1 : beside);
        if (!next.IsInRange || !(next.IsUntitled ? isBeside : next.IsTitled || (isBeside && IsClockByItsSteps(next)))
            || (next.IsDoubtful && next.Seconds > 1 && !next.IsWhole))
        {
            return false;
        }

        int[] repeats = Repeats(parts);
        bool isInCalendar = parts[0].Role is Year or Month && (repeats.Length > 0 || (next.Role == Day && next.IsWhole));
        bool isFraction = next.Seconds < 1e-3 && next.IsWhole && parts[^1].Role != TimeRole.Stamp;
        if (!next.IsDoubtful && (isInCalendar || isFraction))
            return true;

        double[] changes =
        [
            .. repeats.Select(i => sample[i].NumberAt(index) - sample[i - 1].NumberAt(index))
                .OfType<double>().Where(change => change != 0),
        ];
        if (changes.Length > 0 && 10 * repeats.Length >= sample.Count)
            return Math.Abs(changes.Sum(change => Math.Sign(change))) >= 0.6 * changes.Length;

        // Otherwise it is constant, or turns over only with the coarser parts, or moves in like steps as they do.
        double[] steps = next.Column.FirstSteps;
        return steps.All(step => step == 0) || (changes.Length == 0 && 2 * repeats.Length > sample.Count)
            ? isBeside || !next.IsDoubtful
            : !next.IsUntitled && next.IsWhole && steps.Length > 4
                && steps.Count(step => step == 0) <= steps.Length / 10 && steps.Distinct().Count() <= 2;
    }
}
