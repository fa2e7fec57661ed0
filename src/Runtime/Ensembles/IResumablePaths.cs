using KernelGen.Loops;

namespace KernelGen.Ensembles;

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
