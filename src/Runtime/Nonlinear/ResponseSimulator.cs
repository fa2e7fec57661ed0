using KernelGen.CompilerServices;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Nonlinear;

/// <summary>
/// The simulator of a process with a response. It has the noise of a linear one, drawn a chunk at a time, but takes each
/// step only when its sample is asked for, so that the user's function is never called ahead of time.
/// </summary>
internal sealed class ResponseSimulator(CompiledProcess process, ResponseLoop loop, Traits traits) : IResumable, IHasTraits
{
    private const int Chunk = NormalSource.Unit;

    private readonly ScalarPath _path = new(process, loop, Chunk);
    private readonly NormalSource _noise = new();

    // How many inputs lie ready where the next values go.
    private int _pending;
    private PathCondition _condition;

    public double TimeStep => process.Filter.TimeStep;

    public CompiledProcess Process => process;

    public Traits Traits => traits;

    public double Next()
    {
        if (_pending == 0)
        {
            CheckRunning();
            _noise.Fill(_path.Values, _path.MakeRoom(), Chunk, process.Filter.Innovation);
            _pending = Chunk;
        }

        _path.Advance(1);
        _pending--;
        if (Require.IsFinite(_path.Value))
            return _path.Value;
        (_pending, _condition) = (0, PathCondition.Overflowed);
        throw loop.Overflow();
    }

    public void Fill(Span<double> destination)
    {
        for (int i = 0; i < destination.Length; i++)
            destination[i] = Next();
    }

    public void Reset(long seed, long stream = 0) => Continue([], seed, stream);

    public void Continue(ReadOnlySpan<double> history, long seed, long stream)
    {
        _path.Reset(history);
        _noise.Seed(seed, stream, Purpose.Path);
        (_pending, _condition) = (0, PathCondition.Running);
    }

    /// <summary>The values of the state are the past responses, the pending inputs, and then the newest sample.</summary>
    public PathState Capture()
    {
        CheckRunning();
        int position = _path.Position - _path.Past.Length;
        double[] values = [.. _path.Values.AsSpan(position, _path.Past.Length + _pending), _path.Value];
        return new(values, _pending, position, _path.Slots.AsSpan(0, process.StateSize).ToArray(), _noise.Words.ToArray());
    }

    public void Resume(PathState state)
    {
        int order = process.Filter.Order, end = state.Position + state.Pending;
        if (state.Values.Length != order + state.Pending + 1 || end % Chunk != 0 || (uint)end > _path.Room)
            throw PathState.DoesNotFit();
        _path.Position = order + state.Position;
        state.Values.AsSpan(0, order + state.Pending).CopyTo(_path.Values.AsSpan(state.Position));
        state.Slots.CopyTo(_path.Slots, 0);
        _path.Slots[process.StateSize] = state.Values[state.Values.Length - 1];
        state.Noise.CopyTo(_noise.Words);
        (_pending, _condition) = (state.Pending, PathCondition.Running);
    }

    private void CheckRunning()
    {
        if (_condition == PathCondition.Overflowed)
            throw loop.Overflow();
        _condition.CheckRunning();
    }
}
