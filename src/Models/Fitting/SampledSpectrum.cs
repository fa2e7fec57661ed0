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
    // The kernel counts in the three nearest images on either side, and the damping in all that are summed.
    private const double NearAliases = 7 * Math.PI;
    private const int Images = 24;

    public double[] Over(Band[] bands)
    {
        Complex nyquist = new(0, -Math.PI);
        double memory = Kernel is null ? 0 : Kernel.Transform(nyquist).Modulus + Kernel.DelayedTransform(nyquist).Modulus;
        double[] spectrum = new double[bands.Length];
        for (int i = 0; i < bands.Length; i++)
        {
            double omega = bands[i].Omega, half = bands[i].High - omega, own = Mean(omega, half);

            // The aliases add at most a quarter, and the kernel changes them by about its transform there.
            bool matters = memory / 4 > 1e-4 * own;
            double Image(double alias) => alias == omega ? own
                : matters && Math.Abs(alias) <= NearAliases ? Mean(Math.Abs(alias), half)
                : 1 / (alias * alias + Damping * Damping);
            spectrum[i] = Floor + Intensity * Aliases.Sum(Image, omega, Images);
        }

        return spectrum;
    }

    private Complex Characteristic(double omega) => new Complex(-Damping, -omega) - (Kernel?.Transform(new(0, -omega)) ?? 0);

    // The mean of 1/|χ|² from omega − half to omega + half.
    private double Mean(double omega, double half)
    {
        double turn = half * (Kernel?.Length ?? 0);
        if (turn > 0.05)
        {
            // χ = smooth·(1 + q·e^(iφ)), where φ turns across the band: the mean is an integral of Poisson's kernel.
            Complex echo = -Kernel!.DelayedTransform(new(0, -omega)), smooth = Characteristic(omega) - echo, q = echo / smooth;
            double share = q.SquaredModulus;
            if (share < (turn > 0.5 ? 1 : 0.6))
            {
                Complex edge = Portable.Polar(1, turn);
                double ripple = ((1 + q * Complex.Conjugate(edge)) * Complex.Conjugate(1 + q * edge)).Argument / turn;
                return (1 + ripple) / (1 - share) / smooth.SquaredModulus;
            }
        }

        Complex low = Characteristic(omega - half), high = half == 0 ? low : Characteristic(omega + half);
        return Band.MeanInverseSquare(low.Real, low.Imaginary, high.Real, high.Imaginary);
    }
}
