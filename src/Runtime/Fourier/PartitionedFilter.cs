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
        Spectra = new(2 * block * ages.Length);
        for (int k = 0; k < ages.Length; k++)
        {
            // The first block of taps is the real part, and the second the imaginary.
            ReadOnlySpan<double> first = Spectrum(tap, (ages[k] - 1) * block), second = Spectrum(tap, ages[k] * block);
            for (int i = 0; i < block; i++)
            {
                Span<double> place = Spectra.Span[(2 * (i & ~7) * ages.Length + 16 * k + (i & 7))..];
                (place[0], place[8]) = (first[i] - second[block + i], first[block + i] + second[i]);
            }
        }
    }

    public int Block { get; }

    /// <summary>The age of each partition, rising. The newest block has age 1.</summary>
    public int[] Ages { get; }

    public FourierTransform Transform { get; }

    /// <summary>By eight frequencies, then by partition, then real and imaginary: the order in which they are read.</summary>
    public AlignedBuffer Spectra { get; }

    /// <summary>The filter that gives what one level of taps adds to the next block.</summary>
    public static PartitionedFilter Ahead(FarLevel level, double[] taps) =>
        new(level.Block, level.Ages(taps), lag => lag >= level.First && lag <= level.Last ? taps[lag - 1] : 0);

    /// <summary>The filter that convolves a block with a response of the same length, from rest.</summary>
    public static PartitionedFilter Within(double[] response) =>
        new(response.Length, [1], lag => lag < response.Length ? 0 : response[lag - response.Length]);

    private Span<double> Spectrum(Func<int, double> tap, int firstLag)
    {
        double[] taps = new double[Block], spectrum = new double[2 * Block];
        for (int i = 0; i < taps.Length; i++)
            taps[i] = tap(firstLag + i) / Block;
        if (Block512.IsSupported)
            Transform.Forward<Lanes512>(new(ref taps[0]), new(ref spectrum[0]));
        else if (Block256.IsSupported)
            Transform.Forward<Lanes256>(new(ref taps[0]), new(ref spectrum[0]));
        else
            Transform.Forward<Lanes128>(new(ref taps[0]), new(ref spectrum[0]));
        return spectrum;
    }
}
