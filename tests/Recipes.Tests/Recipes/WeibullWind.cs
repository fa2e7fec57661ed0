namespace KernelGen.Tests.Recipes;

// Wind speed in m/s, every ten minutes: a scale of 8 m/s, a shape of 2, and a correlation time of 6 hours.
[MemoryProcess(timeStep: 1 / 6.0)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 36)]
[PrescribedDistribution(Function = nameof(Quantile))]
public partial class WeibullWind
{
    const double Scale = 8, Shape = 2;

    static double Correlation(double hours) => Math.Exp(-hours / 6);

    static double Quantile(double p) => Scale * Math.Pow(-Math.Log(1 - p), 1 / Shape);
}
