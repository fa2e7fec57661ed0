using System.Numerics;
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

    // One word has a bit for each eight of so many numbers.
    private const int MostAtOnce = 8 * 64;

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
        for (int length; count > 0; count -= length, target = target.At(length))
        {
            length = Math.Min(count, MostAtOnce);
            ulong blocks = Block512.IsSupported ? Draw<Lanes512>(State, target, length, deviation)
                : Block256.IsSupported ? Draw<Lanes256>(State, target, length, deviation)
                : Draw<Lanes128>(State, target, length, deviation) | Draw<Lanes128>(State.At(4), target.At(4), length, deviation);
            for (; blocks != 0; blocks &= blocks - 1)
                DrawRareCases(target.At(8 * BitOperations.TrailingZeroCount(blocks)), deviation);
        }
    }

    // Runs two registers of generators side by side, or the first alone if that holds all eight. The result has a bit for
    // each block of eight numbers in which a rare case is due.
    [MethodImpl(Jit.HotLoop)]
    private static ulong Draw<T>(SampleCursor state, SampleCursor target, nint count, double deviation)
        where T : struct, ILanes<T>
    {
        var ziggurat = new LaneZiggurat<T>(deviation);
        LaneGenerators<T> first = new(ref state[0]), second = new(ref state[T.Count % 8]);
        for (nint i = 0; i < Lead; i += 8)
            Generate(ref first, ref second, target.At(i));
        ulong blocks = 0, bit = 1;
        for (; count > Lead; count -= 8, target = target.At(8), bit += bit)
        {
            Generate(ref first, ref second, target.At(Lead));
            blocks |= Convert(ziggurat, target) ? bit : 0;
        }

        first.Save(ref state[0]);
        if (T.Count < 8)
            second.Save(ref state[T.Count]);
        for (nint i = 0; i < Lead; i += 8, bit += bit)
            blocks |= Convert(ziggurat, target.At(i)) ? bit : 0;
        return blocks;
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
    private static bool Convert<T>(in LaneZiggurat<T> ziggurat, SampleCursor words)
        where T : struct, ILanes<T>
    {
        T normals = ziggurat.Convert(ref words[0]);
        return T.HasNaN(normals, T.Count < 8 ? ziggurat.Convert(ref words[T.Count]) : normals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawRareCases(SampleCursor block, double deviation)
    {
        uint places = 0;
        for (int i = 0; i < 8; i++)
            places |= (double.IsNaN(block[i]) ? 1U : 0) << i;
        for (; places != 0; places &= places - 1)
            block[BitOperations.TrailingZeroCount(places)] = Ninth.NextOutsideRectangles() * deviation;
    }
}
