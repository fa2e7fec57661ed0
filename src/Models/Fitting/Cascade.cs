using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>
/// The filter Π(1 − e^(−mode)·z)/(1 − e^(−state)·z), which whitens what an autoregression has left. Each mode is a decay
/// rate of the process and each state one of its memory, so it is stationary at any parameters.
/// </summary>
/// <param name="Level">The variance of the whitened series.</param>
/// <param name="Modes">Rates for a time step of 1, with the conjugate of each complex one.</param>
/// <param name="States">As many again, all different.</param>
internal sealed record Cascade(double Level, Complex[] Modes, Complex[] States)
{
    private const int MostKnown = 256;

    /// <summary>What gives the spectrum of a cascade over these bands.</summary>
    public static Func<Cascade, double[]> SpectrumOver(Band[] bands)
    {
        // u = 1 − z at both edges of each band.
        Complex[] edges = [.. bands.SelectMany(band => (double[])[band.Low, band.High]).Select(omega => Transfer.OneMinusExp(new(0, omega)))];
        double[] re = [.. edges.Select(u => u.Real)], im = [.. edges.Select(u => u.Imaginary)];

        // A search moves one section at a time, so most rates have been seen just before.
        Dictionary<Complex, double[]> known = [];
        return cascade =>
        {
            if (known.Count > MostKnown)
                known.Clear();
            double[] spectrum = [.. bands.Select(_ => cascade.Level)];
            for (int j = 0; j < cascade.Modes.Length; j++)
            {
                double[] mode = Gains(cascade.Modes[j]), state = Gains(cascade.States[j]);
                for (int i = 0; i < spectrum.Length; i++)
                    spectrum[i] *= mode[i] / state[i];
            }

            return spectrum;
        };

        // 1 − ratio·z = (1 − ratio) + ratio·u keeps its digits at slow rates and low frequencies.
        double[] Gains(Complex rate)
        {
            if (known.TryGetValue(rate, out double[]? gains))
                return gains;
            Complex rest = Transfer.OneMinusExp(-rate);
            double x = rest.Real, y = rest.Imaginary, p = 1 - x, q = -y;
            gains = known[rate] = new double[bands.Length];
            for (int i = 0, low = 0, high = 1; i < gains.Length; i++, low += 2, high += 2)
            {
                gains[i] = Band.MeanInverseSquare(
                    x + p * re[low] - q * im[low], y + p * im[low] + q * re[low],
                    x + p * re[high] - q * im[high], y + p * im[high] + q * re[high]);
            }

            return gains;
        }
    }

    /// <summary>The autoregression with these coefficients times the cascade, as taps and tails, by partial fractions.</summary>
    public Recurrence After(double[] coefficients) => new PoleZeroFactor(Modes, States).Times(coefficients, 1).WithInnovation(Math.Sqrt(Level));
}
