using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>
/// For generated code: all of a simulator but its recurrence. Samples are made in chunks of one length and handed out
/// from there, which is why their bits do not depend on how they are asked for.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BlockSimulator : IMemoryProcess
{
    private const int Chunk = 256;

    private readonly CompiledProcess _process;
    private readonly PathHistory _history;
    private readonly PathStarter _starter;
    private readonly NormalSource _noise = new();
    private readonly AlignedBuffer _input;
    private readonly double[] _values;
    private readonly int _stride;
    private nint _next, _made;
    private Condition _condition;

    /// <summary>Makes room for one path, which <see cref="Reset"/> starts.</summary>
    /// <param name="process">The process.</param>
    /// <param name="addsFarTaps">Whether the taps from lag 64 on come in the input, so that the loop leaves them out.</param>
    protected BlockSimulator(CompiledProcess process, bool addsFarTaps)
        : this(process, addsFarTaps ? process.Far : null, addsFarTaps ? FarPlan.FirstLag : Chunk)
    {
    }

    private protected BlockSimulator(CompiledProcess process, FarTaps? far, int stride)
    {
        _process = process;
        _history = new(process, far);
        _starter = new(process);
        _input = new(Math.Max(Chunk, stride));
        _values = _history.Values;
        _stride = stride;
    }

    private enum Condition
    {
        Unseeded,
        Running,
        Overflowed,
    }

    /// <inheritdoc/>
    public double TimeStep => _process.Recurrence.TimeStep;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        nint next = _next;
        if (next >= _made)
            next = MakeChunk();
        _next = next + 1;
        return Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_values), next);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<double> destination)
    {
        while (!destination.IsEmpty)
        {
            int next = (int)(_next < _made ? _next : MakeChunk()), count = Math.Min(destination.Length, (int)_made - next);
            _values.AsSpan(next, count).CopyTo(destination);
            destination = destination[count..];
            _next = next + count;
        }
    }

    /// <inheritdoc/>
    public void Reset(long seed, long stream = 0)
    {
        _noise.Seed(seed, stream, Purpose.Path);
        _starter.Draw(_noise, _history.Past, _history.Core);
        _history.Restart();
        _next = _made = _history.First;
        _condition = Condition.Running;
    }

    internal static OverflowException Overflow() => new(
        "The process has grown past the largest double, as one that is not stationary may. Reset it or take fewer steps.");

    /// <summary>Runs the recurrence.</summary>
    /// <param name="v">Where the samples go; the history lies before it.</param>
    /// <param name="x">The input of each step: the noise times the innovation, and the far taps if they were asked for.</param>
    /// <param name="state">The newest value, the states of the tails and the running sums; to be brought up to date.</param>
    /// <param name="count">How many samples to make, a multiple of eight.</param>
    protected abstract void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private nint MakeChunk()
    {
        if (_condition != Condition.Running)
        {
            throw _condition == Condition.Overflowed ? Overflow() : new InvalidOperationException(
                "The process has no seed. A constructor of your own must chain to this(seed) or call Reset(seed).");
        }

        int first = (int)_made, count = _input.Length;
        if (first + count > _history.End)
        {
            _history.Slide();
            first = _history.First;
        }

        SampleCursor v = _history.At(first), x = _input.At(0);
        _noise.Fill(x, count, _process.Recurrence.Innovation);
        for (int i = 0; i < count; i += _stride)
        {
            _history.Far?.AddTo(v.At(i), x.At(i), _stride);
            Advance(v.At(i), x.At(i), new(ref _history.States[0]), _stride);
        }

        _made = first + count;
        return double.IsFinite(v[count - 1]) ? first : StopAtOverflow(first);
    }

    // The finite samples are still handed out; asking for the one after them throws.
    private int StopAtOverflow(int first)
    {
        _condition = Condition.Overflowed;
        _next = _made = first;
        while (double.IsFinite(_values[_made]))
            _made++;
        return _made > first ? first : throw Overflow();
    }
}
