namespace KernelGen.Tests.Recipes;

// White noise of unit variance at 16 kHz, as four microphones hear it.
[MemoryProcess(timeStep: 1 / 16_000.0, Channels = 4)]
[PowerLawNoise(exponent: 0, level: 1 / 8000.0, Depth = 0.1)]
[Coherence(Function = nameof(Coherence))]
public partial class DiffuseNoise
{
    const double SpeedOfSound = 343;

    static readonly (double X, double Y)[] Microphones = { (0, 0), (0.04, 0), (0.12, 0), (0.04, 0.06) };   // in m

    static double Coherence(double omega, int i, int j)
    {
        double dx = Microphones[i].X - Microphones[j].X, dy = Microphones[i].Y - Microphones[j].Y;
        double x = omega * Math.Sqrt(dx * dx + dy * dy) / SpeedOfSound;
        return Math.Sin(x) / x;
    }
}
