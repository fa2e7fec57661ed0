using MathNet.Numerics.Integration;

namespace KernelGen.Tests;

/// <summary>The recipes' correlations by other routes: closed forms and plain quadrature, with no Bessel routine.</summary>
internal static class Targets
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 20);

    /// <summary>J₀(x) is the mean of cos(x sin θ), for which the midpoint rule converges fast.</summary>
    public static double BesselJ0(double x) =>
        Enumerable.Range(0, 400).Average(i => Math.Cos(x * Math.Sin((i + 0.5) * Math.PI / 400)));

    /// <summary>
    /// Von Kármán's turbulence as a mixture of Gaussian eddies, with weights s^(−2/3)·e^(−s). Across the wind,
    /// continuity turns a correlation f into f + x·f′/2.
    /// </summary>
    public static double VonKarman(double x, bool across)
    {
        double sum = 0, total = 0;
        for (double log = -90; log < 5; log += 0.25)
        {
            double s = Math.Exp(log), weight = Math.Exp(log / 3 - s), exponent = x * x / (4 * s);
            total += weight;
            sum += weight * Math.Exp(-exponent) * (across ? 1 - exponent : 1);
        }

        return sum / total;
    }

    /// <summary>The covariance of two increments of fractional Brownian motion, as an integral over both.</summary>
    public static double FractionalNoise(double hurst, double lag) => lag switch
    {
        0 => 1,
        1 => Math.Pow(2, 2 * hurst - 1) - 1,
        _ => hurst * (2 * hurst - 1)
            * Nodes(0, 1, 1).Sum(u => u.Weight * (1 - u.At) * (Math.Pow(lag + u.At, 2 * hurst - 2) + Math.Pow(lag - u.At, 2 * hurst - 2))),
    };

    /// <summary>C(t)/C(0) of a spectrum that is smooth between the given frequencies.</summary>
    public static Func<double, double> OfSpectrum(Func<double, double> spectrum, int panels, params double[] edges)
    {
        (double Omega, double Mass)[] masses =
        [
            .. edges.Zip(edges.Skip(1)).SelectMany(band => Nodes(band.First, band.Second, panels))
                .Select(node => (node.At, node.Weight * spectrum(node.At))),
        ];
        double total = masses.Sum(node => node.Mass);
        return t => masses.Sum(node => node.Mass * Math.Cos(node.Omega * t)) / total;
    }

    /// <summary>In the form that oceanographers give, by frequency in hertz.</summary>
    public static double Jonswap(double hertz, double peak)
    {
        double sigma = hertz <= peak ? 0.07 : 0.09, r = Math.Exp(-0.5 * Math.Pow((hertz - peak) / (sigma * peak), 2));
        return Math.Exp(r * Math.Log(3.3) - 1.25 * Math.Pow(peak / hertz, 4) - 5 * Math.Log(hertz));
    }

    private static IEnumerable<(double At, double Weight)> Nodes(double start, double end, int panels) =>
        from panel in Enumerable.Range(0, panels)
        from i in Enumerable.Range(0, Rule.Order)
        select (start + (panel + Rule.GetAbscissa(i)) * (end - start) / panels, Rule.GetWeight(i) * (end - start) / panels);
}
