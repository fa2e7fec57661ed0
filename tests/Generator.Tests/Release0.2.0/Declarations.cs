// Version 0.2.0 saved a state of each of these processes into the files beside this one. None of the files may change.
#pragma warning disable KG019

[MemoryProcess(1 / 96_000.0), PowerLawNoise(1, 0.001, Depth = 0.1)]
partial class AudioPink;

[MemoryProcess(0.01), PowerLawNoise(1, 1, Depth = 2.3e7)]
partial class NineDecades;

[MemoryProcess(0.01), PowerLawNoise(2, 1, Depth = 1e8)]
partial class Red;

[MemoryProcess(1), PowerLawNoise(-1.5, 1, Depth = 1e6)]
partial class Blue;

[MemoryProcess(0.005), SensorNoise(Density = 3e-3, BiasInstability = 1e-3, RandomWalk = 2e-5, Depth = 1e6)]
partial class Gyro;

[MemoryProcess(0.01), PowerLawNoise(1, 1, Depth = 1e4), PrescribedSpectrum(Function = nameof(Peak), Depth = 1e4)]
partial class Resonance
{
    static double Peak(double omega) => 100 / (Math.Pow(1 - omega * omega / 100, 2) + Math.Pow(omega / 500, 2));
}

[MemoryProcess(1), PrescribedSpectrum(Function = nameof(Spectrum), Depth = 1000, Tolerance = 0.01, WhiteNoise = 1e-7)]
partial class LowPass
{
    static double Spectrum(double omega) => 1 / (1 + Math.Pow(omega / 0.15, 12));
}

[MemoryProcess(1, Variance = 4), PrescribedSpectrum(Function = nameof(Spectrum), Depth = 1e6)]
partial class Rescaled
{
    static double Spectrum(double omega) => Math.Pow(omega, -1.5);
}

[MemoryProcess(1), PrescribedCorrelation(Function = nameof(Correlation), Depth = 1e7)]
partial class Cauchy
{
    static double Correlation(double t) => Math.Pow(1 + t, -0.4);
}

[MemoryProcess(1), PowerLawNoise(1.2, 1, Depth = 1e4), PrescribedDistribution(Function = nameof(Quantile))]
partial class Skewed
{
    static double Quantile(double p) => -Math.Log(1 - p);
}

[MemoryProcess(0.02), TabulatedKernel(Function = nameof(Kernel), Depth = 1e6), DeltaKernel(0.05, 0.5)]
partial class LongKernel
{
    static double Kernel(double t) => 1 / Math.Sqrt(1 + t) + Math.Exp(-t) * Math.Sin(4 * t);
}

[MemoryProcess(0.02, Damping = 1, Response = nameof(Saturate)), TabulatedKernel(Function = nameof(Kernel), Depth = 1e5)]
partial class LongResponse
{
    static double Kernel(double t) => Math.Pow(1 + t, -0.7);

    static double Saturate(double v) => 0.2 + v / (1 + Math.Abs(v));
}

[MemoryProcess(0.3, Damping = 1, Scheme = Scheme.Exact), ExponentialKernel(2, 0.5, Frequency = 2), ExponentialKernel(1, 0.1)]
partial class ExactTails;

[MemoryProcess(0.25, Damping = 1, Scheme = Scheme.Exact), StepKernel(1, 1), ExponentialKernel(0.05, 0.01)]
partial class ExactTapsAndTails;

[MemoryProcess(0.3), PrescribedCorrelation(Function = nameof(Correlation), Depth = 3)]
partial class Smooth
{
    static double Correlation(double t) => Math.Exp(-t * t);
}

[MemoryProcess(0.05), PrescribedCorrelation(Function = nameof(Correlation), Depth = 5)]
partial class Smoother
{
    static double Correlation(double t) => Math.Exp(-t * t) * Math.Cos(t);
}

[MemoryProcess(0.25), PrescribedSpectrum(Function = nameof(Spectrum), Depth = 50)]
partial class Sea
{
    static double Spectrum(double omega) => omega < 0.1 ? 0 : Math.Exp(-1.25 / Math.Pow(omega, 4)) / Math.Pow(omega, 5);
}

[MemoryProcess(0.1), PrescribedCorrelation(Function = nameof(Correlation), Depth = 3), PrescribedDistribution(Function = nameof(Quantile))]
partial class Weibull
{
    static double Correlation(double t) => Math.Exp(-t);

    static double Quantile(double p) => Math.Sqrt(-Math.Log(1 - p));
}

static class AtRunTime
{
    public static IMemoryProcess Kaimal() =>
        DiscreteModel.ApproximateSpectrum(omega => 136 / Math.Pow(1 + 32.5 * omega, 5 / 3.0), 0.05, 6000).CreateSimulator(0);

    public static IMemoryProcess Fitted()
    {
        IMemoryProcess slow = new MemoryModel(0.002, 0.02).Discretize(1).CreateSimulator(1);
        IMemoryProcess quick = new MemoryModel(0.3, 1, MemoryKernel.Delta(0.2, 2)).Discretize(1).CreateSimulator(2);
        IMemoryProcess white = DiscreteModel.FromCorrelation([1], 1).CreateSimulator(3);
        double[] series = new double[30_000];
        for (int i = 0; i < series.Length; i++)
            series[i] = 3 * slow.Next() + quick.Next() + white.Next();
        return DiscreteModel.Fit(series, 1).Model.CreateSimulator(0);
    }
}
