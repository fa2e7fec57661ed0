using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Formats;

/// <summary>One sheet of an xlsx or xls workbook, as rows of typed cells.</summary>
internal sealed partial class WorkbookReader(string name)
{
    public const long MostBytes = 512L << 20;
    private const long MostUnpackedBytes = 2048L << 20;

    private static readonly DateTime Zero1900 = new(1899, 12, 31), Zero1904 = new(1904, 1, 1);

    public IEnumerable<object?[]> Rows(MemoryStream whole, string? wanted)
    {
        using IExcelDataReader sheet = Guard(() => Open(whole));
        int chosen = Guard(() => Choose(sheet, wanted));
        using IExcelDataReader? serials = Guard(() =>
            IsZip(whole) && FirstRows(MoveTo(sheet, chosen)).Any(row => row.Any(cell => cell is DateTime { Millisecond: > 0 }))
                ? MoveTo(OpenWithoutFormats(whole), chosen)
                : null);
        Guard(() => MoveTo(sheet, chosen));
        while (Guard(() => sheet.Read() && serials?.Read() != false))
            yield return Guard(() => Enumerable.Range(0, sheet.FieldCount).Select(index => Cell(sheet, serials, index)).ToArray());
    }

    private static bool IsZip(MemoryStream whole) => whole.GetBuffer()[0] == 'P';

    /// <summary>
    /// ExcelDataReader rounds a cell with the format of a date to milliseconds. Without the formats it gives the stored days.
    /// </summary>
    private static IExcelDataReader OpenWithoutFormats(MemoryStream whole)
    {
        var copy = new MemoryStream();
        whole.WriteTo(copy);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
            archive.Entries.FirstOrDefault(entry => entry.Name.StartsWith("styles.", StringComparison.OrdinalIgnoreCase))?.Delete();

        copy.Position = 0;
        return ExcelReaderFactory.CreateReader(copy);
    }

    /// <summary>What rounding to milliseconds took from a cell's stored days.</summary>
    private static TimeSpan Remainder(IExcelDataReader? serials, int index, DateTime rounded) =>
        serials is not null && index < serials.FieldCount && serials.GetValue(index) is double days and > 0
            ? TimeSpan.FromTicks((long)Math.IEEERemainder(days % 1 * TimeSpan.TicksPerDay - rounded.TimeOfDay.Ticks, TimeSpan.TicksPerDay))
            : TimeSpan.Zero;

    private static object? Cell(IExcelDataReader sheet, IExcelDataReader? serials, int index) => sheet.GetValue(index) switch
    {
        null => sheet.GetCellError(index) is null ? null : double.NaN,
        int whole => (double)whole,
        TimeSpan duration => Stamp.Of(null, Rounded(duration)),
        DateTime clock when clock.Year < 1906 && !ShowsDate().IsMatch(sheet.GetNumberFormatString(index) ?? "d") =>
            Stamp.Of(null, Rounded(SinceZero(clock) + Remainder(serials, index, clock))),
        DateTime date => Stamp.Of(
            WrittenDate.Of(DateOnly.FromDateTime(date).DayNumber), Rounded(date.TimeOfDay + Remainder(serials, index, date))),
        var other => other is double or string ? other : Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// A clock is stored as days since the zero of its date system, so 24:00 is day 1. Before the zero of 1900, the time of
    /// day counts backwards.
    /// </summary>
    private static TimeSpan SinceZero(DateTime clock) =>
        clock.Year >= 1903 ? clock - Zero1904
        : clock >= Zero1900 ? clock - Zero1900
        : clock.Date - Zero1900.AddDays(-1) - clock.TimeOfDay;

    /// <summary>A fraction of a day is seldom exact. It is meant as whole milliseconds, or else as microseconds.</summary>
    private static long Rounded(TimeSpan time) =>
        Math.Abs(time.TotalMilliseconds - Math.Round(time.TotalMilliseconds)) < 0.005
            ? (long)Math.Round(time.TotalMilliseconds) * TimeSpan.TicksPerMillisecond
            : (long)Math.Round(time.TotalMicroseconds) * TimeSpan.TicksPerMicrosecond;

    private static IEnumerable<IEnumerable<object>> FirstRows(IExcelDataReader sheet)
    {
        for (int row = 0; row < 1000 && sheet.Read(); row++)
            yield return Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue);
    }

    private static bool HasNumbers(IExcelDataReader sheet) => FirstRows(sheet)
        .Where(row => row.Any(cell => cell is double or int || (cell is string text && WrittenNumber.TryParse(text.Trim(), out _))))
        .Skip(1).Any();

    private static IExcelDataReader MoveTo(IExcelDataReader book, int sheet)
    {
        book.Reset();
        for (int i = 0; i < sheet; i++)
            book.NextResult();
        return book;
    }

    /// <summary>A day or year in a number format, outside the brackets of a colour or a locale.</summary>
    [GeneratedRegex(@"[dy](?![^\[]*\])|mmm", RegexOptions.IgnoreCase)]
    private static partial Regex ShowsDate();

    private IExcelDataReader Open(MemoryStream whole)
    {
        if (IsZip(whole))
        {
            using var archive = new ZipArchive(whole, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries is [var first, ..]
                && !archive.Entries.Any(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
            {
                string kind = first.Name.EndsWith(".npy", StringComparison.Ordinal) ? "NumPy .npz" : "zip";
                throw new ToolException($"{name} is a {kind} archive. Unzip it, and give a file from it, such as {TableException.Quote(first.FullName)}.");
            }

            if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                throw MeteredStream.TooLarge($"{name}, unpacked,", MostUnpackedBytes);
        }

        whole.Position = 0;
        return ExcelReaderFactory.CreateReader(whole);
    }

    private int Choose(IExcelDataReader book, string? wanted)
    {
        List<(string Name, bool HasNumbers)> sheets = [];
        do
            sheets.Add((book.Name, book.VisibleState == "visible" && HasNumbers(book)));
        while (book.NextResult());

        int index = sheets.FindIndex(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number <= sheets.Count)
            index = number - 1;
        if (wanted is null && sheets.Count(sheet => sheet.HasNumbers) <= 1)
            index = Math.Max(0, sheets.FindIndex(sheet => sheet.HasNumbers));
        if (index < 0)
        {
            string cause = wanted is null ? "has several sheets with numbers" : $"has no sheet '{wanted}'";
            throw new ToolException(
                $"{name} {cause}. Choose one with --sheet: "
                + $"{string.Join(", ", sheets.Select((sheet, i) => $"{i + 1} '{sheet.Name}'"))}.");
        }

        return index;
    }

    /// <summary>A damaged workbook fails deep in the zip, XML or Excel readers, with any kind of exception.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not ToolException)
        {
            throw new ToolException($"{name} is not a workbook that can be read: {failure.Message}");
        }
    }
}
