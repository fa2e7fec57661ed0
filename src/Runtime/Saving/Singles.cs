using System.Numerics;
using System.Runtime.InteropServices;

namespace KernelGen.Saving;

/// <summary>Rounds samples to single precision.</summary>
internal static class Singles
{
    /// <exception cref="OverflowException">A sample is too large for a float.</exception>
    public static void Round(ReadOnlySpan<double> samples, Span<float> rounded)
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
