namespace KernelGen;

/// <summary>Turns a path into a finite number. Several threads call it at once.</summary>
public delegate double PathMeasure(ReadOnlySpan<double> path);

/// <summary>Gives <see cref="MonteCarlo"/> its <c>Measure</c> on every target. Only .NET 10 has a <c>Func</c> of a span.</summary>
public static class MonteCarloExtensions
{
    /// <summary>Summarises a quantity that is measured once on each path.</summary>
    /// <param name="monteCarlo">The paths.</param>
    /// <param name="measure">Turns a path into a finite number. Several threads call it at once.</param>
    /// <param name="progress">Hears the fraction done, rising to 1.</param>
    /// <param name="cancellationToken">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOperationException">
    /// The paths or steps are not set; or the function threw, or returned NaN or infinity. The message names the first
    /// such path, and the function's exception is the inner one.
    /// </exception>
    /// <exception cref="OverflowException">The variance overflows.</exception>
    public static Summary Measure(
        this MonteCarlo monteCarlo, PathMeasure measure, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.NotNull(monteCarlo);
        Require.NotNull(measure);
        return monteCarlo.Run(measure, progress, cancellationToken).Summary(0);
    }
}
