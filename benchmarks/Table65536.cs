namespace KernelGen.Benchmarks;

// Apart from the other processes, since it takes seconds to generate and some reports compile those again.
[MemoryProcess(timeStep: 0.01, Damping = 10)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 655.36)]
internal sealed partial class Table65536
{
    private static double Kernel(double t) => 0.0125 * Workload.Rough(t);
}
