using System.ComponentModel;
using KernelGen.Loops;
using KernelGen.Saving;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: saves and restores ensembles.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EnsembleFormat
{
    /// <summary>The state of all paths.</summary>
    public static byte[] Save(ResumablePaths ensemble)
    {
        var saved = SavedPaths.Empty(PathOwner.Ensemble, ensemble.Process, ensemble.Traits, [], ensemble.Count);
        for (int path = 0; path < saved.Count; path++)
        {
            (PathState state, double sample) = ensemble.Capture(path);
            saved[path] = new(state, sample);
        }

        return saved.Write();
    }

    /// <summary>Goes on from the saved state of as many paths.</summary>
    /// <exception cref="ArgumentException">The state is damaged, or of another model or size. The ensemble is then unchanged.</exception>
    public static void Restore(ResumablePaths ensemble, ReadOnlySpan<byte> saved)
    {
        var paths = SavedPaths.Read(saved, PathOwner.Ensemble);
        if (paths.Count != ensemble.Count)
            throw Require.Refuse(nameof(saved), $"The state was saved from an ensemble of {paths.Count:N0} paths, and this one has {ensemble.Count:N0}.");
        paths = paths.For(ensemble.Process, ensemble.Traits, paths.Model.ToRestore(ensemble.Process, ensemble.Traits, canAdopt: false));
        for (int path = 0; path < paths.Count; path++)
        {
            PathRecord record = paths[path];
            ensemble.Resume(path, record.State, record.Sample);
        }
    }
}
