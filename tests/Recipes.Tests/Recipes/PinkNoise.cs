namespace KernelGen.Tests.Recipes;

// 1/f from 1 Hz to 100 Hz, sampled at 250 Hz.
[MemoryProcess(timeStep: 0.004, Variance = 1)]
[PrescribedSpectrum(Function = nameof(Spectrum), Depth = 16)]
public partial class PinkNoise
{
    static double Spectrum(double omega)
    {
        double hertz = omega / (2 * Math.PI);
        return hertz >= 1 && hertz <= 100 ? 1 / hertz : 0;
    }
}
