using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>The normal numbers of one path: eight lanes of generators for radii, and eight for angles.</summary>
internal sealed class NormalSource
{
    /// <summary>Numbers are made in multiples of this.</summary>
    public const int Unit = 16;

    private const int Generator = 32;

    private readonly AlignedBuffer _state = new(2 * Generator);

    public void Seed(long seed, long stream, Purpose purpose) =>
        Seeding.Seed(MemoryMarshal.Cast<double, ulong>(_state.Span), 1, seed, stream, purpose);

    /// <summary>Writes normals with the given standard deviation. How they are split into calls does not matter.</summary>
    public void Fill(SampleCursor target, int count, double deviation)
    {
        if (Block512.IsSupported)
            Fill<Lanes512>(_state.At(0), target, count, deviation);
        else if (Block256.IsSupported)
            Fill<Lanes256>(_state.At(0), target, count, deviation);
        else
            Fill<Lanes128>(_state.At(0), target, count, deviation);
    }

    // Three short passes: in a single one, the long chain through the division and the root fills the processor's
    // queues and leaves its pipes idle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill<T>(SampleCursor state, SampleCursor target, nint count, double deviation)
        where T : struct, ILanes<T>
    {
        ref double first = ref target[0], second = ref target[8];
        for (nint lane = 0; lane < 8; lane += T.Count)
        {
            var bits = new Xoshiro<T>(ref state[lane]);
            for (nint i = lane; i < count; i += Unit)
            {
                T.Store(BoxMuller<T>.Reduce(bits.Next(), out T halvings), ref first, i);
                T.Store(halvings, ref second, i);
            }

            bits.Save(ref state[lane]);
            bits = new Xoshiro<T>(ref state[Generator + lane]);
            for (nint i = lane; i < count; i += Unit)
            {
                T.Store(BoxMuller<T>.Radius(T.Load(ref first, i), T.Load(ref second, i)), ref first, i);
                T.Store(bits.Next(), ref second, i);
            }

            bits.Save(ref state[Generator + lane]);
            BoxMuller<T>.Turn(ref first, ref second, lane, count, Unit, deviation);
        }
    }
}
