using KernelGen;

namespace Turbulence;

/// <summary>Dryden gusts in m/s, for light turbulence 100 m above the ground. A scale length over the airspeed is a time.</summary>
internal static class Dryden
{
    public const double TimeStep = 0.02, Airspeed = 50;
    public const double LevelSigma = 1.1, LevelTime = 260 / Airspeed;
    public const double VerticalSigma = 0.8, VerticalTime = 100 / Airspeed;
}

[MemoryProcess(Dryden.TimeStep, Damping = 1 / Dryden.LevelTime, Variance = Dryden.LevelSigma * Dryden.LevelSigma)]
internal sealed partial class HeadGust;

[MemoryProcess(Dryden.TimeStep, Variance = Dryden.LevelSigma * Dryden.LevelSigma)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 6 * Dryden.LevelTime)]
internal sealed partial class SideGust
{
    private static double Correlation(double t) => (1 - t / (2 * Dryden.LevelTime)) * Math.Exp(-t / Dryden.LevelTime);
}

[MemoryProcess(Dryden.TimeStep, Variance = Dryden.VerticalSigma * Dryden.VerticalSigma)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 6 * Dryden.VerticalTime)]
internal sealed partial class VerticalGust
{
    private static double Correlation(double t) => (1 - t / (2 * Dryden.VerticalTime)) * Math.Exp(-t / Dryden.VerticalTime);
}
