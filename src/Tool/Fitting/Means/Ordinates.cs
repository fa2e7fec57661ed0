namespace KernelGen.Tool.Fitting.Means;

/// <summary>The plain periodogram of a series of mean zero, with zeros in its gaps. Frequencies are in cycles a step.</summary>
internal sealed class Ordinates
{
    private readonly double[] _powers;
    private readonly int _size;

    public Ordinates(ReadOnlySpan<double> series)
    {
        // Twice as many points as the series has show a peak that lies between its own frequencies.
        var fft = new Fft(2 * series.Length);
        double[] real = new double[_size = fft.Size], imaginary = new double[_size];
        for (int n = 0; n < series.Length; n++)
            real[n] = double.IsNaN(series[n]) ? 0 : series[n];
        fft.Transform(real, imaginary);

        (Resolution, Known) = (1.0 / series.Length, series.Length - series.Count(double.NaN));
        _powers = new double[_size / 2 + 1];
        for (int k = 0; k < _powers.Length; k++)
            _powers[k] = (real[k] * real[k] + imaginary[k] * imaginary[k]) / Math.Max(1, Known);
    }

    /// <summary>The distance between two independent frequencies.</summary>
    public double Resolution { get; }

    /// <summary>How many values are not gaps.</summary>
    public int Known { get; }

    /// <summary>The local maxima above a power. Each is placed by the parabola through its neighbours.</summary>
    public IEnumerable<(double Frequency, double Power)> Peaks(double least)
    {
        for (int k = 1; k < _powers.Length; k++)
        {
            double before = _powers[k - 1], power = _powers[k], after = Power(k + 1);
            if (power > least && power > before && power >= after)
                yield return ((k + (after - before) / (4 * power - 2 * before - 2 * after)) / _size, power);
        }
    }

    /// <summary>The mean power at the frequencies that are between two distances away, on either side.</summary>
    public double Around(double frequency, double nearest, double farthest)
    {
        int centre = (int)Math.Round(frequency * _size), first = (int)Math.Ceiling(nearest * _size), last = Math.Max(first, (int)(farthest * _size));
        double sum = 0;
        for (int distance = first; distance <= last; distance++)
            sum += Power(centre - distance) + Power(centre + distance);
        return sum / (2 * (last - first + 1));
    }

    // The periodogram is even and periodic.
    private double Power(int k) => _powers[Math.Min(k & (_size - 1), -k & (_size - 1))];
}
