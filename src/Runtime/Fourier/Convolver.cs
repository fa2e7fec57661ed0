using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

/// <summary>Runs a <see cref="PartitionedFilter"/> over a stream of blocks, keeping the spectra of the past ones.</summary>
/// <param name="filter">The filter.</param>
/// <param name="work">Room for one spectrum, which holds nothing between calls.</param>
internal sealed class Convolver(PartitionedFilter filter, AlignedBuffer work)
{
    private readonly int _slots = filter.Ages[^1];

    // Laid out as the filter's spectra are, with a ring of slots in the place of the partitions.
    private readonly AlignedBuffer _past = new(filter.Ages is [1] ? 0 : 2 * filter.Block * filter.Ages[^1]);
    private readonly int[] _offsets = new int[filter.Ages.Length];
    private int _newest;

    public int Block => filter.Block;

    /// <summary>Takes in all the blocks that it needs before <paramref name="end"/>, but for the newest.</summary>
    public void Prime(SampleCursor end)
    {
        for (int age = _slots; age > 1; age--)
            Push(end.At(-age * Block), default, wanted: false);
    }

    /// <summary>Takes in the newest block, and writes the block that the filter gives if that is wanted.</summary>
    [MethodImpl(Jit.HotLoop)]
    public void Push(SampleCursor block, SampleCursor output, bool wanted = true)
    {
        // One read of the field, so that threads that race cannot push it out of the ring.
        _newest = _newest is > 0 and int newest ? newest - 1 : _slots - 1;
        for (int k = 0; k < _offsets.Length; k++)
        {
            int slot = _newest + filter.Ages[k] - 1;
            _offsets[k] = 16 * (slot < _slots ? slot : slot - _slots);
        }

        if (Block512.IsSupported)
            Push<Lanes512>(block, output, wanted);
        else if (Block256.IsSupported)
            Push<Lanes256>(block, output, wanted);
        else
            Push<Lanes128>(block, output, wanted);
    }

    [MethodImpl(Jit.HotLoop)]
    private void Push<T>(SampleCursor block, SampleCursor output, bool wanted)
        where T : struct, ILanes<T>
    {
        SampleCursor spectrum = work.At(0);
        filter.Transform.Forward<T>(block, spectrum);
        if (_slots == 1)
            Multiply<T>(spectrum, filter.Spectra.At(0), Block);
        else
            Accumulate<T>(spectrum, wanted ? _offsets : []);
        if (wanted)
            filter.Transform.Inverse<T>(spectrum, output);
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Multiply<T>(SampleCursor spectrum, SampleCursor taps, nint block)
        where T : struct, ILanes<T>
    {
        ref double re = ref spectrum[0], im = ref spectrum[block];
        for (nint i = 0; i < block; i += T.Count)
        {
            ref double tap = ref taps[i + (i & ~7)];
            T xr = T.Load(ref re, i), xi = T.Load(ref im, i), fr = T.Load(ref tap, 0), fi = T.Load(ref tap, 8);
            T.Store(T.MultiplySubtract(xi, fi, xr * fr), ref re, i);
            T.Store(T.MultiplyAdd(xi, fr, xr * fi), ref im, i);
        }
    }

    // Files the newest spectrum in its slot, and puts the sum of the products in its place.
    [MethodImpl(Jit.HotLoop)]
    private void Accumulate<T>(SampleCursor spectrum, ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        nint block = Block, slots = _slots, newest = 16 * _newest, partitions = offsets.Length;
        SampleCursor allPast = _past.At(0), allTaps = filter.Spectra.At(0);
        for (nint i = 0; i < block; i += T.Count)
        {
            SampleCursor past = allPast.At(2 * (i & ~7) * slots + (i & 7));
            SampleCursor taps = allTaps.At(2 * (i & ~7) * partitions + (i & 7));
            T.Store(T.Load(ref spectrum[i], 0), ref past[newest], 0);
            T.Store(T.Load(ref spectrum[i], block), ref past[newest], 8);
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

            T.Store(rr - ii, ref spectrum[i], 0);
            T.Store(ri + ir, ref spectrum[i], block);
        }
    }
}
