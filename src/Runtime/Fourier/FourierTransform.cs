using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Fourier;

/// <summary>
/// Evaluates a complex polynomial at the roots of x^n = i, for n = 64, 256, 512 or 4,096, so that a product of spectra is a
/// product of polynomials modulo x^n − i. With x^n in the place of i, that is a real convolution of length 2n (the
/// right-angle convolution of Crandall and Fagin, Math. Comp. 62, 1994), and real data need no pass of their own.
/// </summary>
/// <remarks>
/// Each pass splits the remainder modulo x^m − c into eight. Spectra stay in the order in which they come out, since
/// they are only multiplied. The last pass works inside vectors, so it transposes them first.
/// </remarks>
internal sealed class FourierTransform
{
    private static readonly ConcurrentDictionary<int, FourierTransform> ByLength = new();

    private readonly int _length, _outerStride;
    private readonly AlignedBuffer[] _factors;

    private FourierTransform(int length)
    {
        _length = length;
        _outerStride = length == 256 ? 64 : length / 8;
        List<AlignedBuffer> passes = [];
        double[] turns = [0.25];
        for (int stride = _outerStride, radix = length / stride; stride >= 1; stride /= 8, radix = 8)
        {
            passes.Add(Factors(stride > 1 ? [.. turns.SelectMany(turn => Enumerable.Repeat(turn, 8))] : turns));
            turns = [.. turns.SelectMany(turn => Enumerable.Range(0, radix).Select(lane => turn / radix + LongTransform.FrequencyOf(lane) / 8.0))];
        }

        _factors = [.. passes];
    }

    public static FourierTransform Of(int length) => ByLength.GetOrAdd(length, static length => new(length));

    /// <summary>Writes the spectrum of n real numbers: n real parts, then n imaginary parts.</summary>
    [MethodImpl(Jit.HotLoop)]
    public void Forward<T>(SampleCursor real, SampleCursor spectrum)
        where T : struct, ILanes<T>
    {
        if (_length == 4 * _outerStride)
            Butterflies<T, OuterPass>.ForwardInFour(real, spectrum, _length, _factors[0].At(0));
        else
            Butterflies<T, OuterPass>.Forward(real, spectrum, _length, _outerStride, _factors[0].At(0));
        int pass = 1;
        for (int stride = _outerStride / 8; stride >= 8; stride /= 8)
            Butterflies<T, InnerPass>.Forward(spectrum, spectrum, _length, stride, _factors[pass++].At(0));
        Transpose<T>(spectrum, _length);
        Butterflies<T, InnerPass>.Forward(spectrum, spectrum, _length, 8, _factors[pass].At(0));
    }

    /// <summary>Writes n times the imaginary part of the polynomial that has this spectrum, which is used up.</summary>
    [MethodImpl(Jit.HotLoop)]
    public void Inverse<T>(SampleCursor spectrum, SampleCursor imaginary)
        where T : struct, ILanes<T>
    {
        int pass = _factors.Length - 1;
        Butterflies<T, InnerPass>.Inverse(spectrum, spectrum, _length, 8, _factors[pass].At(0));
        Transpose<T>(spectrum, _length);
        for (int stride = 8; stride < _outerStride; stride *= 8)
            Butterflies<T, InnerPass>.Inverse(spectrum, spectrum, _length, stride, _factors[--pass].At(0));
        if (_length == 4 * _outerStride)
            Butterflies<T, OuterPass>.InverseInFour(spectrum, imaginary, _length, _factors[0].At(0));
        else
            Butterflies<T, OuterPass>.Inverse(spectrum, imaginary, _length, _outerStride, _factors[0].At(0));
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Transpose<T>(SampleCursor data, nint length)
        where T : struct, ILanes<T>
    {
        for (nint i = 0; i < 2 * length; i += 64)
            T.Transpose(ref data[i]);
    }

    // For c at each of these turns: √c, ⁴√c, ⁸√c, and ⁸√c an eighth of a turn on.
    private static AlignedBuffer Factors(double[] turns)
    {
        var factors = new AlignedBuffer(8 * turns.Length);
        for (int i = 0; i < turns.Length; i++)
        {
            double[] roots = [turns[i] / 2, turns[i] / 4, turns[i] / 8, (turns[i] + 1) / 8];
            for (int k = 0; k < roots.Length; k++)
            {
                int at = 64 * (i / 8) + 16 * k + i % 8;
                (factors.Span[at + 8], factors.Span[at]) = Portable.SinCos(2 * Math.PI * roots[k]);
            }
        }

        return factors;
    }
}
