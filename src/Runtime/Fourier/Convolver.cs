using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

/// <summary>Runs a <see cref="PartitionedFilter"/> over a stream of blocks, keeping the spectra of the past ones.</summary>
internal sealed class Convolver(PartitionedFilter filter)
{
    private readonly int _slots = filter.Ages[^1];

    // Laid out as the filter's spectra are, with a ring of slots in the place of the partitions.
    private readonly AlignedBuffer _past = new(2 * filter.Block * filter.Ages[^1]);
    private readonly AlignedBuffer _work = new(2 * filter.Block);
    private readonly int[] _offsets = new int[filter.Ages.Length];
    private int _newest;

    public int Block => filter.Block;

    /// <summary>The block that the last <see cref="Push"/> gave.</summary>
    public SampleCursor Output => _work.At(Block);

    /// <summary>Takes in all the blocks that it needs before <paramref name="end"/>, but for the newest.</summary>
    public void Prime(SampleCursor end)
    {
        for (int age = _slots; age > 1; age--)
            Push(end.At(-age * Block), wanted: false);
    }

    /// <summary>Takes in the newest block, and works out <see cref="Output"/> if that is wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(SampleCursor block, bool wanted = true)
    {
        _newest = (_newest == 0 ? _slots : _newest) - 1;
        for (int k = 0; k < _offsets.Length; k++)
        {
            int slot = _newest + filter.Ages[k] - 1;
            _offsets[k] = 16 * (slot < _slots ? slot : slot - _slots);
        }

        if (Block512.IsSupported)
            Push<Lanes512>(block, wanted);
        else if (Block256.IsSupported)
            Push<Lanes256>(block, wanted);
        else
            Push<Lanes128>(block, wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push<T>(SampleCursor block, bool wanted)
        where T : struct, ILanes<T>
    {
        filter.Transform.Forward<T>(block, filter.Zeros.At(0), _work.At(0));
        Multiply<T>(wanted ? _offsets : []);
        if (wanted)
            filter.Transform.Inverse<T>(_work.At(0));
    }

    // Files the newest spectrum in its slot, and puts the sum of the products in its place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        nint block = Block, slots = _slots, newest = 16 * _newest, partitions = offsets.Length;
        SampleCursor work = _work.At(0), allPast = _past.At(0), allTaps = filter.Spectra.At(0);
        for (nint i = 0; i < block; i += T.Count)
        {
            SampleCursor past = allPast.At(2 * (i & ~7) * slots + (i & 7)), taps = allTaps.At(2 * (i & ~7) * partitions + (i & 7));
            T.Store(T.Load(ref work[i], 0), ref past[newest], 0);
            T.Store(T.Load(ref work[i], block), ref past[newest], 8);
            T rr = default, ii = default, ri = default, ir = default;
            foreach (int offset in offsets)
            {
                T xr = T.Load(ref past[offset], 0), xi = T.Load(ref past[offset], 8);
                T fr = T.Load(ref taps[0], 0), fi = T.Load(ref taps[0], 8);
                rr = T.MultiplyAdd(xr, fr, rr);
                ii = T.MultiplyAdd(xi, fi, ii);
                ri = T.MultiplyAdd(xr, fi, ri);
                ir = T.MultiplyAdd(xi, fr, ir);
                taps = taps.At(16);
            }

            T.Store(rr - ii, ref work[i], 0);
            T.Store(ri + ir, ref work[i], block);
        }
    }
}
