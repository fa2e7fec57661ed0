using KernelGen;

namespace Cluster;

/// <summary>How far from zero a ringing process gets within ten units of time, over a quarter of a million paths.</summary>
internal static class Job
{
    public const int Ranges = 64, PathsInRange = 4096, Steps = 400, Seed = 42;

    /// <summary>The result depends on the range alone, so it may be worked out anywhere, and again if it is lost.</summary>
    public static Summary Run(long range) => new MonteCarlo(() => new Ringing(Seed))
    {
        FirstPath = range * PathsInRange,
        Paths = PathsInRange,
        Steps = Steps,
        Seed = Seed,
    }.Measure(Peak);

    public static double Peak(ReadOnlySpan<double> path)
    {
        double peak = 0;
        foreach (double value in path)
            peak = Math.Max(peak, Math.Abs(value));
        return peak;
    }
}

[MemoryProcess(timeStep: 0.025, Variance = 1)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Ringing;
