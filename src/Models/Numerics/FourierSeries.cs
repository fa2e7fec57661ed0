using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// Σ c_k e^(ikθ) at any θ, to rounding and at a cost that does not grow with the number of terms. It is one FFT and
/// then Gaussian gridding, as in a non-uniform FFT.
/// </summary>
internal sealed class FourierSeries
{
    // On a grid four times as fine as the terms need, e^(−Sharpness·d²) over ±HalfWidth points leaves an error of 1e-15.
    private const int Oversampling = 4, HalfWidth = 13;
    private const double Sharpness = Math.PI * (Oversampling - 0.5) / (Oversampling * HalfWidth);

    private static readonly double[] Bell = [.. Enumerable.Range(1 - HalfWidth, 2 * HalfWidth).Select(d => Portable.Exp(-Sharpness * d * d))];

    private readonly double[] _re, _im;
    private readonly int _centre;

    public FourierSeries(double[] coefficients)
    {
        var fft = new Fft(Oversampling * Math.Max(coefficients.Length, HalfWidth));
        (_re, _im, _centre) = (new double[fft.Size], new double[fft.Size], coefficients.Length / 2);

        // Each term is divided by the transform of the bell that will smooth it.
        for (int k = 0; k < coefficients.Length; k++)
        {
            double phase = Math.PI * (k - _centre) / fft.Size;
            _re[(_centre - k) & (fft.Size - 1)] = coefficients[k] * Math.Sqrt(Sharpness / Math.PI) * Portable.Exp(phase * phase / Sharpness);
        }

        fft.Transform(_re, _im);
    }

    [MethodImpl(Vectors.HotLoop)]
    public Complex At(double angle)
    {
        double position = angle / (2 * Math.PI) * _re.Length, offset = position - Math.Floor(position), re = 0, im = 0;
        double factor = Portable.Exp(-Sharpness * offset * (offset + 2 * (HalfWidth - 1))), growth = Portable.Exp(2 * Sharpness * offset);
        for (int i = 0, index = (int)(long)Math.Floor(position) + 1 - HalfWidth; i < Bell.Length; i++, index++, factor *= growth)
        {
            re += factor * Bell[i] * _re[index & (_re.Length - 1)];
            im += factor * Bell[i] * _im[index & (_re.Length - 1)];
        }

        return new Complex(re, im) * Portable.Polar(1, _centre * angle);
    }

    /// <summary>About the greatest size of the series between two angles.</summary>
    public double Greatest(double from, double to)
    {
        double square = 0, step = 2 * Math.PI / _re.Length;
        for (int i = (int)(from / step); i <= to / step; i++)
            square = Math.Max(square, _re[i] * _re[i] + _im[i] * _im[i]);
        return Math.Sqrt(square * Math.PI / Sharpness);
    }
}
