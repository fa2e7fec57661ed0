using KernelGen;

namespace Turbulence;

/// <summary>Dryden gusts in m/s, for light turbulence 100 m above the ground. A scale length over the airspeed is a time.</summary>
internal static class Dryden
{
    public const double TimeStep = 0.02, Airspeed = 50;
    public const double LevelSigma = 1.1, LevelRate = Airspeed / 260;
    public const double VerticalSigma = 0.8, VerticalRate = Airspeed / 100;

    // Across the flight path, Dryden's filter is (s + r/√3)/(s + r)² for the rate r. Damping and one exponential kernel
    // have just that filter, with these multiples of r, r² and r.
    public const double Fading = 0.5773502691896258, Amplitude = (1 - Fading) * (1 - Fading), Damping = 2 - Fading;
}

[MemoryProcess(Dryden.TimeStep, Damping = Dryden.LevelRate, Variance = Dryden.LevelSigma * Dryden.LevelSigma)]
internal partial struct HeadGust;

[MemoryProcess(Dryden.TimeStep, Damping = Dryden.Damping * Dryden.LevelRate, Variance = Dryden.LevelSigma * Dryden.LevelSigma)]
[ExponentialKernel(Dryden.Amplitude * Dryden.LevelRate * Dryden.LevelRate, Dryden.Fading * Dryden.LevelRate)]
internal partial struct SideGust;

[MemoryProcess(Dryden.TimeStep, Damping = Dryden.Damping * Dryden.VerticalRate, Variance = Dryden.VerticalSigma * Dryden.VerticalSigma)]
[ExponentialKernel(Dryden.Amplitude * Dryden.VerticalRate * Dryden.VerticalRate, Dryden.Fading * Dryden.VerticalRate)]
internal partial struct VerticalGust;
