using System.Runtime.CompilerServices;
using MathNet.Numerics.Random;

namespace KernelGen.Spectral;

/// <summary>
/// Makes series that have a spectrum given band by band, from blocks with random phases that overlap by half. The seed is
/// fixed, so a fit that uses them repeats.
/// </summary>
internal sealed class Surrogate(Band[] bands, double[] spectrum)
{
    private const int LongestBlock = 1 << 15, SlowStride = 64;

    // Below this frequency a block has too few periods, so a slower series is made and joined by straight lines.
    private const double SlowFrequency = Math.PI / 8 / SlowStride;

    private readonly Xoshiro256StarStar _random = new(1, threadSafe: false);
    private readonly Dictionary<double, (Fft Fft, double[] Window)> _plans = [];

    /// <summary>Overwrites the values with the next series. All must have the same length.</summary>
    public void Fill(double[] values) => Fill(values, 1, Math.PI);

    [MethodImpl(Vectors.HotLoop)]
    private void Fill(double[] values, double stride, double highest)
    {
        if (!_plans.TryGetValue(stride, out (Fft Fft, double[] Window) plan))
            _plans[stride] = plan = Plan(values.Length);
        (Fft fft, double[] window) = plan;
        int size = fft.Size, half = size / 2;
        double lowest = values.Length > half ? SlowFrequency : 0;
        double[] re = new double[size], im = new double[size], amplitudes = Amplitudes(size, stride, lowest, highest);
        byte[] signs = new byte[size];
        Array.Clear(values, 0, values.Length);
        for (int start = -half; start < values.Length; start += size)
        {
            // The real and the imaginary part are two independent blocks.
            _random.NextBytes(signs);
            for (int k = 0; k < size; k++)
                (re[k], im[k]) = (amplitudes[k] * ((signs[k] & 2) - 1), amplitudes[k] * (((signs[k] & 4) >> 1) - 1));
            fft.Transform(re, im);
            for (int i = Math.Max(0, -start); i < Math.Min(size, values.Length - start); i++)
                values[start + i] += window[i] * re[i];
            for (int i = 0; i < Math.Min(size, values.Length - start - half); i++)
                values[start + half + i] += window[i] * im[i];
        }

        if (lowest == 0)
            return;
        double[] slow = new double[values.Length / SlowStride + 2];
        Fill(slow, stride * SlowStride, lowest * SlowStride);
        for (int i = 0; i < values.Length; i++)
        {
            double before = slow[i / SlowStride], after = slow[i / SlowStride + 1];
            values[i] += before + (after - before) * (i % SlowStride) / SlowStride;
        }
    }

    private static (Fft Fft, double[] Window) Plan(int length)
    {
        var fft = new Fft((int)Math.Min(2L * length, LongestBlock));
        return (fft, [.. Enumerable.Range(0, fft.Size).Select(i => Portable.Sin(Math.PI * (i + 0.5) / fft.Size))]);
    }

    private double[] Amplitudes(int size, double stride, double lowest, double highest)
    {
        double[] amplitudes = new double[size];
        for (int k = 0, band = 0; k <= size / 2; k++)
        {
            double omega = 2 * Math.PI * k / size;
            while (band + 1 < bands.Length && bands[band].High + bands[band + 1].Low < 2 * omega / stride)
                band++;
            if (omega >= lowest && omega <= highest)
                amplitudes[k] = amplitudes[(size - k) % size] = Math.Sqrt(spectrum[band] / stride / size);
        }

        return amplitudes;
    }
}
