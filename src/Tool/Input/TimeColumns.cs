using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>Tells from their titles and first rows which columns hold the time.</summary>
internal static class TimeColumns
{
    private const int Hour = 3;

    private static readonly (string[] Titles, int Most)[] CalendarParts =
    [
        (["year", "yr", "yyyy", "yy"], 9999), (["month", "mon", "mo", "mm"], 12), (["day", "dy", "dd"], 31),
        (["hour", "hr", "hh"], 24), (["minute", "min", "mn"], 60), (["second", "sec", "ss"], 61),
    ];

    public static TableColumn[] Find(TableColumn[] columns)
    {
        TableColumn[] stamps = [.. columns.Where(column => column.Kind == CellKind.Stamp).Take(2)];
        TableColumn? packed = Array.Find(columns, IsPackedDate);
        if (stamps is [TableColumn stamp] && packed is not null)
            return [stamp, packed];
        TableColumn? date = stamps.FirstOrDefault() ?? packed;
        if (stamps.Length < 2 && date is not null && Array.Find(columns, CountsHours) is { } hour)
            return [date, hour];
        if (stamps.Length > 0)
            return stamps;

        if (FindParts(columns) is [_, _, ..] parts)
            return parts;

        TableColumn? found = Array.Find(columns, column => IsNamedTime(column) && Advances(column))
            ?? Array.Find(columns, column => IsNamedTime(column) && MostlyRises(column))
            ?? columns.Where(column => column.Index == 0 || IsCounter(column)).FirstOrDefault(Advances);
        return found is null ? [] : [found];
    }

    /// <summary>Whether a column holds dates like 20240131.</summary>
    private static bool IsPackedDate(TableColumn column) =>
        column.Kind == CellKind.Number && IsNamedTime(column)
        && column.FirstNumbers.TrueForAll(number => number is > 1e7 and < 3e7 && Stamp.FromPacked(number) is not null);

    private static bool CountsHours(TableColumn column) =>
        IsPart(column, CalendarParts[Hour]) && Steps(column) is var steps
        && steps.Where(step => step > 0).CountBy(step => step).Any(usual => 2 * usual.Value >= steps.Length);

    /// <summary>The numbers must suit the title, since mm may be rain and dd the wind's direction.</summary>
    private static bool IsPart(TableColumn column, (string[] Titles, int Most) part) =>
        column.Kind == CellKind.Number && part.Titles.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
        && column.FirstNumbers.TrueForAll(number => number >= 0 && number <= part.Most);

    private static TableColumn[] FindParts(TableColumn[] columns) =>
    [
        .. CalendarParts
            .Select(part => Array.Find(columns, column => IsPart(column, part)))
            .TakeWhile(column => column is not null).OfType<TableColumn>(),
    ];

    public static bool IsNamedTime(TableColumn column) => column.Titles.Any(CellText.NamesTime);

    private static double[] Steps(TableColumn column) =>
        [.. column.FirstNumbers.Zip(column.FirstNumbers.Skip(1), (a, b) => b - a)];

    public static bool IsCounter(TableColumn column) => Steps(column) is [_, _, ..] steps && steps.All(step => step == 1);

    private static bool MostlyRises(TableColumn column) =>
        Steps(column) is var steps && 10 * steps.Count(step => step < 0) <= steps.Length;

    /// <summary>Whether the column moves one way in like steps, as time does and measurements seldom do.</summary>
    public static bool Advances(TableColumn column)
    {
        double[] steps = [.. Steps(column).Order()];
        double usual = steps.Length > 0 ? steps[steps.Length / 2] : 0;
        return usual != 0
            && steps.Count(step => step / usual > 0) >= 0.95 * steps.Length
            && steps.Count(step => Math.Abs(step / usual - 1) < 0.51) >= 0.6 * steps.Length;
    }
}
