namespace KernelGen.Tests.Recipes;

[MemoryProcess(timeStep: 0.05)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 5 * Length)]
public partial class Matern
{
    const double Smoothness = 2.5, Length = 2;

    static double Correlation(double t)
    {
        if (t == 0)
            return 1;
        double x = Math.Sqrt(2 * Smoothness) * t / Length;
        return 2 * Math.Pow(x / 2, Smoothness) * SpecialFunctions.BesselK(Smoothness, x) / SpecialFunctions.Gamma(Smoothness);
    }
}
