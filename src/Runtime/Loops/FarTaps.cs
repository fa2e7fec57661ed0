using KernelGen.Fourier;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>The tables behind a <see cref="FarPlan"/>, shared by every path of a process.</summary>
internal sealed class FarTaps(FarPlan plan, double[] taps)
{
    public TapList Direct { get; } = new(plan.DirectLags, taps);

    public PartitionedFilter[] Levels { get; } = [.. plan.Levels.Select(level => PartitionedFilter.Ahead(level, taps))];

    public int LongestBlock => Levels.Aggregate(1, (longest, level) => Math.Max(longest, level.Block));

    /// <summary>How many past values the levels read.</summary>
    public int OldestLag => Levels.Aggregate(0, (oldest, level) => Math.Max(oldest, level.Block * level.Ages[^1]));
}
