namespace KernelGen.Tests.Recipes;

// Gusts of 1.5 m/s with a scale length of 200 m, met at 50 m/s: T = 4 s.
[MemoryProcess(timeStep: 0.02, Damping = 1 / 4.0, Variance = 1.5 * 1.5)]
public partial class DrydenAlong;

[MemoryProcess(timeStep: 0.02, Variance = 1.5 * 1.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 6 * T)]
public partial class DrydenAcross
{
    const double T = 4;

    static double Correlation(double t) => (1 - t / (2 * T)) * Math.Exp(-t / T);
}
