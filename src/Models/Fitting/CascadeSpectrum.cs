using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>The mean spectrum of a <see cref="Cascade"/> over each of some bands.</summary>
internal static class CascadeSpectrum
{
    private const int MostKnown = 256;

    /// <summary>What gives the spectrum of a cascade over these bands.</summary>
    public static Func<Cascade, double[]> Over(Band[] bands)
    {
        // u = 1 − z at both edges of each band.
        Complex[] edges = [.. bands.SelectMany(band => (double[])[band.Low, band.High]).Select(omega => Transfer.OneMinusExp(new(0, omega)))];
        double[] re = [.. edges.Select(u => u.Real)], im = [.. edges.Select(u => u.Imaginary)];

        // A search moves one section at a time, so most have been seen just before.
        Dictionary<Section, double[][]> known = [];
        return cascade =>
        {
            if (known.Count > MostKnown)
                known.Clear();
            double[] spectrum = [.. bands.Select(_ => cascade.Innovation * cascade.Innovation)];
            foreach (Section section in cascade.Sections)
            {
                if (!known.TryGetValue(section, out double[][]? roots))
                    roots = known[section] = [.. section.Gaps.Select(Gains)];
                foreach (double[] gains in roots)
                {
                    for (int i = 0; i < spectrum.Length; i++)
                        spectrum[i] = section.Sign < 0 ? spectrum[i] * gains[i] : spectrum[i] / gains[i];
                }
            }

            return spectrum;
        };

        // 1 − root·z = gap + root·u keeps its digits at slow roots and low frequencies.
        double[] Gains(Complex gap)
        {
            double x = gap.Real, y = gap.Imaginary, p = 1 - x, q = -y;
            double[] gains = new double[bands.Length];
            for (int i = 0, low = 0, high = 1; i < gains.Length; i++, low += 2, high += 2)
            {
                gains[i] = Band.MeanInverseSquare(
                    x + p * re[low] - q * im[low], y + p * im[low] + q * re[low],
                    x + p * re[high] - q * im[high], y + p * im[high] + q * re[high]);
            }

            return gains;
        }
    }
}
