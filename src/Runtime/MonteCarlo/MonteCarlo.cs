using KernelGen.Sampling;

namespace KernelGen;

/// <summary>
/// Statistics over many paths, on all cores. Path i is stream i of the seed. The result is the same bit for bit on any
/// number of threads, and the memory does not grow with the number of paths.
/// </summary>
/// <param name="create">Makes a new process for each thread. Each path resets it, so its own seed does not matter, nor does a
/// <c>Continue</c> or <c>Restore</c>. To continue given values, set <see cref="History"/>.</param>
public sealed class MonteCarlo(Func<IMemoryProcess> create)
{
    private const int MostSteps = 1 << 30;

    private readonly Func<IMemoryProcess> _create = Require.NotNull(create);

    /// <summary>How many paths there are. It must be set.</summary>
    /// <exception cref="ArgumentException">It is not positive.</exception>
    public long Paths
    {
        get;
        init => field = value > 0 ? value : throw Require.Refuse(nameof(Paths), $"Paths must be positive, but is {value}.");
    }

    /// <summary>How many samples a path has. It must be set.</summary>
    /// <exception cref="ArgumentException">It is not between 1 and 2³⁰.</exception>
    public int Steps { get; init => field = Require.Between(value, 1, MostSteps, nameof(Steps)); }

    /// <summary>The seed of all paths. The default is 0.</summary>
    public long Seed { get; init; }

    /// <summary>The number of the first path, for sharing a job out in ranges. The default is 0.</summary>
    public long FirstPath { get; init; }

    /// <summary>
    /// Values that each path continues, as <see cref="MemoryProcessExtensions.Continue"/> takes them. If there is a gap (NaN), each path draws the gaps
    /// and the time before the values from the stationary law, so the paths have the moments that <c>Forecast</c> gives. The default is null, for stationary starts.
    /// </summary>
    /// <exception cref="ArgumentException">A value is infinite.</exception>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1819", Justification = "It is set once, and null is its default.")]
    public double[]? History
    {
        get;
        init
        {
            Require.CountKnown(value, nameof(History));
            field = value is null ? null : [.. value];
        }
    }

    /// <summary>The most threads to use, the calling one included. The default is the number of processors.</summary>
    /// <exception cref="ArgumentException">It is not positive.</exception>
    public int Threads { get; init => field = Require.Between(value, 1, int.MaxValue, nameof(Threads)); } = Environment.ProcessorCount;

#if NET10_0_OR_GREATER
    /// <summary>Summarises a quantity that is measured once on each path.</summary>
    /// <param name="measure">Turns a path into a finite number. Several threads call it at once.</param>
    /// <param name="progress">Hears the fraction done, rising to 1.</param>
    /// <param name="cancellationToken">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOperationException">
    /// <see cref="Paths"/> or <see cref="Steps"/> is not set; or the function threw, or returned NaN or infinity. The
    /// message names the first such path, and the function's exception is the inner one.
    /// </exception>
    /// <exception cref="OverflowException">The variance overflows.</exception>
    public Summary Measure(
        Func<ReadOnlySpan<double>, double> measure, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        MonteCarloExtensions.Measure(this, Require.NotNull(measure).Invoke, progress, cancellationToken);
#endif

    /// <summary>Summarises the samples of all paths, step by step.</summary>
    /// <param name="progress">Hears the fraction done, rising to 1.</param>
    /// <param name="cancellationToken">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>One summary for each of the <see cref="Steps"/>.</returns>
    /// <exception cref="InvalidOperationException">
    /// <see cref="Paths"/> or <see cref="Steps"/> is not set, or a sample is not finite. The message names the first such path.
    /// </exception>
    /// <exception cref="OverflowException">A variance overflows.</exception>
    public Summary[] Moments(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        [.. Enumerable.Range(0, Steps).Select(Run(null, progress, cancellationToken).Summary)];

    internal Tally Run(PathMeasure? measure, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (Paths == 0 || Steps == 0)
            throw new InvalidOperationException($"Set {(Paths == 0 ? nameof(Paths) : nameof(Steps))} before the run.");
        if (FirstPath > long.MaxValue - (Paths - 1))
            throw new InvalidOperationException("FirstPath + Paths passes the last stream, long.MaxValue.");
        return new PathRun(this, _create, measure, cancellation).Run(progress);
    }
}
