using System.Text;
using System.Text.RegularExpressions;

namespace KernelGen.Tool.Input.Formats;

/// <summary>A NumPy array of real numbers with one or two axes, as rows. Time runs along the longer axis.</summary>
internal static partial class NpyReader
{
    private const int LongestHeader = 1 << 16;

    public static IEnumerable<object?[]> Rows(Stream bytes, string name)
    {
        byte[] Take(byte[] buffer) => bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length
            ? buffer
            : throw new ToolException($"{name} is cut off: it ends before its array does.");

        int version = Take(new byte[8])[6], lengthSize = version == 1 ? 2 : 4;
        double length = new BinaryNumber('u', lengthSize).Read(Take(new byte[lengthSize]));
        string header = Encoding.UTF8.GetString(Take(new byte[(int)Math.Min(length, LongestHeader)]));
        Match type = Type().Match(header), shape = Shape().Match(header);
        if (!type.Success || !shape.Success || length > LongestHeader)
        {
            throw new ToolException(
                $"{name} is not an array of real numbers with one or two axes. Save the series as one of type float.");
        }

        var number = new BinaryNumber(type.Groups[2].Value[0], type.Groups[2].Value[1] - '0', type.Groups[1].Value == ">");
        (long outer, long inner) =
            (long.Parse(shape.Groups[1].Value), shape.Groups[2].Success ? long.Parse(shape.Groups[2].Value) : 1);
        bool runsDown = outer >= inner, isRowByRow = runsDown != FortranOrder().IsMatch(header) || outer == 1 || inner == 1;
        (long rows, long columns) = runsDown ? (outer, inner) : (inner, outer);
        if (columns is 0 or > Tables.Row.MostColumns)
        {
            throw new ToolException(
                $"{name} has {columns:N0} series, but the limits are 1 and {Tables.Row.MostColumns:N0}.");
        }

        // Series that are stored one after another must all be in memory to make rows.
        double size = (double)(isRowByRow ? 1 : rows) * columns * number.Size;
        byte[] block = size <= MeteredStream.MostInMemory
            ? new byte[(int)size]
            : throw MeteredStream.TooLarge(name, MeteredStream.MostInMemory);
        for (long row = 0; row < rows; row++)
        {
            if (isRowByRow || row == 0)
                Take(block);
            object?[] cells = new object?[columns];
            for (int column = 0; column < columns; column++)
                cells[column] = number.Read(block.AsSpan((int)(isRowByRow ? column : column * rows + row) * number.Size));
            yield return cells;
        }
    }

    [GeneratedRegex("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'")]
    private static partial Regex Type();

    [GeneratedRegex(@"'shape': *\(([0-9]{1,18})L?, *([0-9]{1,18})?L?,? *\)")]
    private static partial Regex Shape();

    [GeneratedRegex("'fortran_order': *True")]
    private static partial Regex FortranOrder();
}
