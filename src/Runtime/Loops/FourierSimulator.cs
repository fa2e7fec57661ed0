using System.ComponentModel;
using KernelGen.Fourier;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>
/// For generated code: the loop for long dense tables. One convolution adds what the past contributes to the input of
/// the next 512 steps; a second, with the impulse response, takes those steps at once.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FourierSimulator : BlockSimulator
{
    private readonly Convolver _response;

    /// <summary>Makes room for one path of a process without tails.</summary>
    public FourierSimulator(CompiledProcess process)
        : base(process, process.Fourier.Past, LoopPlanner.FourierBlock) =>
        _response = new(process.Fourier.Response, Far!.Work);

    private protected override bool UpdatesState => false;

    /// <inheritdoc/>
    protected override void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count) => _response.Push(x, v);
}
