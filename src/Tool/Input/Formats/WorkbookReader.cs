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
        Guard(() => MoveTo(sheet, wanted));
        while (Guard(sheet.Read))
            yield return Guard(() => Enumerable.Range(0, sheet.FieldCount).Select(index => Cell(sheet, index)).ToArray());
    }

    private static object? Cell(IExcelDataReader sheet, int index) => sheet.GetValue(index) switch
    {
        null => sheet.GetCellError(index) is null ? null : double.NaN,
        int whole => (double)whole,
        TimeSpan duration => Stamp.Of(null, Rounded(duration)),
        DateTime clock when clock.Year < 1906 && !ShowsDate().IsMatch(sheet.GetNumberFormatString(index) ?? "d") =>
            Stamp.Of(null, Rounded(SinceZero(clock))),
        DateTime date => Stamp.Of(WrittenDate.Of(DateOnly.FromDateTime(date).DayNumber), Rounded(date.TimeOfDay)),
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

    private static bool HasNumbers(IExcelDataReader sheet)
    {
        for (int row = 0, found = 0; row < 1000 && sheet.Read(); row++)
        {
            bool numeric = Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue)
                .Any(cell => cell is double or int || (cell is string text && WrittenNumber.TryParse(text.Trim(), out _)));
            if (numeric && ++found == 2)
                return true;
        }

        return false;
    }

    /// <summary>A day or year in a number format, outside the brackets of a colour or a locale.</summary>
    [GeneratedRegex(@"[dy](?![^\[]*\])|mmm", RegexOptions.IgnoreCase)]
    private static partial Regex ShowsDate();

    private IExcelDataReader Open(MemoryStream whole)
    {
        if (whole.GetBuffer()[0] == 'P')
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

    private bool MoveTo(IExcelDataReader book, string? wanted)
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

        book.Reset();
        return Enumerable.Range(0, index).All(_ => book.NextResult());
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
