using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// X_k = Σ x_n e^(−2πikn/Size) in place, by decimation in frequency. MathNet's transform works its twiddle factors
/// out in every call and starts threads, which suits neither thousands of short blocks nor the compiler's process.
/// </summary>
internal sealed class Fft
{
    // The factors of the stage that joins two halves of length h are at h … 2h − 1.
    private readonly double[] _cos, _sin;

    /// <summary>A transform of the least power of two that has this many points, and at least 4.</summary>
    public Fft(int points)
    {
        Size = PowerOfTwo(Math.Max(4, points));
        _cos = new double[Size];
        _sin = new double[Size];
        for (int i = Size - 1, half = Size / 2; i > 0; i--)
        {
            double angle = -Math.PI * (i - half) / half;
            (_cos[i], _sin[i]) = i >= half ? (Portable.Cos(angle), Portable.Sin(angle)) : (_cos[2 * i], _sin[2 * i]);
        }
    }

    public int Size { get; }

    public static int PowerOfTwo(int least)
    {
        int power = 1;
        while (power < least)
            power = checked(2 * power);
        return power;
    }

    [MethodImpl(Vectors.HotLoop)]
    public void Transform(Span<double> re, Span<double> im)
    {
        Split(re, im);

        // The result is in bit-reversed order.
        for (int i = 1, j = 0; i < Size; i++)
        {
            int bit = Size >> 1;
            for (; (j & bit) != 0; bit >>= 1)
                j ^= bit;
            j |= bit;
            if (i < j)
                (re[i], re[j], im[i], im[j]) = (re[j], re[i], im[j], im[i]);
        }
    }

    [MethodImpl(Vectors.HotLoop)]
    private void Split(Span<double> re, Span<double> im)
    {
        int half = re.Length / 2;
        if (half == 2)
        {
            (double a, double b, double c, double d) = (re[0] + re[2], re[1] + re[3], re[0] - re[2], re[1] - re[3]);
            (double p, double q, double r, double s) = (im[0] + im[2], im[1] + im[3], im[0] - im[2], im[1] - im[3]);
            (re[0], re[1], re[2], re[3]) = (a + b, a - b, c + s, c - s);
            (im[0], im[1], im[2], im[3]) = (p + q, p - q, r - d, r + d);
            return;
        }

        Span<Vector<double>> x = Vectors.Whole(re), y = Vectors.Whole(im);
        Span<Vector<double>> cos = Vectors.Whole(_cos.AsSpan(half, half)), sin = Vectors.Whole(_sin.AsSpan(half, half));
        for (int i = 0, j = cos.Length; i < cos.Length; i++, j++)
        {
            Vector<double> dx = x[i] - x[j], dy = y[i] - y[j];
            x[i] += x[j];
            y[i] += y[j];
            x[j] = dx * cos[i] - dy * sin[i];
            y[j] = dx * sin[i] + dy * cos[i];
        }

        for (int i = cos.Length * Vector<double>.Count, j = half + i; i < half; i++, j++)
        {
            double dx = re[i] - re[j], dy = im[i] - im[j];
            re[i] += re[j];
            im[i] += im[j];
            re[j] = dx * _cos[j] - dy * _sin[j];
            im[j] = dx * _sin[j] + dy * _cos[j];
        }

        Split(re.Slice(0, half), im.Slice(0, half));
        Split(re.Slice(half), im.Slice(half));
    }
}
