using System.Text;

namespace KernelGen.Tool.Output;

/// <summary>Writes a column of times and a column for each path, with digits that round-trip.</summary>
internal static class CsvSamples
{
    private const int MostPaths = Tables.Row.MostColumns - 1;
    private const long MostHistory = 1 << 24;
    private const int Block = 1 << 14;

    /// <summary>Paths side by side must all be in memory at once.</summary>
    public static void Check(SampleRequest request)
    {
        long most = Math.Min(MostPaths, MostHistory / request.Model.Filter.Order);
        if (request.PathCount > most)
        {
            throw new ToolException(
                $"--paths may be at most {most:N0} in a CSV file of this model. Write more to a .npy file with -o.");
        }
    }

    public static void Write(Stream stream, SampleRequest request, Action<double> progress)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        IEnumerable<int> numbers = Enumerable.Range(0, request.PathCount);
        writer.Write(
            $"time,{(request.PathCount == 1 ? "value" : string.Join(',', numbers.Select(path => $"path{path}")))}\n");

        ThinnedPath[] paths = [.. numbers.Select(path => new ThinnedPath(request, path))];
        int rows = Block / paths.Length;
        double[] block = new double[Block];
        for (long done = 0; done < request.Samples; done += rows)
        {
            int count = (int)Math.Min(rows, request.Samples - done);
            for (int path = 0; path < paths.Length; path++)
                paths[path].Fill(block.AsSpan(path * rows, count));
            for (int row = 0; row < count; row++)
            {
                // Fifteen digits print 3 × 0.1 as 0.3.
                Write(writer, (done + row) * request.Every * request.Model.TimeStep, "G15", ',');
                for (int path = 0; path < paths.Length; path++)
                    Write(writer, block[path * rows + row], "R", path + 1 < paths.Length ? ',' : '\n');
            }

            progress((double)(done + count) / request.Samples);
        }
    }

    private static void Write(StreamWriter writer, double value, string format, char after)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out int length, format);
        text[length] = after;
        writer.Write(text[..(length + 1)]);
    }
}
