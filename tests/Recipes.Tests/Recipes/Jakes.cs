namespace KernelGen.Tests.Recipes;

// One quadrature of a channel with a Doppler shift of 50 Hz, sampled at 1 kHz.
#pragma warning disable KG019 // J₀ fades only as 1/√t, so any depth cuts it off.
[MemoryProcess(timeStep: 0.001, Variance = 0.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 1)]
public partial class Jakes
{
    static double Correlation(double t) => SpecialFunctions.BesselJ(0, 2 * Math.PI * 50 * t);
}
#pragma warning restore KG019
