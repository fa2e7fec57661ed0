using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Saving;

namespace KernelGen;

/// <summary>What generated classes and run-time simulators can do besides <see cref="IMemoryProcess"/>.</summary>
/// <remarks>The methods take only classes, so that a struct is never boxed and left behind. A struct has its own Save.</remarks>
public static class MemoryProcessExtensions
{
    /// <summary>The state of a running process, which every host and every later release can restore.</summary>
    /// <exception cref="NotSupportedException">The process is of your own, or was compiled by release 0.1.0.</exception>
    /// <exception cref="OverflowException">The process has grown past the largest double.</exception>
    public static byte[] Save<T>(this T process)
        where T : class, IMemoryProcess
    {
        IResumable simulator = Resumable(process);
        return StateFormat.Write(new(SavedModel.Of(simulator.Process, simulator.Traits), simulator.Capture()));
    }

    /// <summary>
    /// Goes on from a saved state: bit for bit in the same build, and to rounding on other hosts. A state from a release that
    /// approximated the same declaration in another way is converted.
    /// </summary>
    /// <exception cref="ArgumentException">The state is damaged, or of another model. The process is then unchanged.</exception>
    /// <exception cref="NotSupportedException">The process is of your own, or was compiled by release 0.1.0.</exception>
    public static void Restore<T>(this T process, ReadOnlySpan<byte> saved)
        where T : class, IMemoryProcess
    {
        IResumable simulator = Resumable(process);
        simulator.Resume(StateFormat.Read(saved).For(simulator.Process, simulator.Traits, canAdopt: true));
    }

    /// <summary>
    /// Goes on from the saved past of another linear process with the same time step, under this one's own law and without a jump.
    /// It is for a parameter that has changed. The state may be that of a class or of one struct.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The state is damaged or has another time step, or either process has a prescribed distribution or a response. The process is then unchanged.
    /// </exception>
    /// <exception cref="NotSupportedException">The process is of your own, or was compiled by release 0.1.0.</exception>
    public static void Adopt<T>(this T process, ReadOnlySpan<byte> saved)
        where T : class, IMemoryProcess
    {
        IResumable simulator = Resumable(process);
        SavedState state = StateBytes.VersionOf(saved) == StateBytes.PathsVersion ? SavedState.OfStruct(SavedPaths.Read(saved, PathOwner.Struct)) : StateFormat.Read(saved);
        simulator.Resume(state.AdoptedBy(simulator.Process, simulator.Traits));
    }

    /// <summary>Starts a path that follows given values, without allocating.</summary>
    /// <param name="process">The process.</param>
    /// <param name="history">The values, oldest first and zero before them. With none, the path starts at rest.</param>
    /// <param name="seed">The seed of the noise from here on.</param>
    /// <param name="stream">Its stream.</param>
    /// <exception cref="ArgumentException">A value is not finite. The process is then unchanged.</exception>
    /// <exception cref="NotSupportedException">The process is of your own, or was compiled by release 0.1.0; or it has a prescribed distribution, and there are values.</exception>
    public static void Continue<T>(this T process, ReadOnlySpan<double> history, long seed, long stream = 0)
        where T : class, IMemoryProcess => Resumable(process).Continue(history, seed, stream);

    /// <summary>Writes the next samples, rounded to single precision, without allocating.</summary>
    /// <exception cref="OverflowException">A sample is too large for a float.</exception>
    public static void Fill<T>(this T process, Span<float> destination)
        where T : class, IMemoryProcess
    {
        Require.NotNull(process);
        Singles.Fill(process, destination);
    }

    internal static IResumable Resumable(IMemoryProcess process)
    {
        Require.NotNull(process);
        return ((process as IGeneratedProcess)?.Simulator ?? process) as IResumable ?? throw new NotSupportedException(
            $"{process.GetType().Name} keeps its state to itself. Only a class that KernelGen 0.2.0 or later generated, or the result of CreateSimulator, can be saved, restored or continued.");
    }
}
