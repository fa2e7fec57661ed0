using KernelGen;

namespace Samples;

/// <summary>A particle's velocity under the friction μ. Its own noise is white, and is scaled to give it the variance kT.</summary>
[MemoryProcess(timeStep: Bath.Step, Variance = Bath.KT)]
[TabulatedKernel(Function = nameof(Mu), Depth = 1e6, Tolerance = 0.002)]
internal sealed partial class Velocity
{
    public static double Mu(double t) => 1 / Math.Sqrt(1 + t);
}

/// <summary>The random force of the bath. The fluctuation–dissipation theorem gives it the correlation kT·μ.</summary>
[MemoryProcess(timeStep: Step)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 1e6, Tolerance = 0.002)]
internal sealed partial class Bath
{
    public const double Step = 0.1, KT = 1;

    private static double Correlation(double t) => KT * Velocity.Mu(t);
}
