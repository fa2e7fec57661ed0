using KernelGen.Loops;
using KernelGen.Noise;
using static KernelGen.Saving.StateBytes;

namespace KernelGen.Saving;

/// <summary>The content of a saved state of a class.</summary>
internal sealed record SavedState(SavedModel Model, PathState Path)
{
    /// <summary>That of one struct, whose generator seeds those of a class.</summary>
    /// <exception cref="ArgumentException">There are several structs or channels, or the struct had no seed.</exception>
    public static SavedState OfStruct(SavedPaths paths)
    {
        if (paths.Mixing.Length > 0 || paths.Count != 1)
            throw paths.Mixing.Length > 0 ? OfAnotherModel("number of channels") : SavedPaths.NotOne(paths.Count);
        PathRecord record = paths[0];
        if (record.Stage == PathStage.Unseeded)
            throw Require.Refuse("saved", $"The state is that of a struct without a seed, so it has no past to go on from.");
        var noise = new NormalSource();
        noise.Seed((long)record.State.Noise[0], (long)record.State.Noise[1], Purpose.Path);
        return new(paths.Model, record.State with { Position = 0, Noise = noise.Words.ToArray() });
    }

    /// <summary>The path as a process must restore it.</summary>
    /// <exception cref="ArgumentException">It is of another model, or does not fit.</exception>
    public PathState For(CompiledProcess process, Traits traits, bool canAdopt) => Taken(process, Model.ToRestore(process, traits, canAdopt));

    /// <summary>The path as a process must adopt it.</summary>
    /// <exception cref="ArgumentException">It cannot.</exception>
    public PathState AdoptedBy(CompiledProcess process, Traits traits) => Taken(process, Model.ToAdopt(process, traits));

    private PathState Taken(CompiledProcess process, Func<PathState, PathState>? convert) =>
        convert?.Invoke(Path) ?? (Path.Values.Length >= process.Filter.Order ? Path : throw PathState.DoesNotFit());
}
