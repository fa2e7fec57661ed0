using NAudio.Utils;
using NAudio.Wave;

namespace KernelGen.Tool.Output;

/// <summary>
/// Writes a sound file of 32-bit floats, with a channel for each path. The unit of time is taken as a second.
/// </summary>
internal static class WavSamples
{
    private const int MostChannels = 64, Block = 1 << 14;
    private const long MostBytes = 2000L << 20;

    /// <summary>The header holds a whole rate, and a length of 32 bits.</summary>
    public static void Check(SampleRequest request, List<string> warnings)
    {
        double rate = Rate(request), whole = Math.Clamp(Math.Round(rate), 1, int.MaxValue / (4 * MostChannels));
        if (Math.Abs(whole / rate - 1) > 1e-3)
        {
            throw new ToolException(
                $"A WAV file has a whole number of samples a second, but this run has {Format.Number(rate)}. "
                + $"Give --dt {1 / whole / request.Every:R}, or write a .npy file.");
        }

        if (request.PathCount > MostChannels || 4.0 * request.Samples * request.PathCount > MostBytes)
        {
            throw new ToolException(
                $"A WAV file may have {MostChannels} paths and {MostBytes >> 20:N0} MiB. Write more to a .npy file.");
        }

        if (Math.Abs(whole / rate - 1) > 1e-9)
            warnings.Add($"The rate of {Format.Number(rate, 10)} samples a second is written as {whole}.");
    }

    public static void Write(Stream stream, SampleRequest request, Action<double> progress)
    {
        if (!stream.CanSeek)
            throw new ToolException("A WAV file cannot be written to a pipe.");
        using var buffered = new BufferedStream(new IgnoreDisposeStream(stream), 1 << 16);
        using var writer = new WaveFileWriter(
            buffered, WaveFormat.CreateIeeeFloatWaveFormat((int)Math.Round(Rate(request)), request.PathCount));
        ThinnedPath[] paths = [.. Enumerable.Range(0, request.PathCount).Select(path => new ThinnedPath(request, path))];
        double[] samples = new double[Block];
        float[] frames = new float[Block * paths.Length];
        for (long done = 0; done < request.Samples; done += Block)
        {
            int count = (int)Math.Min(Block, request.Samples - done);
            for (int path = 0; path < paths.Length; path++)
            {
                paths[path].Fill(samples.AsSpan(0, count));
                for (int i = 0; i < count; i++)
                {
                    frames[i * paths.Length + path] = float.IsFinite((float)samples[i])
                        ? (float)samples[i]
                        : throw new ToolException("The path is too large for the floats of a WAV file. Write a .npy file.");
                }
            }

            writer.WriteSamples(frames, 0, count * paths.Length);
            progress((double)(done + count) / request.Samples);
        }
    }

    private static double Rate(SampleRequest request) => 1 / (request.Model.TimeStep * request.Every);
}
