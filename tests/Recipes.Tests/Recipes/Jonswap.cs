namespace KernelGen.Tests.Recipes;

// The sea's elevation in metres: significant wave height 3 m, peak period 10 s.
[MemoryProcess(timeStep: 0.25, Variance = Height * Height / 16)]
[PrescribedSpectrum(Function = nameof(Spectrum), Depth = 60 * Period)]
public partial class Jonswap
{
    const double Height = 3, Period = 10, Peakedness = 3.3;

    static double Spectrum(double omega)
    {
        double x = omega * Period / (2 * Math.PI), width = x < 1 ? 0.07 : 0.09;
        double peak = Math.Exp(-(x - 1) * (x - 1) / (2 * width * width));
        return Math.Pow(x, -5) * Math.Exp(-1.25 / Math.Pow(x, 4)) * Math.Pow(Peakedness, peak);
    }
}
