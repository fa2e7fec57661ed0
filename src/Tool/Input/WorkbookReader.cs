using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace KernelGen.Tool.Input;

/// <summary>One sheet of an xlsx or xls workbook as tab-separated text, a line for each row.</summary>
internal sealed class WorkbookReader : TextReader
{
    public const long MostBytes = 512L << 20;
    private const long MostUnpackedBytes = 2048L << 20;

    private readonly IExcelDataReader _sheet;
    private readonly string _name;
    private string _row = "";
    private int _position;

    public WorkbookReader(Stream bytes, string name, string? sheet)
    {
        _name = name;
        var whole = new MemoryStream();
        bytes.CopyTo(whole);
        _sheet = Guard(() => Open(whole));
        Guard(() => MoveTo(sheet));
    }

    public override int Read() => _position < _row.Length || Guard(NextRow) ? _row[_position++] : -1;

    protected override void Dispose(bool disposing)
    {
        _sheet.Dispose();
        base.Dispose(disposing);
    }

    private IExcelDataReader Open(MemoryStream whole)
    {
        if (whole.GetBuffer()[0] == 'P')
        {
            using var archive = new ZipArchive(whole, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                throw MeteredStream.TooLarge($"{_name}, unpacked,", MostUnpackedBytes);
        }

        whole.Position = 0;
        return ExcelReaderFactory.CreateReader(whole);
    }

    private bool MoveTo(string? wanted)
    {
        List<(string Name, bool HasNumbers)> sheets = [];
        do
            sheets.Add((_sheet.Name, _sheet.VisibleState == "visible" && HasNumbers()));
        while (_sheet.NextResult());

        int index = sheets.FindIndex(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number <= sheets.Count)
            index = number - 1;
        if (wanted is null && sheets.Count(sheet => sheet.HasNumbers) <= 1)
            index = Math.Max(0, sheets.FindIndex(sheet => sheet.HasNumbers));
        if (index < 0)
        {
            string cause = wanted is null ? "has several sheets with numbers" : $"has no sheet '{wanted}'";
            throw new ToolException(
                $"{_name} {cause}. Choose one with --sheet: "
                + $"{string.Join(", ", sheets.Select((sheet, i) => $"{i + 1} '{sheet.Name}'"))}.");
        }

        _sheet.Reset();
        return Enumerable.Range(0, index).All(_ => _sheet.NextResult());
    }

    private bool HasNumbers()
    {
        for (int row = 0, found = 0; row < 1000 && _sheet.Read(); row++)
        {
            bool numeric = Enumerable.Range(0, _sheet.FieldCount).Select(_sheet.GetValue)
                .Any(
                    cell => cell is double or int
                        || (cell is string text && Tables.WrittenNumber.TryParse(text.Trim(), out _)));
            if (numeric && ++found == 2)
                return true;
        }

        return false;
    }

    private bool NextRow()
    {
        if (!_sheet.Read())
            return false;
        (_row, _position) = (string.Join('\t', Enumerable.Range(0, _sheet.FieldCount).Select(Cell)) + "\n", 0);
        return true;
    }

    private string Cell(int index) => _sheet.GetValue(index) switch
    {
        // The library also gives null for an error such as #N/A.
        null => "",
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan span => $"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}",

        // The exponent keeps 1.234 from being taken for thousands beside text with decimal commas.
        double number when Math.Round(number, 3) == number && number % 1 != 0 && Math.Abs(number) is >= 1 and < 1000 =>
            $"{number:R}e0",
        string text when text.StartsWith("# ", StringComparison.Ordinal) && index == 0 => text.ReplaceLineEndings(" "),
        string text => text.Trim().Length == 0 ? "" : $"\"{text.Replace("\"", "\"\"").ReplaceLineEndings(" ")}\"",
        object other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A damaged workbook fails deep in the zip, XML or Excel readers, with any kind of exception.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not ToolException)
        {
            throw new ToolException($"{_name} is not a workbook that can be read: {failure.Message}");
        }
    }
}
