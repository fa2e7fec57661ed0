using System.Runtime.InteropServices;
using System.Text;

namespace KernelGen.Tool.Output;

/// <summary>
/// Writes NumPy's format 1.0: an array of shape (samples,), or (paths, samples) with one path after another. Channels add a
/// last axis.
/// </summary>
internal static class NpySamples
{
    private const int Preamble = 10, Alignment = 64, Block = 1 << 14;

    public static void Write(Stream stream, SampleRequest request, Action<double> progress)
    {
        long[] axes = [.. ((long?[])[request.Paths, request.Samples, request.Channels]).OfType<long>()];
        string shape = $"({string.Join(", ", axes)}{(axes.Length == 1 ? "," : "")})";
        string header = $"{{'descr': '{(BitConverter.IsLittleEndian ? '<' : '>')}f8', 'fortran_order': False, "
            + $"'shape': {shape}, }}";
        header = header.PadRight((Preamble + header.Length + Alignment) / Alignment * Alignment - Preamble - 1) + "\n";
        var buffered = new BufferedStream(stream, 1 << 16);
        buffered.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);

        var source = new ThinnedPath(request, 0);
        int channels = request.ChannelCount, frames = Block / channels;
        double[] block = new double[frames * channels];
        for (int path = 0; path < request.PathCount; path++)
        {
            source.MoveTo(path);
            for (long done = 0; done < request.Samples; done += frames)
            {
                Span<double> samples = block.AsSpan(0, (int)Math.Min(frames, request.Samples - done) * channels);
                source.Fill(samples);
                buffered.Write(MemoryMarshal.AsBytes(samples));
                progress((path + (double)(done + samples.Length / channels) / request.Samples) / request.PathCount);
            }
        }

        buffered.Flush();
    }
}
