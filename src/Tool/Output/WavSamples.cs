using NAudio.Utils;
using NAudio.Wave;

namespace KernelGen.Tool.Output;

/// <summary>
/// Writes a sound file of 32-bit floats, with a channel for each channel of each path. The unit of time is taken as a second.
/// </summary>
internal static class WavSamples
{
    private const int MostChannels = 64;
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

        if (request.Width > MostChannels || 4.0 * request.Samples * request.Width > MostBytes)
        {
            throw new ToolException(
                $"A WAV file may have {MostChannels} {(request.Channels is null ? "paths" : "channels")} and {MostBytes >> 20:N0} MiB. Write more to a .npy file.");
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
            buffered, WaveFormat.CreateIeeeFloatWaveFormat((int)Math.Round(Rate(request)), (int)request.Width));
        float[] floats = [];
        foreach (ReadOnlyMemory<double> rows in SampleRows.Of(request, progress))
        {
            ReadOnlySpan<double> samples = rows.Span;
            Array.Resize(ref floats, samples.Length);
            for (int i = 0; i < samples.Length; i++)
            {
                floats[i] = float.IsFinite((float)samples[i])
                    ? (float)samples[i]
                    : throw new ToolException("The path is too large for the floats of a WAV file. Write a .npy file.");
            }

            writer.WriteSamples(floats, 0, floats.Length);
        }
    }

    private static double Rate(SampleRequest request) => 1 / (request.Model.TimeStep * request.Every);
}
