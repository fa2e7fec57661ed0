using System;
using KernelGen;

namespace Consumer;

// Its time step is too coarse, which .editorconfig silences.
[MemoryProcess(0.1, Variance = 1)]
[StepKernel(4, 2)]
[DeltaKernel(0.1, 0.73)]
[DeltaKernel(0.1, 4.73)]
[ExponentialKernel(0.5, 1, Frequency = 9)]
internal sealed partial class Unrolled;

[MemoryProcess(0.025, Damping = 3)]
[DeltaKernel(1, 1.01)]
internal sealed partial class FirstOrder;

[MemoryProcess(0.04, Damping = 1)]
[TabulatedKernel(File = @"a\mu.csv")]
[ExponentialKernel(1, 1)]
internal sealed partial class Blocked;

[MemoryProcess(0.01, Damping = 2)]
[ExponentialKernel(1, 1)]
[ExponentialKernel(0.001, 0.001)]
[ExponentialKernel(0.5, 1, Frequency = 3)]
[StepKernel(1, 0.3)]
[DeltaKernel(0.2, 0.705)]
internal sealed partial class Bank;

[MemoryProcess(0.01)]
[PowerLawNoise(1, 1, Depth = 1e4)]
[PrescribedSpectrum(Function = nameof(Peak), Depth = 1e4)]
internal sealed partial class Chain
{
    public static double Peak(double omega) => 1 / (0.01 + (omega - 30) * (omega - 30));
}

[MemoryProcess(0.0001, Damping = 1)]
[TabulatedKernel(File = "a/mu.csv")]
internal sealed partial class Fourier;

[MemoryProcess(1)]
[PrescribedCorrelation(File = "b/mu.csv")]
internal sealed partial class Measured;

// Ill-conditioned, so that one wrong bit anywhere would show.
#pragma warning disable KG019
[MemoryProcess(0.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 750)]
internal sealed partial class Smooth
{
    public static double Correlation(double t) => t == 0 ? 1 : Math.Sin(t) / t;
}
#pragma warning restore KG019

[MemoryProcess(0.025, Channels = 10), StepKernel(4, 1), ChannelCorrelation(0.3)]
internal sealed partial class Copies;

[MemoryProcess(0.01, Channels = 2, Damping = 1), StepKernel(0.5, 0.3, From = 1, To = 0), TabulatedKernel(Values = [-1, 0], Spacing = 0.4, From = 0, To = 1)]
internal sealed partial class Network;

[MemoryProcess(0.05, Channels = 5), PowerLawNoise(1, 0.1, Depth = 60), Coherence(Function = nameof(Coherence))]
internal sealed partial class Field
{
    private static double Coherence(double omega, int i, int j) => Math.Exp(-omega * Math.Abs(i - j));
}
