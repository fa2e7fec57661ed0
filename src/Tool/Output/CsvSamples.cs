using System.Text;

namespace KernelGen.Tool.Output;

/// <summary>Writes a column of times and a column for each channel of each path, with digits that round-trip.</summary>
internal static class CsvSamples
{
    private const int MostColumns = Tables.Row.MostColumns - 1;
    private const long MostHistory = 1 << 24;

    /// <summary>Paths side by side must all be in memory at once.</summary>
    public static void Check(SampleRequest request)
    {
        long most = Math.Min(MostColumns, MostHistory / request.Model.Filter.Order) / request.ChannelCount;
        if (request.PathCount > most)
        {
            throw new ToolException(
                $"--paths may be at most {most:N0} in a CSV file of this model. Write more to a .npy file with -o.");
        }
    }

    public static void Write(Stream stream, SampleRequest request, Action<double> progress)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write($"time,{string.Join(',', Titles(request))}\n");
        (long done, int width) = (0, (int)request.Width);
        foreach (ReadOnlyMemory<double> rows in SampleRows.Of(request, progress))
        {
            for (ReadOnlySpan<double> rest = rows.Span; !rest.IsEmpty; rest = rest[width..])
            {
                // Fifteen digits print 3 × 0.1 as 0.3.
                Write(writer, done++ * request.Every * request.Model.TimeStep, "G15", ',');
                for (int column = 0; column < width; column++)
                    Write(writer, rest[column], "R", column + 1 < width ? ',' : '\n');
            }
        }
    }

    private static IEnumerable<string> Titles(SampleRequest request) =>
        from path in Enumerable.Range(0, request.PathCount)
        from channel in Enumerable.Range(0, request.ChannelCount)
        select request.Channels is null ? request.PathCount == 1 ? "value" : $"path{path}"
            : request.PathCount == 1 ? $"channel{channel}" : $"path{path}_channel{channel}";

    private static void Write(StreamWriter writer, double value, string format, char after)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out int length, format);
        text[length] = after;
        writer.Write(text[..(length + 1)]);
    }
}
