using KernelGen;

namespace Samples;

/// <summary>Figure 1a: weak memory, and a plain decay.</summary>
[MemoryProcess(timeStep: 0.025, Variance = 1)]
[StepKernel(strength: 0.1, depth: 1)]
internal sealed partial class Relaxing;

/// <summary>Figure 1b: strong memory, which makes the process ring.</summary>
[MemoryProcess(timeStep: 0.025, Variance = 1)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Ringing;

/// <summary>Figure 2: the correlation is given, and the generator finds the memory.</summary>
[MemoryProcess(timeStep: 0.1)]
[PrescribedCorrelation(Function = nameof(Target), Depth = 20)]
internal sealed partial class Prescribed
{
    public static double Target(double t) => (1 - t) * Math.Exp(-1.1 * t);
}
