namespace KernelGen.Benchmarks;

[MemoryProcess(timeStep: 0.025)]
[DeltaKernel(strength: 1, delay: 1)]
internal sealed partial class Delta;

[MemoryProcess(timeStep: 0.025)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Step;

[MemoryProcess(timeStep: 0.1, Damping = 1.96)]
[ExponentialKernel(amplitude: 0.74, rate: 0.24)]
internal sealed partial class Exponential;

[MemoryProcess(timeStep: 0.01, Damping = 10)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 0.16)]
internal sealed partial class Table16
{
    private static double Kernel(double t) => 50 * Workload.Rough(t);
}

[MemoryProcess(timeStep: 0.01, Damping = 10)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 2)]
internal sealed partial class Table200
{
    private static double Kernel(double t) => 4 * Workload.Rough(t);
}

[MemoryProcess(timeStep: 0.01, Damping = 10)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 40.96)]
internal sealed partial class Table4096
{
    private static double Kernel(double t) => 0.2 * Workload.Rough(t);
}

[MemoryProcess(timeStep: 0.01, Damping = 10)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 655.36)]
internal sealed partial class Table65536
{
    private static double Kernel(double t) => 0.0125 * Workload.Rough(t);
}
