namespace KernelGen.Tests.Recipes;

// Low a quarter of the time and high otherwise, with a correlation time of 10 ms.
[MemoryProcess(timeStep: 0.001)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 0.08)]
[PrescribedDistribution(Values = [0, 1, 1, 1])]
public partial struct Telegraph
{
    static double Correlation(double t) => Math.Exp(-t / 0.01);
}
