using KernelGen.Channels;
using KernelGen.CompilerServices;
using KernelGen.Saving;

namespace KernelGen;

/// <summary>What generated classes and run-time simulators can do besides <see cref="IMultichannelProcess"/>.</summary>
public static class MultichannelProcessExtensions
{
    // On the stack.
    private const int MostSamplesAtOnce = 2048;

    /// <summary>The state of a running process, which every host and every later release can restore.</summary>
    /// <exception cref="NotSupportedException">The process is of your own.</exception>
    /// <exception cref="OverflowException">The process has grown past the largest double.</exception>
    public static byte[] Save<T>(this T process)
        where T : class, IMultichannelProcess => FrameFormat.Save(SimulatorOf(process));

    /// <summary>Goes on from a saved state: bit for bit in the same build, and to rounding on other hosts.</summary>
    /// <exception cref="ArgumentException">The state is damaged, or of another model. The process is then unchanged.</exception>
    /// <exception cref="NotSupportedException">The process is of your own.</exception>
    public static void Restore<T>(this T process, ReadOnlySpan<byte> saved)
        where T : class, IMultichannelProcess => FrameFormat.Restore(SimulatorOf(process), saved);

    /// <summary>Writes the next frames, rounded to single precision, without allocating.</summary>
    /// <exception cref="ArgumentException">The span does not hold a whole number of frames.</exception>
    /// <exception cref="OverflowException">A sample is too large for a float.</exception>
    public static void Fill<T>(this T process, Span<float> destination)
        where T : class, IMultichannelProcess
    {
        ArgumentNullException.ThrowIfNull(process);
        FrameSimulator.CheckWhole(destination.Length, process.Channels);
        Span<double> samples = stackalloc double[Math.Min(destination.Length, Math.Max(1, MostSamplesAtOnce / process.Channels) * process.Channels)];
        for (; !destination.IsEmpty; destination = destination.Slice(samples.Length))
        {
            samples = samples.Slice(0, Math.Min(samples.Length, destination.Length));
            process.Fill(samples);
            Singles.Round(samples, destination);
        }
    }

    private static FrameSimulator SimulatorOf(IMultichannelProcess process)
    {
        ArgumentNullException.ThrowIfNull(process);
        return ((process as IGeneratedChannels)?.Simulator ?? process) as FrameSimulator ?? throw new NotSupportedException(
            $"{process.GetType().Name} keeps its state to itself. Only a class that KernelGen generated, or the result of CreateSimulator, can be saved or restored.");
    }
}
