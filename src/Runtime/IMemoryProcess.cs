namespace KernelGen;

/// <summary>
/// One path of a process, sample by sample. The seed and stream fix the samples bit for bit, for any mix of
/// <see cref="Next"/> and <see cref="Fill"/>. An instance belongs to one thread at a time.
/// </summary>
public interface IMemoryProcess
{
    /// <summary>The time between two samples.</summary>
    double TimeStep { get; }

    /// <summary>The next sample.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1716", Justification = "The name that System.Random uses.")]
    double Next();

    /// <summary>Writes the next samples, without allocating.</summary>
    void Fill(Span<double> destination);

    /// <summary>Starts the path of the given seed and stream, as a new instance would, without allocating.</summary>
    void Reset(long seed, long stream = 0);
}
