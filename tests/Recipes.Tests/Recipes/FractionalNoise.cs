namespace KernelGen.Tests.Recipes;

[MemoryProcess(timeStep: 1)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 4096)]
public partial class FractionalNoise
{
    const double Hurst = 0.8;

    static double Correlation(double t) => (Spread(t + 1) - 2 * Spread(t) + Spread(t - 1)) / 2;

    static double Spread(double t) => Math.Pow(Math.Abs(t), 2 * Hurst);
}
