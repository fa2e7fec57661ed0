using System;
using KernelGen;

namespace Hosts
{
    [MemoryProcess(0.025, Damping = 1, Variance = 1)]
    [StepKernel(1, 2)]
    [DeltaKernel(0.1, 0.73)]
    [ExponentialKernel(0.5, 1, Frequency = 3)]
    internal sealed partial class Unrolled
    {
    }

    [MemoryProcess(0.025, Damping = 3)]
    [DeltaKernel(1, 1.01)]
    internal sealed partial class FirstOrder
    {
    }

    [MemoryProcess(0.02, Damping = 1)]
    [TabulatedKernel(File = "mu.csv")]
    [ExponentialKernel(1, 1)]
    internal sealed partial class Blocked
    {
    }

    [MemoryProcess(0.001, Damping = 1)]
    [TabulatedKernel(Values = new[] { 2, 0.5, 0 }, Spacing = 0.7)]
    internal sealed partial class Fourier
    {
    }

#pragma warning disable KG019
    [MemoryProcess(0.3)]
    [PrescribedCorrelation(Function = nameof(Correlation), Depth = 3)]
    internal sealed partial class Sequential
    {
        private static double Correlation(double t) => Math.Exp(-t * t);
    }
#pragma warning restore KG019

    [MemoryProcess(1)]
    [PrescribedCorrelation(Values = new[] { 1, 0.5 })]
    [PrescribedDistribution(Function = nameof(Quantile))]
    internal sealed partial class Rain
    {
        private static double Quantile(double p) => p < 0.5 ? 0 : -Math.Log(2 - 2 * p);
    }

    [MemoryProcess(0.05, Damping = 1, Response = nameof(Saturate))]
    [StepKernel(1, 2)]
    internal sealed partial class Saturating
    {
        private static double Saturate(double v) => Math.Tanh(v);
    }

    [MemoryProcess(1 / 96_000.0)]
    [PowerLawNoise(1, 0.001, Depth = 0.1)]
    internal sealed partial class Pink
    {
    }

    [MemoryProcess(1)]
    [PrescribedSpectrum(Function = nameof(HighPass), Depth = 1e7)]
    internal sealed partial class Coupled
    {
        private static double HighPass(double omega) => 1 / (1 + Math.Pow(0.01 / omega, 4));
    }

    [MemoryProcess(0.1, Damping = 1)]
    [TabulatedKernel(Function = nameof(Kernel), Depth = 1e5)]
    internal sealed partial class Bank
    {
        private static double Kernel(double t) => Math.Pow(1 + t, -0.5);
    }

    [MemoryProcess(0.025, Channels = 9, Damping = 1)]
    [StepKernel(1, 2)]
    [ChannelCorrelation(0.4)]
    internal sealed partial class Copies
    {
    }

    [MemoryProcess(0.05, Channels = 2, Damping = 1)]
    [DeltaKernel(0.5, 0.5, From = 1, To = 0)]
    [StepKernel(-1, 1.5, From = 0, To = 1)]
    [ExponentialKernel(0.5, 1, Frequency = 3, From = 0, To = 1)]
    [Channel(1, Sigma = 0.5)]
    internal sealed partial class Network
    {
    }

    [MemoryProcess(0.1, Channels = 2)]
    [PrescribedCorrelation(Function = nameof(Correlation), Depth = 6)]
    internal sealed partial class Joint
    {
        private static double Correlation(double t, int i, int j) => (i == j ? 1 : 0.3) * Math.Pow(1 + t, -3) + (i == j ? Math.Exp(-t) : 0);
    }

    [MemoryProcess(0.05, Channels = 3)]
    [PowerLawNoise(1, 0.1, Depth = 60)]
    [Coherence(Function = nameof(Coherence))]
    internal sealed partial class Field
    {
        private static readonly (double X, double Y)[] Points = { (0, 0), (1, 0), (0.5, 2) };

        private static double Coherence(double omega, int i, int j) =>
            Math.Exp(-omega * (Math.Abs(Points[i].X - Points[j].X) + Math.Abs(Points[i].Y - Points[j].Y)));
    }

    [MemoryProcess(0.02, Channels = 3, Damping = 0.25)]
    [ChannelCorrelation(-0.3)]
    internal partial struct Shake
    {
    }

    [MemoryProcess(0.005)]
    [SensorNoise(Density = 3e-3, BiasInstability = 1e-3, RandomWalk = 2e-5, Depth = 1e6)]
    internal partial struct Gyro
    {
    }

    [MemoryProcess(0.02, Damping = 0.25, Variance = 2.25)]
    internal partial struct Gust
    {
    }

    [MemoryProcess(0.05, Damping = 1)]
    [StepKernel(1, 2)]
    [ExponentialKernel(0.5, 1, Frequency = 3)]
    internal partial struct Swell
    {
    }
}
