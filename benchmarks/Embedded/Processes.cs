namespace KernelGen.Benchmarks.Embedded;

[MemoryProcess(timeStep: 0.02, Damping = 0.25, Variance = 2.25)]
internal partial struct Gust;

[MemoryProcess(timeStep: 0.02, Damping = 0.25, Variance = 2.25)]
internal sealed partial class GustClass;

[MemoryProcess(timeStep: 0.025)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class StepClass;
