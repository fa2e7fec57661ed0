using KernelGen.Loops;
using KernelGen.Nonlinear;

namespace KernelGen.Saving;

/// <summary>Paths in lockstep that can be saved.</summary>
internal interface IResumablePaths
{
    CompiledProcess Process { get; }

    Traits Traits { get; }

    /// <summary>The newest sample of each path.</summary>
    ReadOnlySpan<double> Values { get; }

    /// <summary>The state of one path, with as many values as the filter's order and the four words of its generator.</summary>
    PathState Capture(int path);

    /// <summary>Takes over such a state.</summary>
    void Resume(int path, PathState state, double sample);
}

/// <summary>Saves and restores ensembles.</summary>
internal static class EnsembleFormat
{
    public static byte[] Save(IResumablePaths ensemble)
    {
        var saved = SavedPaths.Empty(PathOwner.Ensemble, ensemble.Process, ensemble.Traits, [], ensemble.Values.Length);
        for (int path = 0; path < saved.Count; path++)
            saved[path] = new(ensemble.Capture(path), ensemble.Values[path]);
        return saved.Write();
    }

    /// <exception cref="ArgumentException">The state is damaged, or of another model or size. The ensemble is then unchanged.</exception>
    public static void Restore(IResumablePaths ensemble, ReadOnlySpan<byte> saved)
    {
        var paths = SavedPaths.Read(saved, PathOwner.Ensemble);
        if (paths.Count != ensemble.Values.Length)
            throw Require.Refuse(nameof(saved), $"The state was saved from an ensemble of {paths.Count:N0} paths, and this one has {ensemble.Values.Length:N0}.");
        paths = paths.For(ensemble.Process, ensemble.Traits, paths.Model.ToRestore(ensemble.Process, ensemble.Traits, canAdopt: false));
        for (int path = 0; path < paths.Count; path++)
        {
            PathRecord record = paths[path];
            ensemble.Resume(path, record.State, record.Sample);
        }
    }
}
