using MathNet.Numerics.Integration;

namespace KernelGen.Tests;

/// <summary>Holds a model to a spectrum, and gives by plain quadrature what follows from one.</summary>
internal static class Spectra
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    /// <summary>Checks the promise of a tolerance at 2,001 frequencies, the ends of the band among them.</summary>
    public static void Follows(Func<double, double> target, DiscreteModel model, double depth, double tolerance = 0.01, double highest = 0.9)
    {
        double low = 2 * Math.PI / depth, high = highest * Math.PI / model.TimeStep;
        for (int i = 0; i <= 2000; i++)
        {
            double omega = low * Math.Pow(high / low, i / 2000.0);
            Close.Relative(target(omega), model.Spectrum(omega), tolerance, $"S({omega})");
        }
    }

    /// <summary>The same down to 200 dB below the peak. Where the target is lower, the model must stay that low.</summary>
    public static void FollowsDown(Func<double, double> target, DiscreteModel model, double depth)
    {
        double low = 2 * Math.PI / depth, high = 0.9 * Math.PI / model.TimeStep;
        double[] omegas = [.. Enumerable.Range(0, 2001).Select(i => low * Math.Pow(high / low, i / 2000.0))];
        double floor = 1e-20 * omegas.Max(target);
        foreach (double omega in omegas)
        {
            if (target(omega) >= 1.001 * floor)
                Close.Relative(target(omega), model.Spectrum(omega), 0.01, $"S({omega})");
            else
                Assert.InRange(model.Spectrum(omega), 0, 1.011 * floor);
        }
    }

    /// <summary>(1/π)∫S(ω)·filter(ωΔt)dω up to the Nyquist frequency, on 20 panels a decade.</summary>
    public static double Power(DiscreteModel model, Func<double, double> filter)
    {
        const double Width = 0.115;
        double sum = 0;
        for (int panel = 0; panel < 400; panel++)
        {
            for (int i = 0; i < Rule.Order; i++)
            {
                double angle = Math.PI * Math.Exp(-Width * (panel + Rule.GetAbscissa(i)));
                sum += Rule.GetWeight(i) * Width * angle * filter(angle) * model.Spectrum(angle / model.TimeStep);
            }
        }

        return sum / Math.PI / model.TimeStep;
    }

    /// <summary>The variance of a sum of so many samples. Where the filter swings too fast for the panels, its mean stands in.</summary>
    public static double SumVariance(DiscreteModel model, double count) =>
        Power(model, angle => Swing(count * angle, Math.Pow(Math.Sin(count * angle / 2), 2), 0.5) / Math.Pow(Math.Sin(angle / 2), 2));

    public static double AllanDeviation(DiscreteModel model, double steps) => Math.Sqrt(Power(
        model, angle => 2 * Swing(steps * angle, Math.Pow(Math.Sin(steps * angle / 2), 4), 0.375) / Math.Pow(steps * Math.Sin(angle / 2), 2)));

    private static double Swing(double phase, double value, double mean)
    {
        double share = Math.Exp(-Math.Pow(phase / 50, 8));
        return share * value + (1 - share) * mean;
    }
}
