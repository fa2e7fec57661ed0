using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using KernelGen.Tables;
using KernelGen.Tool.Input.Formats;
using KernelGen.Tool.Input.Timing;

namespace KernelGen.Tool.Input;

/// <summary>Opens a file or standard input as a table. Its first bytes tell its format.</summary>
internal static class InputFile
{
    public const long MostBytes = 16L << 30;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <param name="request">The file, and how to read it.</param>
    /// <param name="terminal">The standard streams.</param>
    /// <param name="progress">Takes the share that has been read.</param>
    /// <param name="read">Takes the table, and the time step if the file states one.</param>
    public static T Read<T>(InputRequest request, Terminal terminal, Action<double>? progress, Func<TableReader, TimeStep?, T> read)
    {
        string name = NameOf(request.Path);
        using Stream stream = Open(request.Path, terminal);
        long length = stream.CanSeek ? stream.Length : 0;
        if (length > MostBytes)
            throw MeteredStream.TooLarge(name, MostBytes);

        using var bytes =
            new MeteredStream(stream, name, MostBytes, done => progress?.Invoke(length > 0 ? (double)done / length : 0));
        if (bytes.Start is not [0x1F, 0x8B, ..])
            return Read(bytes, name, request, read);
        try
        {
            using var gzip = new GZipStream(bytes, CompressionMode.Decompress);
            using var unpacked = new MeteredStream(gzip, $"{name}, unpacked,", MostBytes);
            return Read(unpacked, name, request, read);
        }
        catch (InvalidDataException)
        {
            throw new ToolException($"{name} is compressed, and damaged or cut off. Unpack what is left of it: gunzip -c FILE | kernelgen fit -");
        }
    }

    private static T Read<T>(MeteredStream bytes, string name, InputRequest request, Func<TableReader, TimeStep?, T> read)
    {
        T ReadCells(IEnumerable<object?[]> rows, TimeStep? step = null, bool isCutOff = false)
        {
            using IEnumerator<object?[]> cells = rows.GetEnumerator();
            TableReader table = TableReader.OfCells(cells, name, request.IsCurve, request.Missing);
            if (isCutOff)
                table.Warnings.Add("The file is shorter than its header says, and was read as far as it goes.");
            return read(table, step);
        }

        if (bytes.Start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return ReadCells(new WorkbookReader(name).Rows(bytes.ToMemory(WorkbookReader.MostBytes), request.Sheet));
        if (request.Sheet is not null)
            throw new ToolException($"--sheet is for workbooks, but {name} is not one.");
        if (bytes.Start is [0x93, .. var rest] && rest.AsSpan().StartsWith("NUMPY"u8))
            return ReadCells(NpyReader.Rows(new BufferedStream(bytes, 1 << 16), name));
        if (WavReader.Recognises(bytes.Start))
        {
            using MemoryStream whole = bytes.ToMemory(MeteredStream.MostInMemory);
            var sound = new WavReader(whole.GetBuffer().AsMemory(0, (int)whole.Length), name);
            return ReadCells(sound.Rows(), new(1.0 / sound.Rate, "s", "the file's header"), sound.IsCutOff);
        }

        using var text = new StreamReader(
            bytes, Named(request.Encoding) ?? Guess(bytes.Start), detectEncodingFromByteOrderMarks: true, 1 << 16);
        return read(
            TableReader.OfText(text, name, request.IsCurve, request.Missing, RowFilter.ExcludedByPosition(request.Where)), null);
    }

    private static Stream Open(string path, Terminal terminal)
    {
        if (path == "-")
            return terminal.OpenInput();
        if (Directory.Exists(path))
            throw new ToolException($"{path} is a folder, not a file.");
        if (!File.Exists(path))
            throw new ToolException($"The file '{path}' does not exist.");

        // A logger or a spreadsheet may still have the file open.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }

    private static Encoding? Named(string? name)
    {
        try
        {
            return name is null ? null
                : int.TryParse(name, CultureInfo.InvariantCulture, out int page) ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new ToolException($"--encoding '{name}' is not known. Examples are windows-1251, shift_jis and 850.");
        }
    }

    /// <summary>Digits are the same in every code page, so a wrong guess garbles titles and never a number.</summary>
    private static Encoding Guess(ReadOnlySpan<byte> start)
    {
        int[] zeros = new int[2];
        for (int i = 0; i < start.Length; i++)
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        if (4 * zeros.Max() > start.Length && 16 * zeros.Min() < start.Length)
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;

        int wholeLines = start.LastIndexOfAny((byte)'\n', (byte)'\r');
        return Utf8.IsValid(start[..Math.Max(0, wholeLines)]) ? Encoding.UTF8 : Encoding.GetEncoding(1252);
    }
}
