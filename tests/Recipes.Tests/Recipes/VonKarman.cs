namespace KernelGen.Tests.Recipes;

// The same gusts, with the −5/3 law at high frequencies.
[MemoryProcess(timeStep: 0.02, Variance = 1.5 * 1.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 6 * T)]
public partial class VonKarmanAlong
{
    const double T = 4;

    static double Correlation(double t)
    {
        if (t == 0)
            return 1;
        double x = t / (1.339 * T);
        double shape = SpecialFunctions.BesselK(1 / 3.0, x);
        return Math.Cbrt(4 * x) / SpecialFunctions.Gamma(1 / 3.0) * shape;
    }
}

[MemoryProcess(timeStep: 0.02, Variance = 1.5 * 1.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 6 * T)]
public partial class VonKarmanAcross
{
    const double T = 4;

    static double Correlation(double t)
    {
        if (t == 0)
            return 1;
        double x = t / (1.339 * T);
        double shape = SpecialFunctions.BesselK(1 / 3.0, x) - x / 2 * SpecialFunctions.BesselK(2 / 3.0, x);
        return Math.Cbrt(4 * x) / SpecialFunctions.Gamma(1 / 3.0) * shape;
    }
}
