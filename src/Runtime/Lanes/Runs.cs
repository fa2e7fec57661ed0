using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KernelGen.Lanes;

/// <summary>Sums over runs of numbers, with the same bits at every vector width.</summary>
internal static class Runs
{
    /// <summary><see cref="NextNaN"/> reads this many numbers at a time.</summary>
    public const int SearchUnit = 32;

    public static Span<double> Span(this SampleCursor start, int count) => MemoryMarshal.CreateSpan(ref start[0], count);

    /// <summary>Copies in whole blocks where it can, which beats the framework's copy at the length of a chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(SampleCursor source, Span<double> target)
    {
        if (!Block512.IsSupported || target.Length < 8)
        {
            source.Span(target.Length).CopyTo(target);
            return;
        }

        // The first and last blocks may overlap their neighbours, so that all between are stored on whole cache lines.
        SampleCursor to = new(ref MemoryMarshal.GetReference(target));
        nint last = target.Length - 8;
        Block512.Load(source).Store(to);
        for (nint i = Unsafe.ByteOffset(ref to[0], ref Unsafe.NullRef<double>()) >> 3 & 7; i < last; i += 8)
            Block512.Load(source.At(i)).Store(to.At(i));
        Block512.Load(source.At(last)).Store(to.At(last));
    }

    /// <summary>target += weight·source, over a multiple of eight numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(SampleCursor target, double weight, SampleCursor source, nint count)
    {
        if (Block512.IsSupported)
            AddScaled<Block512>(target, weight, source, count);
        else if (Block256.IsSupported)
            AddScaled<Block256>(target, weight, source, count);
        else
            AddScaled<Block128>(target, weight, source, count);
    }

    [MethodImpl(Jit.HotLoop)]
    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        // x − x is 0 for a finite x, and NaN for any other.
        ReadOnlySpan<Vector<double>> whole = Vectors.Whole(values);
        Vector<double> all = default;
        foreach (Vector<double> some in whole)
            all |= some - some;
        double rest = Vector.Sum(all);
        foreach (double value in values[(whole.Length * Vector<double>.Count)..])
            rest += value - value;
        return rest == 0;
    }

    /// <summary>
    /// The place of the first NaN, given that there is none before the start, or at least the count if there is none.
    /// There must be room up to a whole <see cref="SearchUnit"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint NextNaN(SampleCursor values, nint start, nint count) =>
        Block512.IsSupported ? NextNaN<Lanes512>(values, start, count)
        : Block256.IsSupported ? NextNaN<Lanes256>(values, start, count)
        : NextNaN<Lanes128>(values, start, count);

    /// <summary>The sum of the numbers just before <paramref name="end"/>.</summary>
    public static double SumBefore(SampleCursor end, int count) =>
        Block512.IsSupported ? SumBefore<Block512>(end, count)
        : Block256.IsSupported ? SumBefore<Block256>(end, count)
        : SumBefore<Block128>(end, count);

    [MethodImpl(Jit.HotLoop)]
    private static void AddScaled<T>(SampleCursor target, double weight, SampleCursor source, nint count)
        where T : struct, ISampleBlock<T>
    {
        for (nint i = 0; i < count; i += 8)
            T.Load(target.At(i)).Plus(weight, T.Load(source.At(i))).Store(target.At(i));
    }

    [MethodImpl(Jit.HotLoop)]
    private static nint NextNaN<T>(SampleCursor values, nint start, nint count)
        where T : struct, ILanes<T>
    {
        for (nint i = start & -SearchUnit; i < count; i += 4 * T.Count)
        {
            T a = T.Load(ref values[i], 0), b = T.Load(ref values[i], T.Count);
            T c = T.Load(ref values[i], 2 * T.Count), d = T.Load(ref values[i], 3 * T.Count);
            if (T.NaNs(a + b + (c + d)) == 0)
                continue;
            uint places = T.NaNs(a) | T.NaNs(b) << T.Count | T.NaNs(c) << 2 * T.Count | T.NaNs(d) << 3 * T.Count;
            if (places != 0)
                return i + BitOperations.TrailingZeroCount(places);
        }

        return count;
    }

    [MethodImpl(Jit.HotLoop)]
    private static double SumBefore<T>(SampleCursor end, int count)
        where T : struct, ISampleBlock<T>
    {
        double rest = 0;
        for (; count % 8 != 0; count--)
            rest += end[-count];
        T sum = default;
        for (; count > 0; count -= 8)
            sum = sum.Plus(T.Load(end.At(-count)));
        return sum.Sum() + rest;
    }
}
