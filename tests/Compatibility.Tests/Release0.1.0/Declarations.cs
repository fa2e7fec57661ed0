using KernelGen;

namespace Release010;

// The .g.cs files beside this one are what version 0.1.0 generated for it. None of these files may change.
[MemoryProcess(0.1, Damping = 2, Sigma = 3)]
public partial class NoMemory;

[MemoryProcess(0.025, Damping = 3)]
[DeltaKernel(1, 1.01)]
public partial class Scan;

[MemoryProcess(0.025, Variance = 1)]
[StepKernel(4, 1)]
public partial class Window;

[MemoryProcess(0.05, Damping = 1)]
[ExponentialKernel(1, 1)]
[ExponentialKernel(2, 2, Frequency = 3)]
[DeltaKernel(0.4, 0.13)]
[StepKernel(0.5, 1)]
public partial class Tails;

[MemoryProcess(0.01, Damping = 2)]
[DeltaKernel(0.3, 1)]
[DeltaKernel(0.3, 2)]
[DeltaKernel(0.3, 3.005)]
[DeltaKernel(0.2, 3.5)]
public partial class SparseFar;

[MemoryProcess(0.01, Damping = 2)]
[TabulatedKernel(Values = [3, -1, 2, 0], Spacing = 0.36)]
[ExponentialKernel(1, 1)]
public partial class Blocked;

[MemoryProcess(0.01, Damping = 2)]
[TabulatedKernel(File = "uneven.csv")]
public partial class Fourier;

[MemoryProcess(0.1)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 1.2)]
public partial class Sequential
{
    public static double Correlation(double t) => 1 / (1 + t * t / 4);
}

[MemoryProcess(0.1, Damping = -1, Scheme = Scheme.Euler, AllowNonStationary = true)]
public partial class Growing;
