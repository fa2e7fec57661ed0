using KernelGen;

/// <summary>
/// A process fitted to slow.txt.
/// 1 tap, and 1 exponential state for long memory, time step 0.1.
/// </summary>
[MemoryProcess(timeStep: 0.1)]
[PrescribedSpectrum(File = "Drift.spectrum.csv", Depth = 8000, Tolerance = 0.01)]
public partial class Drift
{
    /// <summary>The mean of the data. The samples have mean zero, so add it to them.</summary>
    public const double Mean = 0.03771645000000001;
}
