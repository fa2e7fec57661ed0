using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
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
public abstract unsafe class BlockSimulator : IMemoryProcess
{
    private const int Chunk = 256;

    private readonly CompiledProcess _process;
    private readonly PathHistory _history;
    private readonly PathStarter _starter;
    private readonly NormalSource _noise = new();
    private readonly AlignedBuffer _input;
    private readonly int _stride;
    private readonly bool _drawsAhead;

    // Into the history, which is pinned. Only places inside it are stored, so threads that race cannot leave it.
    private double* _next, _made;
    private Condition _condition;
    private bool _inputHasRadii;

    /// <summary>Makes room for one path, which <see cref="Reset"/> starts.</summary>
    /// <param name="process">The process.</param>
    /// <param name="addsFarTaps">Whether the taps from lag 64 on come in the input, so that the loop leaves them out.</param>
    /// <param name="drawsAhead">Whether the loop calls <see cref="DrawAhead"/>.</param>
    protected BlockSimulator(CompiledProcess process, bool addsFarTaps, bool drawsAhead)
        : this(process, addsFarTaps ? process.Far : null, addsFarTaps ? FarPlan.FirstLag : Chunk) =>
        _drawsAhead = drawsAhead && Avx512DQ.IsSupported;

    private protected BlockSimulator(CompiledProcess process, FarTaps? far, int stride)
    {
        _process = process;
        _history = new(process, far, stride);
        _starter = new(process);
        _input = new(Math.Max(Chunk, stride));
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

    private protected FarMemory? Far => _history.Far;

    /// <summary>The state of the noise, for <see cref="DrawAhead"/>.</summary>
    protected SampleCursor Noise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _noise.State;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        double* next = _next;
        if (next >= _made)
            next = MakeChunk();
        double sample = *next;
        _next = next + 1;
        GC.KeepAlive(this);
        return sample;
    }

    /// <inheritdoc/>
    [MethodImpl(Jit.HotLoop)]
    public void Fill(Span<double> destination)
    {
        while (!destination.IsEmpty)
        {
            double* next = _next < _made ? _next : MakeChunk();
            int count = Math.Min(destination.Length, (int)(_made - next));
            Runs.Copy(new(ref *next), destination[..count]);
            destination = destination[count..];
            _next = next + count;
        }

        GC.KeepAlive(this);
    }

    /// <inheritdoc/>
    public void Reset(long seed, long stream = 0)
    {
        _noise.Seed(seed, stream, Purpose.Path);
        _starter.Draw(_noise, _history.Past, _history.Core);
        _history.Restart();
        _next = _made = Address(_history.First);
        _condition = Condition.Running;
        _inputHasRadii = false;
    }

    internal static OverflowException Overflow() => new(
        "The process has grown past the largest double, as one that is not stationary may. Reset it or take fewer steps.");

    /// <summary>
    /// Begins the noise of the next chunk, in the room of the input that has been used. The recurrence and the noise
    /// wait for different parts of the processor, so they are quicker together. Call it at the end of every block.
    /// </summary>
    /// <param name="noise">The <see cref="Noise"/>.</param>
    /// <param name="x">The input of this block.</param>
    /// <param name="count">How many samples were left to make before this block.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void DrawAhead(SampleCursor noise, SampleCursor x, int count)
    {
        // The JIT drops this test before it spends its budget for inlining, which the narrower loops need.
        if (Avx512DQ.IsSupported && (count & 8) != 0)
            NormalSource.DrawAhead(noise, x.At(-8), -count - 8);
    }

    /// <summary>Runs the recurrence.</summary>
    /// <param name="v">Where the samples go; the history lies before it.</param>
    /// <param name="x">The input of each step: the noise times the innovation, and the far taps if they were asked for. It may be overwritten.</param>
    /// <param name="state">The newest value, the states of the tails and the running sums; to be brought up to date.</param>
    /// <param name="count">How many samples to make, a multiple of 64.</param>
    protected abstract void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count);

    [MethodImpl(Jit.HotLoop)]
    private double* MakeChunk()
    {
        if (_condition != Condition.Running)
        {
            throw _condition == Condition.Overflowed ? Overflow() : new InvalidOperationException(
                "The process has no seed. A constructor of your own must chain to this(seed) or call Reset(seed).");
        }

        double* first = _made;
        int count = _input.Length;
        if (first + count > Address(_history.End))
        {
            _history.Slide();
            first = Address(_history.First);
        }

        SampleCursor v = new(ref *first), x = _input.At(0);
        if (_inputHasRadii)
            _noise.Finish(x, count, _process.Recurrence.Innovation);
        else
            _noise.Fill(x, count, _process.Recurrence.Innovation);
        _inputHasRadii = _drawsAhead;
        for (int i = 0; i < count; i += _stride)
        {
            _history.Far?.AddTo(v.At(i), x.At(i), _stride);
            Advance(v.At(i), x.At(i), new(ref _history.States[0]), _stride);
        }

        _made = first + count;
        return double.IsFinite(v[count - 1]) ? first : StopAtOverflow(first, first + count);
    }

    // The finite samples are still handed out; asking for the one after them throws.
    private double* StopAtOverflow(double* first, double* end)
    {
        _condition = Condition.Overflowed;
        double* made = first;
        while (made < end && double.IsFinite(*made))
            made++;
        _next = first;
        _made = made;
        return made > first ? first : throw Overflow();
    }

    private double* Address(int index) => (double*)Unsafe.AsPointer(ref _history.Values[index]);
}
