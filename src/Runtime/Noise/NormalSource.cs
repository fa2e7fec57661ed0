using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>
/// The normal numbers of one path. Eight generators take turns. A ninth draws the rare cases of all of them, in the
/// order of their places, so that neither the vector width nor the length of a call changes a number.
/// </summary>
internal sealed class NormalSource
{
    /// <summary>Numbers are made in multiples of this.</summary>
    public const int Unit = 64;

    public const int WordCount = 36;

    private const int NinthGenerator = 32;

    // Words are converted this many places after they are made, when they can be read back without waiting.
    private const int Lead = 32;

    private readonly AlignedBuffer _state = new(WordCount);

    /// <summary>The whole state: four rows with a word of each of the eight generators, and then the ninth.</summary>
    public Span<ulong> Words => MemoryMarshal.Cast<double, ulong>(_state.Span[..WordCount]);

    private SampleCursor State => _state.At(0);

    private ref NormalGenerator Ninth => ref Unsafe.As<double, NormalGenerator>(ref State[NinthGenerator]);

    public void Seed(long seed, long stream, Purpose purpose)
    {
        NormalGenerator.Key(seed, stream, purpose, out ulong left, out ulong right);
        for (int lane = 0; lane < 8; lane++)
            LaneGenerator.Write(State.At(lane), NormalGenerator.OfKey(left, right, lane));
        Ninth = NormalGenerator.OfKey(left, right, 8);
    }

    /// <summary>Writes normals into part of an array.</summary>
    public void Fill(double[] target, int first, int count, double deviation) =>
        Fill(new(ref MemoryMarshal.GetReference(target.AsSpan(first, count))), count, deviation);

    /// <summary>Writes normals with the given standard deviation.</summary>
    [MethodImpl(Jit.HotLoop)]
    public void Fill(SampleCursor target, int count, double deviation)
    {
        if (count == 0)
            return;
        if (Block512.IsSupported)
        {
            Draw<Lanes512>(State, target, count, deviation);
        }
        else if (Block256.IsSupported)
        {
            Draw<Lanes256>(State, target, count, deviation);
        }
        else
        {
            Draw<Lanes128>(State, target, count, deviation);
            Draw<Lanes128>(State.At(4), target.At(4), count, deviation);
        }

        for (nint i = Runs.NextNaN(target, 0, count); i < count; i = Runs.NextNaN(target, i + 1, count))
            target[i] = Ninth.NextOutsideRectangles() * deviation;
    }

    // Runs two registers of generators side by side, or the first alone if that holds all eight.
    [MethodImpl(Jit.HotLoop)]
    private static void Draw<T>(SampleCursor state, SampleCursor target, nint count, double deviation)
        where T : struct, ILanes<T>
    {
        var ziggurat = new LaneZiggurat<T>(deviation);
        LaneGenerators<T> first = new(ref state[0]), second = new(ref state[T.Count % 8]);
        for (nint i = 0; i < Lead; i += 8)
            Generate(ref first, ref second, target.At(i));
        for (; count > Lead; count -= 8, target = target.At(8))
        {
            Generate(ref first, ref second, target.At(Lead));
            Convert(ziggurat, target);
        }

        first.Save(ref state[0]);
        if (T.Count < 8)
            second.Save(ref state[T.Count]);
        for (nint i = 0; i < Lead; i += 8)
            Convert(ziggurat, target.At(i));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Generate<T>(ref LaneGenerators<T> first, ref LaneGenerators<T> second, SampleCursor words)
        where T : struct, ILanes<T>
    {
        T.Store(first.NextBits(), ref words[0], 0);
        if (T.Count < 8)
            T.Store(second.NextBits(), ref words[0], T.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Convert<T>(in LaneZiggurat<T> ziggurat, SampleCursor words)
        where T : struct, ILanes<T>
    {
        ziggurat.Convert(ref words[0]);
        if (T.Count < 8)
            ziggurat.Convert(ref words[T.Count]);
    }
}
