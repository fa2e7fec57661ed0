namespace KernelGen;

/// <summary>
/// One path of several channels, frame by frame. A frame has one sample of each channel. The seed and stream fix the frames bit
/// for bit, for any mix of <see cref="Next"/> and <see cref="Fill"/>. An instance belongs to one thread at a time.
/// </summary>
public interface IMultichannelProcess
{
    /// <summary>The number of samples in a frame.</summary>
    int Channels { get; }

    /// <summary>The time between two frames.</summary>
    double TimeStep { get; }

    /// <summary>Writes the next frame.</summary>
    /// <exception cref="ArgumentException">The span is not one frame long.</exception>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1716", Justification = "The name that System.Random uses.")]
    void Next(Span<double> frame);

    /// <summary>Writes the next frames one after another, without allocating.</summary>
    /// <exception cref="ArgumentException">The span does not hold a whole number of frames.</exception>
    void Fill(Span<double> destination);

    /// <summary>Starts the path of the given seed and stream, as a new instance would, without allocating.</summary>
    void Reset(long seed, long stream = 0);
}
