namespace KernelGen.Tests.Recipes;

// In volts at 1 kHz: 1 µV/√Hz of white noise, 20 µV rms at 50 Hz and 5 µV rms at 150 Hz.
[MemoryProcess(timeStep: 0.001)]
[PowerLawNoise(exponent: 0, level: 1e-6 * 1e-6, Depth = 100)]
[PrescribedCorrelation(Function = nameof(Hum), Depth = 100)]
public partial class MainsHum
{
    const double Coherence = 2;

    static double Hum(double t) => Line(t, 50, 20e-6) + Line(t, 150, 5e-6);

    static double Line(double t, double hertz, double rms) =>
        rms * rms * Math.Exp(-t / Coherence) * Math.Cos(2 * Math.PI * hertz * t);
}
