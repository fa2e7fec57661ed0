using System.Globalization;
using System.Text;
using System.Text.Unicode;
using KernelGen.Tables;

namespace KernelGen.Tool.Input;

/// <summary>Opens a file, a workbook or standard input as a table.</summary>
internal static class InputFile
{
    public const long MostBytes = 16L << 30;
    private const int Sniffed = 1 << 16;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static T Read<T>(InputSource source, Terminal terminal, Action<double>? progress, Func<TableReader, T> read)
    {
        string name = NameOf(source.Path);
        using Stream stream = Open(source.Path, terminal);
        long length = stream.CanSeek ? stream.Length : 0;
        if (length > MostBytes)
            throw MeteredStream.TooLarge(name, MostBytes);

        byte[] start = new byte[Sniffed];
        Array.Resize(ref start, stream.ReadAtLeast(start, Sniffed, throwOnEndOfStream: false));
        bool isWorkbook = start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (start is [0x1F, 0x8B, ..])
            throw new ToolException($"{name} is compressed. Unpack it, or pipe it in: gunzip -c FILE | kernelgen fit -");
        if (start is [0x93, (byte)'N', (byte)'U', (byte)'M', ..])
            throw new ToolException($"{name} is a NumPy array. Save it as text, with numpy.savetxt.");
        if (source.Sheet is not null && !isWorkbook)
            throw new ToolException($"--sheet is for workbooks, but {name} is not one.");

        using var bytes = new MeteredStream(
            start, stream, name, isWorkbook ? WorkbookReader.MostBytes : MostBytes,
            done => progress?.Invoke(length > 0 ? (double)done / length : 0));
        using TextReader text = isWorkbook
            ? new WorkbookReader(bytes, name, source.Sheet)
            : new StreamReader(
                bytes, Named(source.Encoding) ?? Guess(start), detectEncodingFromByteOrderMarks: true, Sniffed);
        return read(new TableReader(text, name, isWorkbook ? '\t' : null, source.IsCurve));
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

/// <summary>A path, or - for standard input, and how to read it.</summary>
internal sealed record InputSource(string Path, string? Encoding = null, string? Sheet = null, bool IsCurve = false);
