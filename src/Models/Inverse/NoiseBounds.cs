namespace KernelGen.Inverse;

/// <summary>
/// Brackets the white noise that makes a correlation positive definite, which is minus the least eigenvalue of its
/// Toeplitz matrix. All numbers are fractions of C(0).
/// </summary>
/// <param name="TooLittle">Less fails: the tapered spectrum is a Rayleigh quotient, so an eigenvalue is as low.</param>
/// <param name="Enough">More works: no eigenvalue lies below the least value of the untapered spectrum.</param>
internal readonly record struct NoiseBounds(double TooLittle, double Enough)
{
    public static NoiseBounds Of(double[] values)
    {
        var fft = new Fft(4 * values.Length);
        double[] plain = new double[fft.Size], tapered = new double[fft.Size];
        double curvature = 0, spacing = 2 * Math.PI / fft.Size;
        plain[0] = tapered[0] = 1;
        for (int lag = 1; lag < values.Length; lag++)
        {
            double value = values[lag] / values[0];
            plain[lag] = plain[fft.Size - lag] = value;
            tapered[lag] = tapered[fft.Size - lag] = value * (1 - (double)lag / values.Length);
            curvature += 2 * Math.Abs(value) * lag * lag;
        }

        // Both series are even, so one complex FFT gives both real spectra. The curvature bounds a dip between points.
        fft.Transform(plain, tapered);
        return new(-tapered.Min(), curvature * spacing * spacing / 8 - plain.Min());
    }
}
