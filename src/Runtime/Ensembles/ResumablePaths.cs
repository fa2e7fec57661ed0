using System.ComponentModel;
using KernelGen.Loops;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: paths in lockstep that can be saved.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ResumablePaths
{
    private protected ResumablePaths(CompiledProcess process, Traits traits, int count) => (Process, Traits, Count) = (process, traits, count);

    internal CompiledProcess Process { get; }

    internal Traits Traits { get; }

    internal int Count { get; }

    /// <summary>The state of one path, with as many values as the filter's order and the four words of its generator; and its newest sample.</summary>
    internal abstract (PathState State, double Sample) Capture(int path);

    /// <summary>Takes over such a state.</summary>
    internal abstract void Resume(int path, PathState state, double sample);
}
