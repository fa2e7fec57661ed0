using System.ComponentModel;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: a simulator whose loop also writes each sample to the caller's memory, which saves a copy.</summary>
/// <param name="process">The process.</param>
/// <param name="addsFarTaps">Whether the taps from lag 64 on come in the input, so that the loop leaves them out.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DirectSimulator(CompiledProcess process, bool addsFarTaps) : BlockSimulator(process, addsFarTaps)
{
    /// <summary>Runs the recurrence.</summary>
    /// <param name="v">The input of each step, to be replaced by its sample. The history lies before it.</param>
    /// <param name="output">Where the samples go as well. It may be the same place.</param>
    /// <param name="state">The newest value, the states of the tails and the running sums; to be brought up to date.</param>
    /// <param name="count">How many samples to make, a multiple of 64.</param>
    protected abstract void Run(SampleCursor v, SampleCursor output, SampleCursor state, int count);

    /// <inheritdoc/>
    protected sealed override void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count) => Run(v, v, state, count);

    [MethodImpl(Jit.HotLoop)]
    private protected sealed override void AdvanceInto(SampleCursor v, SampleCursor output, SampleCursor state, int count) =>
        Run(v, output, state, count);
}
