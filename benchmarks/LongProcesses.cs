namespace KernelGen.Benchmarks;

[MemoryProcess(timeStep: 0.01, Damping = 1)]
internal sealed partial class Memoryless;

// From 1/Depth to 0.9 of the Nyquist frequency are nine decades.
[MemoryProcess(timeStep: 0.01)]
[PowerLawNoise(exponent: 1, level: 1, Depth = 2.3e7)]
internal sealed partial class NineDecades;

[MemoryProcess(timeStep: 0.01)]
[PowerLawNoise(exponent: 1, level: 1, Depth = 2.3e7)]
internal partial struct NineDecadesValue;

[MemoryProcess(timeStep: 0.005)]
[SensorNoise(Density = 3e-3, BiasInstability = 1e-3, RandomWalk = 2e-5, Depth = 1e6)]
internal sealed partial class Gyroscope;

[MemoryProcess(timeStep: 0.01)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 2.3e7)]
internal sealed partial class LongKernel
{
    private static double Kernel(double t) => 1 / Math.Sqrt(1 + t);
}
