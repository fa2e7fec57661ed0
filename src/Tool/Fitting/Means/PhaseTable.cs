using System.Numerics;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>
/// Goes between the harmonics of a cycle and a series, through a fine table over one period. So the work for each value does not
/// grow with the number of harmonics.
/// </summary>
internal sealed class PhaseTable(double period, int harmonics)
{
    // Straight lines between the points are off by 0.1% of the highest harmonic at most, and by 2e-8 of the first.
    private const int PointsPerWave = 64, FewestPoints = 1 << 14;

    private readonly Fft _fft = new(Math.Max(FewestPoints, PointsPerWave * harmonics));

    public void AddTo(Span<double> series, ReadOnlySpan<Complex> amplitudes)
    {
        double[] table = new double[_fft.Size], imaginary = new double[_fft.Size];
        for (int k = 0; k < amplitudes.Length; k++)
            (table[k + 1], imaginary[k + 1]) = (amplitudes[k].Real, -amplitudes[k].Imaginary);
        _fft.Transform(table, imaginary);
        for (int n = 0; n < series.Length; n++)
        {
            (int left, int right, double share) = Place(n);
            series[n] += table[left] + share * (table[right] - table[left]);
        }
    }

    /// <summary>The transpose of <see cref="AddTo"/>: Σ x_n·e^(−2πikn/period) for each harmonic. NaN is a gap.</summary>
    public Complex[] Project(ReadOnlySpan<double> series)
    {
        double[] table = new double[_fft.Size], imaginary = new double[_fft.Size];
        for (int n = 0; n < series.Length; n++)
        {
            if (double.IsNaN(series[n]))
                continue;
            (int left, int right, double share) = Place(n);
            table[left] += (1 - share) * series[n];
            table[right] += share * series[n];
        }

        _fft.Transform(table, imaginary);
        return [.. Enumerable.Range(1, harmonics).Select(k => new Complex(table[k], imaginary[k]))];
    }

    private (int Left, int Right, double Share) Place(int step)
    {
        double position = step / period * _fft.Size;
        long point = (long)position, last = _fft.Size - 1;
        return ((int)(point & last), (int)((point + 1) & last), position - point);
    }
}
