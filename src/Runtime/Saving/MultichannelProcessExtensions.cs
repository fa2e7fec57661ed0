using KernelGen.Channels;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Saving;

namespace KernelGen;

/// <summary>What generated classes and run-time simulators can do besides <see cref="IMultichannelProcess"/>.</summary>
public static class MultichannelProcessExtensions
{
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
        Require.NotNull(process);
        FrameSimulator.CheckWhole(destination.Length, process.Channels);
        Singles.Fill(process, destination);
    }

    private static FrameSimulator SimulatorOf(IMultichannelProcess process)
    {
        Require.NotNull(process);
        return ((process as IGeneratedChannels)?.Simulator ?? process) as FrameSimulator ?? throw new NotSupportedException(
            $"{process.GetType().Name} keeps its state to itself. Only a class that KernelGen generated, or the result of CreateSimulator, can be saved or restored.");
    }
}
