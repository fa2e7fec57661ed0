using KernelGen;

/// <summary>
/// A process fitted to 2 columns of pair.csv.
/// Order 2 by Nuttall–Strand, time step 0.05.
/// </summary>
[MemoryProcess(timeStep: 0.05, Channels = 2)]
[PrescribedCorrelation(File = "Pair.correlation.csv")]
public partial class Pair
{
    /// <summary>The mean of each channel in the data. The samples have mean zero, so add it to them.</summary>
    public static readonly double[] Means =
    {
        -0.022183153806850014, // Channel 0 is column 'u'.
        -0.07437063332400001, // Channel 1 is column 'v'.
    };
}
