using KernelGen;

/// <summary>
/// A process fitted to rain.txt, with its distribution and mean.
/// Order 1 by Burg, time step 1.
/// </summary>
[MemoryProcess(timeStep: 1)]
[PrescribedCorrelation(File = "Rain.correlation.csv")]
[PrescribedDistribution(File = "Rain.distribution.csv")]
public partial class Rain
{
}
