using MathNet.Numerics;

namespace KernelGen.Spectral;

#pragma warning disable RS0030 // MathNet gives a p-value, whose last bits reach no model.

/// <summary>The frequencies at which data and model part most, by more than chance and by more than 10% in power.</summary>
/// <param name="Omega">In radians a step.</param>
/// <param name="Ratio">The data's power over the model's.</param>
/// <param name="IsNarrow">Whether it is a single band, as for a cycle, while no whole octave differs as much.</param>
/// <param name="Deviance">How strong the evidence is.</param>
internal sealed record Misfit(double Omega, double Ratio, bool IsNarrow, double Deviance)
{
    private const double Tolerance = 1.1;

    // With more degrees of freedom, chance hardly reaches the tolerance, so such a window is not counted as a trial.
    private const double MostFreedomOfATrial = 400;

    // The first four cosines span more than a fifth of the record each, which is too long to judge.
    private const int SlowestBands = 4;

    private static readonly double[] Widths = [1, 1.2, 2, 6];

    /// <summary>Compares windows of several widths at all frequencies, with Bonferroni's bound. Null if none differs.</summary>
    public static Misfit? Find(Band[] bands, double[] expected, double level = 0.01)
    {
        Band[] ratios = [.. bands.Select((band, i) => band with { Power = band.Power / expected[i] }).Skip(SlowestBands)];
        Misfit? worst = null;
        foreach (double width in Widths)
        {
            Band[] windows = [.. Windows(ratios, width)];

            // Windows that overlap are worth about half a trial each.
            int count = windows.Count(window => window.Freedom < MostFreedomOfATrial);
            int trials = Widths.Length * Math.Max(1, width == 1 ? count : count / 2);
            foreach (Band window in windows)
            {
                double nearest = Math.Max(1 / Tolerance, Math.Min(window.Power, Tolerance));
                double deviance = window.Deviance(nearest);
                if (deviance < 4 || 2 * trials * Tail(window, nearest) > level)
                    continue;

                // The widest window gathers the most evidence, but a narrower one tells better where the fault is.
                var found = new Misfit(Math.Sqrt(window.Low * window.High), window.Power, width == 1, deviance);
                bool isSharper = worst is null || (worst.IsNarrow && width > 1
                    ? Size(found) > Size(worst) / 2 && deviance > worst.Deviance
                    : Size(found) > Size(worst));
                worst = (isSharper ? found : worst!) with { Deviance = Math.Max(deviance, worst?.Deviance ?? 0) };
            }
        }

        return worst;
    }

    private static double Size(Misfit misfit) => Math.Abs(Portable.Log(misfit.Ratio));

    private static double Tail(Band window, double expected)
    {
        double shape = window.Freedom / 2, x = shape * window.Power / expected;
        return x > shape ? SpecialFunctions.GammaUpperRegularized(shape, x) : SpecialFunctions.GammaLowerRegularized(shape, x);
    }

    // Means over a given ratio of frequencies, each overlapping the last by three quarters.
    private static IEnumerable<Band> Windows(Band[] bands, double width)
    {
        for (int first = 0; first < bands.Length;)
        {
            double lowest = bands[first].Omega;
            Band[] part = [.. bands.Skip(first).TakeWhile(band => band.Omega <= width * lowest)];
            double freedom = part.Sum(band => band.Freedom);
            yield return new(part[0].Low, part[part.Length - 1].High, freedom, part.Sum(band => band.Freedom * band.Power) / freedom);
            first += Math.Max(1, part.Count(band => band.Omega < lowest * Portable.Pow(width, 0.25)));
        }
    }
}
