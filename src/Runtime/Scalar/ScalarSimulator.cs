using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Scalar;

/// <summary>
/// The simulator of a response, and of hosts without the vector back end. It has the start and noise of the vector loops, so a
/// seed gives the same samples to rounding. Noise is drawn a chunk at a time. A linear loop turns it into samples at once. A
/// response takes each step only when its sample is asked for, so that the user's function is never called ahead of time.
/// </summary>
internal sealed class ScalarSimulator : IResumable
{
    private const int LinearChunk = 256;

    private readonly ScalarLoop _loop;
    private readonly ScalarPath _path;
    private readonly PathStarter _starter;
    private readonly ChunkStart? _chunkStart;
    private readonly NormalSource _noise = new();
    private readonly bool _isLinear;
    private readonly int _chunk;

    // The samples that are made but not yet handed out, and how many inputs lie ready where the next values go.
    private double[] _samples = [];
    private int _next, _end, _inputs;
    private PathCondition _condition;

    public ScalarSimulator(CompiledProcess process, ScalarLoop loop)
    {
        (Process, _loop, _isLinear) = (process, loop, loop is not ResponseLoop);
        _chunk = _isLinear ? LinearChunk : NormalSource.Unit;
        (_path, _starter, _chunkStart) = (new(process, loop, _chunk), new(process), ChunkStart.For(process));

        // The JIT compiles the loops now, and not in the caller's first call.
        Fill([]);
        TakeSteps(0);
        Singles.WarmUp(this);
#if NET
        NoiseWarmUp.Run();
#endif
    }

    public CompiledProcess Process { get; }

    public double TimeStep => Process.Filter.TimeStep;

    public Traits Traits => _loop.Traits;

    public double Next() => _next < _end ? _samples[_next++] : _isLinear ? MakeChunk() : TakeSteps(1);

    [MethodImpl(Jit.HotLoop)]
    public void Fill(Span<double> destination)
    {
        for (int i = 0; i < destination.Length;)
        {
            destination[i++] = Next();
            if (Math.Min(destination.Length - i, _end - _next) is > 0 and int count)
            {
                _samples.AsSpan(_next, count).CopyTo(destination.Slice(i));
                (i, _next) = (i + count, _next + count);
            }
        }
    }

    public void Reset(long seed, long stream = 0)
    {
        Continue([], seed, stream);
        if (!_isLinear)
            return;
        _starter.Draw(_noise, _path.Past, _path.Core);
        _path.Restart();
    }

    public void Continue(ReadOnlySpan<double> history, long seed, long stream)
    {
        _path.Reset(history);
        _noise.Seed(seed, stream, Purpose.Path);
        (_next, _end, _inputs, _condition) = (0, 0, 0, PathCondition.Running);
    }

    // The pending samples and the past both end with the newest value. A response has the past responses, the pending
    // inputs, and then the newest sample.
    public PathState Capture()
    {
        CheckRunning();
        int pending = _end - _next + _inputs, order = _path.Past.Length, position = _path.Position - order;
        int oldest = Math.Max(_samples == _path.Values ? _end - _chunk - order : 0, _next - Math.Max(order, PathState.WantedPast));
        double[] values = !_isLinear ? [.. _path.Values.AsSpan(position, order + pending), _path.Value]
            : pending > 0 ? _samples.AsSpan(oldest, _end - oldest).ToArray() : _path.Past.ToArray();
        return new(values, pending, position, _path.Slots.AsSpan(0, Process.StateSize).ToArray(), _noise.Words.ToArray())
        {
            EarlierCore = _chunkStart?.Before(pending, _samples.AsSpan(0, _end)),
        };
    }

    public void Resume(PathState state)
    {
        int order = Process.Filter.Order, inputs = _isLinear ? 0 : state.Pending, end = state.Position + inputs;
        bool isInStep = end % _chunk == 0 && (uint)end <= _path.Room;
        if (!_isLinear && !(isInStep && state.Values.Length == order + inputs + 1))
            throw PathState.DoesNotFit();

        // Sliding at the same times as the saved path keeps the bits of the running sums.
        _path.Position = order + (isInStep ? state.Position : 0);
        state.Values.AsSpan(_isLinear ? state.Values.Length - order : 0, order + inputs).CopyTo(_path.Values.AsSpan(_path.Position - order));
        state.Slots.CopyTo(_path.Slots, 0);
        if (!_isLinear)
            _path.Slots[Process.StateSize] = state.Values[state.Values.Length - 1];
        _chunkStart?.Mark(state.EarlierCore, state.Pending);
        state.Noise.CopyTo(_noise.Words);
        (_samples, _end, _inputs, _condition) = (state.Values, state.Values.Length, inputs, PathCondition.Running);
        _next = _end - (state.Pending - inputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawInputs()
    {
        CheckRunning();
        _noise.Fill(_path.Values, _path.MakeRoom(), _chunk, Process.Filter.Innovation);
        return _chunk;
    }

    private double MakeChunk()
    {
        _chunkStart?.Mark(_path.Slots, _chunk);
        _path.Advance(DrawInputs());
        (_samples, _next, _end) = (_path.Values, _path.Position - _chunk, _path.Position);

        // The finite samples are still handed out; asking for the one after them throws.
        if (!Require.IsFinite(_path.Value))
            (_condition, _end) = (PathCondition.Overflowed, Array.FindIndex(_samples, _next, value => !Require.IsFinite(value)));
        return Next();
    }

    [MethodImpl(Jit.HotLoop)]
    private double TakeSteps(int count)
    {
        if (_inputs < count)
            _inputs = DrawInputs();
        _path.Advance(count);
        _inputs -= count;
        if (Require.IsFinite(_path.Value))
            return _path.Value;
        (_inputs, _condition) = (0, PathCondition.Overflowed);
        throw _loop.Overflow();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRunning()
    {
        if (_condition == PathCondition.Overflowed)
            throw _loop.Overflow();
        _condition.CheckRunning();
    }
}
