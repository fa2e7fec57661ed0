using System.Runtime.InteropServices;
using System.Text;

namespace KernelGen.Tool.Output;

/// <summary>
/// Writes NumPy's format 1.0: an array of shape (samples,), or (paths, samples) with one path after another.
/// </summary>
internal static class NpySamples
{
    private const int Preamble = 10, Alignment = 64;

    public static void Write(Stream stream, SampleRequest request, Action<double> progress)
    {
        string shape = request.Paths is int paths ? $"({paths}, {request.Samples})" : $"({request.Samples},)";
        string header = $"{{'descr': '{(BitConverter.IsLittleEndian ? '<' : '>')}f8', 'fortran_order': False, "
            + $"'shape': {shape}, }}";
        header = header.PadRight((Preamble + header.Length + Alignment) / Alignment * Alignment - Preamble - 1) + "\n";
        var buffered = new BufferedStream(stream, 1 << 16);
        buffered.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);

        var source = new ThinnedPath(request, 0);
        double[] block = new double[1 << 14];
        for (int path = 0; path < request.PathCount; path++)
        {
            source.MoveTo(path);
            for (long done = 0; done < request.Samples; done += block.Length)
            {
                Span<double> samples = block.AsSpan(0, (int)Math.Min(block.Length, request.Samples - done));
                source.Fill(samples);
                buffered.Write(MemoryMarshal.AsBytes(samples));
                progress((path + (double)(done + samples.Length) / request.Samples) / request.PathCount);
            }
        }

        buffered.Flush();
    }
}
