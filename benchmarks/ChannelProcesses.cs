namespace KernelGen.Benchmarks;

[MemoryProcess(0.025, Channels = 2), StepKernel(4, 1)]
internal sealed partial class Independent2;

[MemoryProcess(0.025, Channels = 2), StepKernel(4, 1), ChannelCorrelation(0.5)]
internal sealed partial class Correlated2;

[MemoryProcess(0.025, Channels = 3), StepKernel(4, 1)]
internal sealed partial class Independent3;

[MemoryProcess(0.025, Channels = 3), StepKernel(4, 1), ChannelCorrelation(0.5)]
internal sealed partial class Correlated3;

[MemoryProcess(0.025, Channels = 5), StepKernel(4, 1)]
internal sealed partial class Independent5;

[MemoryProcess(0.025, Channels = 5), StepKernel(4, 1), ChannelCorrelation(0.5)]
internal sealed partial class Correlated5;

[MemoryProcess(0.025, Channels = 8), StepKernel(4, 1)]
internal sealed partial class Independent8;

[MemoryProcess(0.025, Channels = 8), StepKernel(4, 1), ChannelCorrelation(0.5)]
internal sealed partial class Correlated8;

[MemoryProcess(0.05, Channels = 2, Damping = 1)]
[DeltaKernel(0.5, 0.5, From = 1, To = 0)]
[DeltaKernel(-1.5, 1.5, From = 0, To = 1)]
[Channel(1, Sigma = 0.5)]
internal sealed partial class CoupledPair;

/// <summary>Three damped oscillators that are mixed. The table gives a dense autoregression of order 4, as a fit does.</summary>
[MemoryProcess(1, Channels = 3)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = Order)]
internal sealed partial class Autoregression3
{
    public const int Order = 4;

    private static double Correlation(double t, int i, int j) => t > Order ? double.NaN : Mode(t, i, j, 1) + Mode(t, i, j, 2) + Mode(t, i, j, 3);

    private static double Mode(double t, int i, int j, int k) => Math.Exp(-0.2 * k * t) * Math.Cos(0.7 * k * t + (i - j) * k);
}
