using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Channels;

/// <summary>Mixes independent paths of one channel, each with a seed and stream that are drawn from those of the whole.</summary>
internal sealed class CopySimulator(ChannelCopies copies, PackedMatrix mixing, Func<IMemoryProcess> newSource) : FrameSimulator(copies, Chunk)
{
    // The samples of two sources lie a little more than a chunk apart, so that they do not compete for the same sets of the cache.
    private const int Chunk = 256, Stride = Chunk + 8;

    private readonly AlignedBuffer _samples = new(Stride * copies.Factor.Columns());

    public IResumable[] Sources { get; } = [.. Enumerable.Range(0, copies.Factor.Columns()).Select(_ => (IResumable)newSource())];

    protected override void Start(long seed, long stream)
    {
        for (int s = 0; s < Sources.Length; s++)
        {
            var keys = new NormalGenerator(seed, stream, Purpose.Channel, s);
            Sources[s].Reset(unchecked((long)keys.NextBits()), unchecked((long)keys.NextBits()));
        }
    }

    [MethodImpl(Jit.HotLoop)]
    protected override void Make(Span<double> frames)
    {
        Span<double> samples = _samples.Span;
        for (int s = 0; s < Sources.Length; s++)
            Sources[s].Fill(samples.Slice(s * Stride, Chunk));
        mixing.Multiply(samples, vectorStride: 1, Stride, Chunk, frames);
    }

    protected override PathState[] CapturePaths() => Array.ConvertAll(Sources, source => source.Capture());

    protected override void ResumePaths(PathState[] paths)
    {
        for (int s = 0; s < Sources.Length; s++)
            Sources[s].Resume(paths[s]);
    }
}
