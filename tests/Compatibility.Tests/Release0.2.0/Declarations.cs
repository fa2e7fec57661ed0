using KernelGen;

namespace Release020;

// The .g.cs files beside this one are what version 0.2.0 generated for it. None of these files may change.
[MemoryProcess(0.025, Damping = 3)]
[DeltaKernel(1, 1.01)]
public partial class Direct;

[MemoryProcess(0.05, Damping = 1)]
[ExponentialKernel(1, 1)]
[ExponentialKernel(2, 2, Frequency = 3)]
[ExponentialKernel(1, 4)]
[StepKernel(0.5, 1)]
public partial class Bank;

[MemoryProcess(0.01)]
[PowerLawNoise(1, 1, Depth = 3)]
public partial class Pink;

[MemoryProcess(0.02, Damping = 1)]
[TabulatedKernel(Function = nameof(Kernel), Depth = 4, Tolerance = 0.01)]
public partial class LongKernel
{
    private static double Kernel(double t) => Math.Exp(-2 * t) / Math.Sqrt(0.1 + t);
}

[MemoryProcess(1)]
[PrescribedCorrelation(Values = [1, 0.5])]
[PrescribedDistribution(Function = nameof(Quantile))]
public partial class Uniform
{
    private static double Quantile(double p) => p;
}

[MemoryProcess(0.05, Damping = 1, Response = nameof(Saturate))]
[StepKernel(1, 2)]
public partial class Saturating
{
    private static double Saturate(double v) => v / (1 + Math.Abs(v));
}

[MemoryProcess(0.05, Damping = 1)]
[StepKernel(1, 2)]
[ExponentialKernel(0.5, 1, Frequency = 3)]
public partial struct SwellValue;

[MemoryProcess(0.01)]
[PowerLawNoise(1, 1, Depth = 2.3e7)]
public partial struct PinkValue;

[MemoryProcess(1)]
[PrescribedCorrelation(Values = [1, 0.5])]
[PrescribedDistribution(Values = [-1, 0, 0, 2])]
public partial struct LevelsValue;

[MemoryProcess(0.05, Damping = 1, Response = nameof(Saturate))]
[DeltaKernel(1, 0.5)]
public partial struct SaturatingValue
{
    private static double Saturate(double v) => v / (1 + Math.Abs(v));
}
