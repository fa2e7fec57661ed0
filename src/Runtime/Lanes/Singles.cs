using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KernelGen.Lanes;

/// <summary>Rounds samples to single precision.</summary>
internal static class Singles
{
    // On the stack.
    private const int MostAtOnce = 1024;

    [MethodImpl(Jit.HotLoop)]
    public static void Fill(IMemoryProcess process, Span<float> destination)
    {
        Span<double> samples = stackalloc double[Math.Min(destination.Length, MostAtOnce)];
        for (; !destination.IsEmpty; destination = destination.Slice(samples.Length))
        {
            samples = samples.Slice(0, Math.Min(samples.Length, destination.Length));
            process.Fill(samples);
            Round(samples, destination);
        }
    }

    /// <summary>The same for whole frames.</summary>
    [MethodImpl(Jit.HotLoop)]
    public static void Fill(IMultichannelProcess process, Span<float> destination)
    {
        // Only a process of the user's own can have frames that are too wide for the stack.
        int room = 2 * MostAtOnce / process.Channels * process.Channels;
        Span<double> samples = room == 0 ? new double[process.Channels] : stackalloc double[Math.Min(destination.Length, room)];
        for (; !destination.IsEmpty; destination = destination.Slice(samples.Length))
        {
            samples = samples.Slice(0, Math.Min(samples.Length, destination.Length));
            process.Fill(samples);
            Round(samples, destination);
        }
    }

    /// <summary>Has the JIT compile all this without taking a sample.</summary>
    public static void WarmUp(IMemoryProcess process)
    {
        Fill(process, []);
        Round([], []);
    }

    /// <exception cref="OverflowException">A sample is too large for a float.</exception>
    [MethodImpl(Jit.HotLoop)]
    private static void Round(ReadOnlySpan<double> samples, Span<float> rounded)
    {
        ReadOnlySpan<Vector<double>> whole = Vectors.Whole(samples);
        Span<Vector<float>> target = MemoryMarshal.Cast<float, Vector<float>>(rounded);
        Vector<int> infinite = default;
        for (int i = 0; i < whole.Length / 2; i++)
        {
            target[i] = Vector.Narrow(whole[2 * i], whole[2 * i + 1]);
            infinite |= Vector.GreaterThan(Vector.Abs(target[i]), new(float.MaxValue));
        }

        bool fits = infinite == default;
        for (int i = whole.Length / 2 * Vector<float>.Count; i < samples.Length; i++)
            fits &= !float.IsInfinity(rounded[i] = (float)samples[i]);
        if (!fits)
            throw new OverflowException("A sample is too large for a float. Fill doubles instead, or change the unit.");
    }
}
