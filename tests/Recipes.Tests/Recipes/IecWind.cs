namespace KernelGen.Tests.Recipes;

// The gusts along the wind in m/s, at 20 Hz. Channel i is the point in row i / Side and column i % Side.
[MemoryProcess(timeStep: 0.05, Channels = Side * Side)]
[PrescribedSpectrum(Function = nameof(Kaimal), Depth = 3600)]
[Coherence(Function = nameof(Coherence))]
public partial class IecWind
{
    const int Side = 5;
    const double Spacing = 20;                      // between two points, in m
    const double U = 10;                            // the mean speed at the hub, in m/s
    const double Sigma = 0.14 * (0.75 * U + 5.6);   // turbulence class B
    const double L = 8.1 * 42;                      // the length scale for a hub above 60 m

    // The standard gives a one-sided density in hertz. This is half of it, at f = ω/2π.
    static double Kaimal(double omega) => 2 * Sigma * Sigma * L / U * Math.Pow(1 + 6 * omega / (2 * Math.PI) * L / U, -5.0 / 3);

    static double Coherence(double omega, int i, int j)
    {
        double distance = Spacing * Math.Sqrt(Math.Pow(i / Side - j / Side, 2) + Math.Pow(i % Side - j % Side, 2));
        return Math.Exp(-12 * distance * Math.Sqrt(Math.Pow(omega / (2 * Math.PI * U), 2) + Math.Pow(0.12 / L, 2)));
    }
}
