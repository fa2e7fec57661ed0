using KernelGen.CompilerServices;

namespace KernelGen;

/// <summary>
/// Many paths of a model that is known only at run time, in lockstep and with streams of their own. It has the members and the
/// samples of a generated <c>Ensemble</c>. An instance belongs to one thread at a time.
/// </summary>
public sealed class ProcessEnsemble
{
#if NET
    private readonly EnsembleSimulator _paths;

    internal ProcessEnsemble(CompiledProcess process, int paths, long seed, long firstPath) => _paths = Simulators.ForManyPaths(process, paths, seed, firstPath);
#else
    private readonly ScalarEnsemble _paths;

    internal ProcessEnsemble(CompiledProcess process, int paths, long seed, long firstPath) => _paths = new(process, ScalarLoop.Of(process), paths, seed, firstPath);
#endif

    /// <summary>The newest value of each path. Read it again after every step.</summary>
    public ReadOnlySpan<double> Values => _paths.Values;

    /// <summary>Moves every path on by one step.</summary>
    public void Step() => _paths.Step();

    /// <summary>Moves every path on by one step, with a force for each that adds to dV/dt.</summary>
    /// <exception cref="ArgumentException">There is not one force for each path.</exception>
    public void Step(ReadOnlySpan<double> forces) => _paths.Step(forces);

    /// <summary>Starts the path at this index of <see cref="Values"/> as a new ensemble with this seed would, without allocating.</summary>
    /// <exception cref="ArgumentException">There is no such path.</exception>
    public void ResetPath(int path, long seed) => _paths.ResetPath(path, seed);

    /// <summary>The same, or if it is to be at rest, with the same noise after a past of zeros.</summary>
    /// <exception cref="ArgumentException">There is no such path.</exception>
    public void ResetPath(int path, long seed, bool atRest) => _paths.ResetPath(path, seed, atRest);

    /// <summary>The state of all paths, which every host and every later release can restore.</summary>
    /// <exception cref="OverflowException">A path has grown past the largest double.</exception>
    public byte[] Save() => EnsembleFormat.Save(_paths);

    /// <summary>Goes on from the saved state of an ensemble with the same model and as many paths.</summary>
    /// <exception cref="ArgumentException">The state is damaged, or of another model or size. The ensemble is then unchanged.</exception>
    public void Restore(ReadOnlySpan<byte> saved) => EnsembleFormat.Restore(_paths, saved);
}
