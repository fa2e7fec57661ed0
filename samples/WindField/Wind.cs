using KernelGen;

namespace WindField;

/// <summary>The gusts of IEC 61400-1, class B, on a square of 100 m around a hub at 90 m. Rows run upwards.</summary>
[MemoryProcess(timeStep: 0.25, Channels = Side * Side)]
[PrescribedSpectrum(Function = nameof(Kaimal), Depth = 3600)]
[Coherence(Function = nameof(Coherence))]
internal sealed partial class Wind
{
    public const int Side = 11;
    public const double Spacing = 10, HubHeight = 90, HubSpeed = 10;

    private const double Sigma = 0.14 * (0.75 * HubSpeed + 5.6), Length = 8.1 * 42;

    public static double Height(int row) => HubHeight + Spacing * (row - Side / 2);

    /// <summary>The normal wind profile of the standard.</summary>
    public static double MeanSpeed(int row) => HubSpeed * Math.Pow(Height(row) / HubHeight, 0.2);

    private static double Kaimal(double omega) =>
        2 * Sigma * Sigma * Length / HubSpeed * Math.Pow(1 + 6 * omega / (2 * Math.PI) * Length / HubSpeed, -5.0 / 3);

    private static double Coherence(double omega, int i, int j) =>
        Math.Exp(-12 * Spacing * double.Hypot(i / Side - j / Side, i % Side - j % Side) * double.Hypot(omega / (2 * Math.PI * HubSpeed), 0.12 / Length));
}
