using System.Runtime.CompilerServices;

namespace KernelGen.Spectral;

/// <summary>
/// The cosine transform √(2/n)·Σ x_t cos(πk(t + ½)/n) of any length n. Makhoul's reordering makes it a Fourier transform,
/// and unless n is a power of two, Bluestein's chirp makes that a convolution.
/// </summary>
internal sealed class Dct
{
    private readonly int _length;
    private readonly Fft _fft;
    private readonly double[] _re, _im, _chirpRe, _chirpIm, _kernelRe, _kernelIm, _cos, _sin;

    public Dct(int length)
    {
        (_length, _fft) = (length, new(length >= 4 && Fft.PowerOfTwo(length) == length ? length : 2 * length - 1));
        (_re, _im, _kernelRe, _kernelIm) = (Buffer(), Buffer(), Buffer(), Buffer());
        (_chirpRe, _chirpIm, _cos, _sin) = (new double[length], new double[length], new double[length], new double[length]);
        for (int t = 0; t < length; t++)
        {
            double angle = Math.PI * ((long)t * t % (2 * length)) / length, shift = Math.PI * t / (2 * length);
            int mirror = (_fft.Size - t) % _fft.Size;
            _kernelRe[t] = _kernelRe[mirror] = _chirpRe[t] = Portable.Cos(angle);
            _kernelIm[t] = _kernelIm[mirror] = -(_chirpIm[t] = -Portable.Sin(angle));
            (_cos[t], _sin[t]) = (Portable.Cos(shift), Portable.Sin(shift));
        }

        _fft.Transform(_kernelRe, _kernelIm);

        double[] Buffer() => new double[_fft.Size];
    }

    /// <summary>Adds the squared coefficients k = 1 … n − 1 of two series to the sums. The second may be empty.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public void AddSquares(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double[] sums)
    {
        double[] re = _re, im = _im;
        Array.Clear(re, _length, re.Length - _length);
        Array.Clear(im, _length, im.Length - _length);
        for (int t = 0; t < _length; t++)
        {
            int place = t % 2 == 0 ? t / 2 : _length - 1 - t / 2;
            (re[place], im[place]) = (first[t], second.IsEmpty ? 0 : second[t]);
        }

        double scale = 0.5 / _length;
        if (_length == _fft.Size)
        {
            _fft.Transform(re, im);
        }
        else
        {
            // Swapping the real and imaginary parts turns the transform into its inverse.
            Multiply(_chirpRe, _chirpIm);
            _fft.Transform(re, im);
            Multiply(_kernelRe, _kernelIm);
            _fft.Transform(im, re);
            Multiply(_chirpRe, _chirpIm);
            scale = scale / re.Length / re.Length;
        }

        for (int k = 1, mirror = _length - 1; k < _length; k++, mirror--)
        {
            double a = _cos[k] * (re[k] + re[mirror]) + _sin[k] * (im[k] - im[mirror]);
            double b = _cos[k] * (im[k] + im[mirror]) + _sin[k] * (re[mirror] - re[k]);
            sums[k] += scale * (a * a + b * b);
        }
    }

    [MethodImpl(Vectors.HotLoop)]
    private void Multiply(double[] factorRe, double[] factorIm)
    {
        double[] re = _re, im = _im;
        for (int i = 0; i < factorRe.Length; i++)
            (re[i], im[i]) = (re[i] * factorRe[i] - im[i] * factorIm[i], re[i] * factorIm[i] + im[i] * factorRe[i]);
    }
}
