namespace KernelGen.Tests.Recipes;

// The gain of a radio path, every metre: 8 dB of spread, and a correlation distance of 20 m.
[MemoryProcess(timeStep: 1)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 200)]
[PrescribedDistribution(Function = nameof(Quantile))]
public partial class Shadowing
{
    const double Decibels = 8;

    static double Correlation(double metres) => Math.Exp(-metres / 20);

    static double Quantile(double p) => Math.Pow(10, Decibels / 10 * -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * p));
}
