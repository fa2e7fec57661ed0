using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;
using KernelGen.Noise;

namespace KernelGen.Ensembles;

/// <summary>Normal numbers for paths in lockstep. Each path has a generator of its own, in the lane that it runs in.</summary>
internal sealed class EnsembleNoise(int width, double deviation)
{
    /// <summary>The numbers kept for each path: four words of state and two normals.</summary>
    public const int Rows = 6;

    // Paths go through the passes in strips that stay in the nearest cache.
    private const int Strip = 128;

    private readonly AlignedBuffer _state = new(4 * width), _first = new(width), _second = new(width);
    private bool _hasSecond;

    public void Seed(int lane, long seed, long path)
    {
        // The lane's four words lie eight apart.
        Span<double> words = _state.Span.Slice(4 * (lane & ~7) + (lane & 7), 3 * 8 + 1);
        Seeding.Seed(MemoryMarshal.Cast<double, ulong>(words), 8, seed, path, Purpose.EnsembleStep);
    }

    /// <summary>One normal for each path. The caller may write over them.</summary>
    public SampleCursor Next()
    {
        _hasSecond = !_hasSecond;
        if (!_hasSecond)
            return _second.At(0);
        if (Block512.IsSupported)
            Fill<Lanes512>();
        else if (Block256.IsSupported)
            Fill<Lanes256>();
        else
            Fill<Lanes128>();
        return _first.At(0);
    }

    [MethodImpl(Jit.HotLoop)]
    private void Fill<T>()
        where T : struct, ILanes<T>
    {
        SampleCursor state = _state.At(0);
        ref double first = ref _first.At(0)[0], second = ref _second.At(0)[0];
        for (nint start = 0; start < width; start += Strip)
        {
            nint end = Math.Min(width, start + Strip);
            for (nint i = start; i < end; i += T.Count)
            {
                ref double lanes = ref state[4 * (i & ~7) + (i & 7)];
                var bits = new Xoshiro<T>(ref lanes);
                T.Store(BoxMuller<T>.Radius(BoxMuller<T>.Reduce(bits.Next(), out T halvings), halvings), ref first, i);
                T.Store(bits.Next(), ref second, i);
                bits.Save(ref lanes);
            }

            BoxMuller<T>.Turn(ref first, ref second, start, end, T.Count, deviation);
        }
    }
}
