using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Fourier;

/// <summary>
/// The spectra of a filter's partitions, shared by all who run it. Each partition is two blocks of taps, and says what
/// the block of one age adds to the next block.
/// </summary>
internal sealed class PartitionedFilter
{
    private PartitionedFilter(int block, int[] ages, Func<int, double> tap)
    {
        Block = block;
        Ages = ages;
        Transform = FourierTransform.Of(block);
        Zeros = new(block);
        Spectra = new(2 * block * ages.Length);
        var work = new AlignedBuffer(2 * block);
        Span<double> spectrum = work.Span, spectra = Spectra.Span;
        for (int k = 0; k < ages.Length; k++)
        {
            for (int i = 0; i < 2 * block; i++)
                spectrum[i] = tap((ages[k] - 1) * block + i) / block;
            if (Block512.IsSupported)
                Transform.Forward<Lanes512>(work.At(0), work.At(block), work.At(0));
            else if (Block256.IsSupported)
                Transform.Forward<Lanes256>(work.At(0), work.At(block), work.At(0));
            else
                Transform.Forward<Lanes128>(work.At(0), work.At(block), work.At(0));
            for (int i = 0; i < 2 * block; i += 8)
                spectrum.Slice(i, 8).CopyTo(spectra[(2 * (i % block) * ages.Length + 16 * k + 8 * (i / block))..]);
        }
    }

    public int Block { get; }

    /// <summary>The age of each partition, rising. The newest block has age 1.</summary>
    public int[] Ages { get; }

    public FourierTransform Transform { get; }

    /// <summary>The imaginary part of a real block.</summary>
    public AlignedBuffer Zeros { get; }

    /// <summary>By eight frequencies, then by partition, then real and imaginary: the order in which they are read.</summary>
    public AlignedBuffer Spectra { get; }

    /// <summary>The filter that gives what one level of taps adds to the next block.</summary>
    public static PartitionedFilter Ahead(FarLevel level, double[] taps) =>
        new(level.Block, level.Ages(taps), lag => lag >= level.First && lag <= level.Last ? taps[lag - 1] : 0);

    /// <summary>The filter that convolves a block with a response of the same length, from rest.</summary>
    public static PartitionedFilter Within(double[] response) =>
        new(response.Length, [1], lag => lag < response.Length ? 0 : response[lag - response.Length]);
}
