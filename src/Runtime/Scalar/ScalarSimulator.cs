using KernelGen.CompilerServices;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Scalar;

/// <summary>
/// The simulator of hosts without the vector back end. It has the same start and noise, so a seed gives the same
/// samples to rounding. They are made a chunk at a time, and handed out from there.
/// </summary>
internal sealed class ScalarSimulator(CompiledProcess process, ScalarLoop loop) : IResumable
{
    private const int Chunk = 256;

    private readonly ScalarPath _path = new(process, loop, Chunk);
    private readonly PathStarter _starter = new(process);
    private readonly NormalSource _noise = new();

    // The samples that are made but not yet handed out.
    private double[] _pending = [];
    private int _next, _end;
    private PathCondition _condition;

    public double TimeStep => process.Filter.TimeStep;

    public CompiledProcess Process => process;

    public double Next()
    {
        if (_next >= _end)
            MakeChunk();
        return _pending[_next++];
    }

    public void Fill(Span<double> destination)
    {
        while (!destination.IsEmpty)
        {
            if (_next >= _end)
                MakeChunk();
            int count = Math.Min(destination.Length, _end - _next);
            _pending.AsSpan(_next, count).CopyTo(destination);
            destination = destination.Slice(count);
            _next += count;
        }
    }

    public void Reset(long seed, long stream = 0)
    {
        _noise.Seed(seed, stream, Purpose.Path);
        _starter.Draw(_noise, _path.Past, _path.Core);
        _path.Restart();
        Begin([], 0);
    }

    public void Continue(ReadOnlySpan<double> history, long seed, long stream)
    {
        _path.Reset(history);
        _noise.Seed(seed, stream, Purpose.Path);
        Begin([], 0);
    }

    public PathState Capture()
    {
        _condition.CheckRunning();

        // The pending samples and the past both end with the newest value.
        int pending = _end - _next;
        Span<double> values = pending > _path.Past.Length ? _pending.AsSpan(_next, pending) : _path.Past;
        return new(values.ToArray(), pending, _path.Position - _path.Past.Length, [.. _path.Slots], _noise.Words.ToArray());
    }

    public void Resume(PathState state)
    {
        // Sliding at the same times as the saved path keeps the bits of the running sums.
        int order = process.Filter.Order;
        _path.Position = order + (state.Position % Chunk == 0 && state.Position <= _path.Room ? state.Position : 0);
        state.Values.AsSpan(state.Values.Length - order).CopyTo(_path.Past);
        state.Slots.CopyTo(_path.Slots, 0);
        state.Noise.CopyTo(_noise.Words);
        Begin(state.Values, state.Pending);
    }

    private void Begin(double[] values, int pending) =>
        (_pending, _next, _end, _condition) = (values, values.Length - pending, values.Length, PathCondition.Running);

    private void MakeChunk()
    {
        _condition.CheckRunning();
        (_pending, _next) = (_path.Values, _path.MakeRoom());
        _noise.Fill(_pending, _next, Chunk, process.Filter.Innovation);
        _path.Advance(Chunk);
        _end = _next + Chunk;
        if (Require.IsFinite(_path.Value))
            return;

        // The finite samples are still handed out; asking for the one after them throws.
        _condition = PathCondition.Overflowed;
        _end = Array.FindIndex(_pending, _next, value => !Require.IsFinite(value));
        if (_end == _next)
            _condition.CheckRunning();
    }
}
