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

[MemoryProcess(timeStep: 0.1, Damping = 1)]
internal sealed partial class NoMemory;

[MemoryProcess(timeStep: 0.1, Damping = 1)]
[ExponentialKernel(0.05, 1), ExponentialKernel(0.017, 0.34), ExponentialKernel(0.0055, 0.11), ExponentialKernel(0.0019, 0.038)]
[ExponentialKernel(0.00065, 0.013), ExponentialKernel(0.00022, 0.0043), ExponentialKernel(7e-5, 0.0014), ExponentialKernel(2.4e-5, 0.00048)]
[ExponentialKernel(8e-6, 0.00016), ExponentialKernel(2.8e-6, 5.5e-5), ExponentialKernel(9e-7, 1.8e-5), ExponentialKernel(3.1e-7, 6.2e-6)]
[ExponentialKernel(1.1e-7, 2.1e-6), ExponentialKernel(3.5e-8, 7e-7), ExponentialKernel(1.2e-8, 2.3e-7), ExponentialKernel(3.9e-9, 7.8e-8)]
[ExponentialKernel(1.3e-9, 2.6e-8), ExponentialKernel(4.5e-10, 8.9e-9), ExponentialKernel(1.5e-10, 3e-9), ExponentialKernel(5e-11, 1e-9)]
internal sealed partial class Exponentials20;

[MemoryProcess(timeStep: 1.0 / 512)]
[DeltaKernel(strength: 1, delay: 1)]
internal sealed partial class Delta512;

[MemoryProcess(timeStep: 1.0 / 4096)]
[DeltaKernel(strength: 1, delay: 1)]
internal sealed partial class Delta4096;

[MemoryProcess(timeStep: 1.0 / 65536)]
[DeltaKernel(strength: 1, delay: 1)]
internal sealed partial class Delta65536;

[MemoryProcess(timeStep: 1.0 / 512)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Step512;

[MemoryProcess(timeStep: 1.0 / 4096)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Step4096;

[MemoryProcess(timeStep: 1.0 / 65536)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Step65536;

/// <summary>A year of daily fractional Gaussian noise with H = 0.1, as rough volatility models use it. It is exact at every lag.</summary>
[MemoryProcess(timeStep: 1)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 251)]
internal sealed partial class Fractional252
{
    private static double Correlation(double t) => (Math.Pow(t + 1, 0.2) - 2 * Math.Pow(t, 0.2) + Math.Pow(Math.Abs(t - 1), 0.2)) / 2;
}
