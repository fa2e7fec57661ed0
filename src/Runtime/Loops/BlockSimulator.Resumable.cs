using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen;

public abstract unsafe partial class BlockSimulator : IResumable
{
    CompiledProcess IResumable.Process => _process;

    Traits IResumable.Traits => Traits.None;

    /// <summary>Whether <see cref="Advance"/> brings the state up to date. A loop that reads only past values need not.</summary>
    private protected virtual bool UpdatesState => true;

    void IResumable.Continue(ReadOnlySpan<double> history, long seed, long stream)
    {
        _process.Filter.Follow(history, _history.Past, _history.Core);
        _noise.Seed(seed, stream, Purpose.Path);
        Begin();
    }

    PathState IResumable.Capture()
    {
        _condition.CheckRunning();
        int position = (int)(_made - Address(_history.First)), pending = (int)(_made - _next);
        if (!UpdatesState)
            _history.DeriveStates(position);
        double[] values = _history.Before(position, pending + Math.Max(_process.Filter.Order, PathState.WantedPast)).ToArray();
        return new(values, pending, position, [.. _history.States], _noise.Words.ToArray())
        {
            EarlierCore = _chunkStart?.Before(pending, _history.Values.AsSpan(0, _history.First + position)),
        };
    }

    void IResumable.Resume(PathState state)
    {
        // A position from another kind of loop may be one at which this one never stops.
        int least = AlignedBuffer.RoundUp(state.Pending, _unit);
        bool fits = state.Position % _unit == 0 && state.Position >= least && state.Position <= _history.End - _history.First;
        int position = fits ? state.Position : least;

        _history.Resume(position, state.Values, state.Slots);
        _chunkStart?.Mark(state.EarlierCore, state.Pending);
        state.Noise.CopyTo(_noise.Words);
        _made = Address(_history.First + position);
        _next = Address(_history.First + position - state.Pending);
        _condition = PathCondition.Running;
    }
}
