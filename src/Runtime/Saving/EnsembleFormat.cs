using System.ComponentModel;
using KernelGen.Ensembles;
using KernelGen.Saving;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: saves and restores ensembles.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EnsembleFormat
{
#if NET
    /// <summary>The state of all paths.</summary>
    public static byte[] Save(EnsembleSimulator ensemble) => Write(ensemble);

    /// <summary>Goes on from the saved state of as many paths.</summary>
    public static void Restore(EnsembleSimulator ensemble, ReadOnlySpan<byte> saved) => Read(ensemble, saved);

#endif
    /// <summary>The state of all paths.</summary>
    public static byte[] Save(ScalarEnsemble ensemble) => Write(ensemble);

    /// <summary>Goes on from the saved state of as many paths.</summary>
    public static void Restore(ScalarEnsemble ensemble, ReadOnlySpan<byte> saved) => Read(ensemble, saved);

    private static byte[] Write(IResumablePaths ensemble)
    {
        var saved = SavedPaths.Empty(PathOwner.Ensemble, ensemble.Process, ensemble.Traits, [], ensemble.Values.Length);
        for (int path = 0; path < saved.Count; path++)
            saved[path] = new(ensemble.Capture(path), ensemble.Values[path]);
        return saved.Write();
    }

    /// <exception cref="ArgumentException">The state is damaged, or of another model or size. The ensemble is then unchanged.</exception>
    private static void Read(IResumablePaths ensemble, ReadOnlySpan<byte> saved)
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
