using System.ComponentModel;
using KernelGen.Fourier;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>
/// For generated code: the loop for long dense tables. One convolution adds what the past contributes to the input of
/// the next 512 steps; a second, with the impulse response, takes those steps at once.
/// </summary>
/// <param name="process">A process without tails.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FourierSimulator(CompiledProcess process)
    : BlockSimulator(process, process.Fourier.Past, LoopPlanner.FourierBlock)
{
    private readonly Convolver _response = new(process.Fourier.Response);

    /// <inheritdoc/>
    protected override void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count)
    {
        _response.Push(x);
        _response.Output.Span(count).CopyTo(v.Span(count));
    }
}
