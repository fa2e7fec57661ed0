using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>The normal numbers of one path: eight lanes of generators for radii, and eight for angles.</summary>
/// <remarks>
/// Done in one go, the long chain through the division and the root fills the processor's queues and leaves its pipes
/// idle. So radii are made in a pass of their own, and each division is begun four rounds before it is needed.
/// </remarks>
internal sealed class NormalSource
{
    /// <summary>Numbers are made in multiples of this: four rounds of eight pairs.</summary>
    public const int Unit = 64;

    private const int Generator = 32, Round = 16;

    // The two generators, then the ratios and halvings that have been begun.
    private readonly AlignedBuffer _state = new(2 * Generator + Unit);
    private bool _begun;

    public SampleCursor State => _state.At(0);

    public void Seed(long seed, long stream, Purpose purpose)
    {
        Seeding.Seed(MemoryMarshal.Cast<double, ulong>(_state.Span[..(2 * Generator)]), 1, seed, stream, purpose);
        _begun = false;
    }

    /// <summary>Writes normals with the given standard deviation. How they are split into calls does not matter.</summary>
    [MethodImpl(Jit.HotLoop)]
    public void Fill(SampleCursor target, int count, double deviation)
    {
        if (Block512.IsSupported)
            Fill<Lanes512>(target, count, deviation);
        else if (Block256.IsSupported)
            Fill<Lanes256>(target, count, deviation);
        else
            Fill<Lanes128>(target, count, deviation);
    }

    /// <summary>
    /// After a <see cref="Fill"/>, makes the radii of 16 of the next numbers. That keeps only the divider busy, so it
    /// costs little inside another loop. Call it for whole units in order, then <see cref="Finish"/> them. It is for
    /// AVX-512 only: narrower vectors gain next to nothing.
    /// </summary>
    /// <param name="state">The <see cref="State"/>.</param>
    /// <param name="target">Where the 16 numbers will lie.</param>
    /// <param name="position">How many numbers come before them, modulo <see cref="Unit"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DrawAhead(SampleCursor state, SampleCursor target, nint position)
    {
        var bits = new Xoshiro<Lanes512>(ref state[0]);
        Radius(ref bits, state, ref target[0], position);
        bits.Save(ref state[0]);
    }

    /// <summary>Turns radii that were drawn ahead into the numbers that <see cref="Fill"/> would have written.</summary>
    public void Finish(SampleCursor target, int count, double deviation) =>
        Angles<Lanes512>(_state.At(Generator), target, count, deviation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fill<T>(SampleCursor target, int count, double deviation)
        where T : struct, ILanes<T>
    {
        SampleCursor state = _state.At(0);
        for (nint lane = 0; lane < 8; lane += T.Count)
        {
            if (!_begun)
                Radii<T>(state.At(lane), target.At(lane), Unit);
            Radii<T>(state.At(lane), target.At(lane), count);
            Angles<T>(state.At(Generator + lane), target.At(lane), count, deviation);
        }

        _begun = true;
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Radii<T>(SampleCursor state, SampleCursor target, nint count)
        where T : struct, ILanes<T>
    {
        var bits = new Xoshiro<T>(ref state[0]);
        for (nint i = 0; i < count; i += Round)
            Radius(ref bits, state, ref target[i], i);
        bits.Save(ref state[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Radius<T>(ref Xoshiro<T> bits, SampleCursor state, ref double target, nint position)
        where T : struct, ILanes<T>
    {
        ref double begun = ref state[2 * Generator + (position & (Unit - 1))];
        T.Store(BoxMuller<T>.Radius(T.Load(ref begun, 0), T.Load(ref begun, 8)), ref target, 0);
        T.Store(BoxMuller<T>.Reduce(bits.Next(), out T halvings), ref begun, 0);
        T.Store(halvings, ref begun, 8);
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Angles<T>(SampleCursor state, SampleCursor target, nint count, double deviation)
        where T : struct, ILanes<T>
    {
        var bits = new Xoshiro<T>(ref state[0]);
        T scale = T.All(deviation);
        for (nint i = 0; i < count; i += Round)
        {
            BoxMuller<T>.Turn(T.Load(ref target[0], i) * scale, bits.Next(), out T first, out T second);
            T.Store(first, ref target[0], i);
            T.Store(second, ref target[8], i);
        }

        bits.Save(ref state[0]);
    }
}
