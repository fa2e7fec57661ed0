using KernelGen.Numerics;

namespace KernelGen.Inverse;

/// <summary>
/// Brackets the white noise that makes a correlation positive definite, which is minus the least eigenvalue of its
/// Toeplitz matrix. All numbers are fractions of C(0).
/// </summary>
/// <param name="TooLittle">No less than this works: the Fejér mean of the cosine series is a Rayleigh quotient.</param>
/// <param name="Enough">Any more than this works: no eigenvalue lies below the cosine series itself.</param>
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

        // Both series are even, so their transforms are real and share one. The curvature bounds a dip between points.
        fft.Transform(plain, tapered);
        return new(-tapered.Min(), curvature * spacing * spacing / 8 - plain.Min());
    }
}
