using KernelGen.Loops;
using KernelGen.Noise;
using KernelGen.Nonlinear;

namespace KernelGen.Sampling;

/// <summary>Starts path after path of one process from the same history.</summary>
internal sealed class HistoryStart
{
    private readonly IResumable _process;
    private readonly double[] _history, _filled = [];
    private readonly NormalSource _noise = new();

    // Without gaps all paths start from one state, so the history is read only once.
    private readonly PathState? _state;

    /// <exception cref="NotSupportedException">The process cannot continue this history.</exception>
    public HistoryStart(IMemoryProcess process, double[] history)
    {
        (_process, _history) = (MemoryProcessExtensions.Resumable(process), history);
        if (Require.CountKnown(history) == history.Length)
        {
            _process.Continue(history, 0, 0);
            _state = _process.Capture();
            return;
        }

        if (_process is IHasTraits { Traits.Kind: not TraitKind.None } || _process.Process.Start is null)
            throw new NotSupportedException("History has gaps (NaN), which only a stationary linear Gaussian process can fill. Give the values after the last gap.");
        _filled = new double[history.Length];
    }

    /// <summary>Does what <c>Continue</c> does, after <c>FillGaps</c> with the same seed and stream.</summary>
    public void Reset(long seed, long stream)
    {
        if (_state is null)
        {
            _history.CopyTo(_filled, 0);
            _process.Process.Discrete.FillGaps(_filled, seed, stream);
            _process.Continue(_filled, seed, stream);
            return;
        }

        _noise.Seed(seed, stream, Purpose.Path);
        _noise.Words.CopyTo(_state.Noise);
        _process.Resume(_state);
    }
}
