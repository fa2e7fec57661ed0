using System.Numerics;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>
/// The spectrum of a continuous process that is read once a step, with white measurement noise: σ²·Σ_k 1/|χ(ω + 2πk)|² +
/// noise², where χ is the characteristic function. Time is in steps.
/// </summary>
/// <param name="Damping">ν.</param>
/// <param name="Intensity">σ².</param>
/// <param name="Floor">The variance of the measurement noise.</param>
/// <param name="Kernel">The memory, if there is any.</param>
internal sealed record SampledSpectrum(double Damping, double Intensity, double Floor, MemoryKernel? Kernel)
{
    private const int NearAliases = 3;

    public double[] Over(Band[] bands)
    {
        Complex nyquist = new(0, -Math.PI);
        double memory = Kernel is null ? 0 : Kernel.Transform(nyquist).Modulus + Kernel.Echo(nyquist).Modulus;
        double[] spectrum = new double[bands.Length];
        for (int i = 0; i < bands.Length; i++)
        {
            double omega = bands[i].Omega, half = bands[i].High - omega, sum = Mean(omega, half);

            // The aliases add at most a quarter, and the kernel changes them by about its transform there.
            bool matters = memory / 4 > 1e-4 * sum;
            for (int k = 1; k <= NearAliases; k++)
            {
                double below = 2 * Math.PI * k - omega, above = 2 * Math.PI * k + omega;
                sum += matters ? Mean(below, half) + Mean(above, half)
                    : 1 / (below * below + Damping * Damping) + 1 / (above * above + Damping * Damping);
            }

            spectrum[i] = Floor + Intensity * (sum + FarAliases(omega) + FarAliases(-omega));
        }

        return spectrum;
    }

    private Complex Characteristic(double omega) => new Complex(-Damping, -omega) - (Kernel?.Transform(new(0, -omega)) ?? 0);

    // The mean of 1/|χ|² from omega − half to omega + half.
    private double Mean(double omega, double half)
    {
        double turn = half * (Kernel?.Reach ?? 0);
        if (turn > 0.05)
        {
            // χ = smooth·(1 + q·e^(iφ)), where φ turns across the band: the mean is an integral of Poisson's kernel.
            Complex echo = -Kernel!.Echo(new(0, -omega)), smooth = Characteristic(omega) - echo, q = echo / smooth;
            double share = q.Real * q.Real + q.Imaginary * q.Imaginary;
            if (share < (turn > 0.5 ? 1 : 0.6))
            {
                Complex edge = Portable.Polar(1, turn);
                double ripple = ((1 + q * Complex.Conjugate(edge)) * Complex.Conjugate(1 + q * edge)).Argument / turn;
                return (1 + ripple) / (1 - share) / (smooth.Real * smooth.Real + smooth.Imaginary * smooth.Imaginary);
            }
        }

        Complex low = Characteristic(omega - half), high = half == 0 ? low : Characteristic(omega + half);
        return Band.MeanInverseSquare(low.Real, low.Imaginary, high.Real, high.Imaginary);
    }

    // The rest of the sum on one side, where memory no longer counts, by Euler and Maclaurin's formula.
    private double FarAliases(double omega)
    {
        double start = 2 * Math.PI * (NearAliases + 0.5) + omega, square = start * start + Damping * Damping;
        double integral = Damping == 0 ? 1 / start : Portable.Atan(Damping / start) / Damping;
        return integral / (2 * Math.PI) - Math.PI / 6 * start / (square * square);
    }
}
