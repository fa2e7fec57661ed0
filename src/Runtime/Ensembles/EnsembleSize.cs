namespace KernelGen.Ensembles;

/// <summary>Checks the sizes that an ensemble is given.</summary>
internal static class EnsembleSize
{
    // The generators keep four words a path in one array.
    private const int MostPaths = 500_000_000;

    // An array's header, and the room to align it.
    private const int RowOverhead = 176;

    public static ReadOnlySpan<double> OneEach(ReadOnlySpan<double> forces, int paths) => forces.Length == paths
        ? forces
        : throw Require.Refuse(nameof(forces), $"There are {forces.Length} forces for {paths} paths.");

    /// <summary>Refuses an ensemble that cannot exist, before any of it is allocated.</summary>
    public static void Check(int paths, long firstPath, int rows)
    {
        Require.Between(paths, 1, int.MaxValue);
        if (firstPath < 0 || firstPath > long.MaxValue - (paths - 1))
        {
            throw Require.Refuse(
                nameof(firstPath),
                $"The numbers of {paths} paths from firstPath {firstPath} must lie between 0 and {long.MaxValue}.");
        }

        long bytes = rows * ((paths + 7L) / 8 * 8 * sizeof(double) + RowOverhead);
#if NET
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
#else
        // .NET Standard cannot tell how much memory there is, but only how much can be addressed.
        long available = Environment.Is64BitProcess ? 1L << 47 : int.MaxValue;
#endif
        if (bytes > available || paths > MostPaths)
        {
            throw Require.Refuse(
                nameof(paths),
                $"An ensemble of {paths:N0} paths would need {bytes:N0} bytes. The limits are {available:N0} bytes of memory and {MostPaths:N0} paths. Run the paths in parts, with firstPath.");
        }
    }
}
