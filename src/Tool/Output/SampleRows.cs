namespace KernelGen.Tool.Output;

/// <summary>All paths side by side. A row has the channels of the first path, then those of the second, and so on.</summary>
internal static class SampleRows
{
    // A block has about so many samples, but each path fills at least so many frames at a time.
    private const int Block = 1 << 14, FewestRows = 16;

    /// <summary>Whole rows, a block at a time. Each block takes the place of the one before.</summary>
    public static IEnumerable<ReadOnlyMemory<double>> Of(SampleRequest request, Action<double> progress)
    {
        ThinnedPath[] paths = [.. Enumerable.Range(0, request.PathCount).Select(path => new ThinnedPath(request, path))];
        int channels = request.ChannelCount, width = (int)request.Width, rows = Math.Max(FewestRows, Block / width);
        double[] frames = new double[rows * channels], block = new double[rows * width];
        for (long done = 0; done < request.Samples; done += rows)
        {
            int count = (int)Math.Min(rows, request.Samples - done);
            for (int path = 0; path < paths.Length; path++)
            {
                paths[path].Fill(frames.AsSpan(0, count * channels));
                for (int row = 0; row < count; row++)
                {
                    for (int channel = 0; channel < channels; channel++)
                        block[row * width + path * channels + channel] = frames[row * channels + channel];
                }
            }

            yield return block.AsMemory(0, count * width);
            progress((double)(done + count) / request.Samples);
        }
    }
}
