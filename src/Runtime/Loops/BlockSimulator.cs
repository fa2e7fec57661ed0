using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>
/// For generated code: all of a simulator but its recurrence. The noise is written where the samples will lie, and the
/// recurrence turns it into them. They are made a chunk at a time and handed out from there. Blocks and slides fall at
/// fixed places of a path, which is why its bits do not depend on how they are asked for.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract unsafe partial class BlockSimulator : IMemoryProcess
{
    // A short chunk keeps the slowest call of Next quick. A long one spreads the cost of starting each loop.
    private const int ChunkOfNext = 256, LongestChunk = PathHistory.LeastRoom;

    private readonly CompiledProcess _process;
    private readonly PathHistory _history;
    private readonly PathStarter _starter;
    private readonly ChunkStart? _chunkStart;
    private readonly NormalSource _noise = new();
    private readonly int _stride;

    // Every chunk is a multiple of this.
    private readonly int _unit;

    // Into the history, which is pinned. Only places inside it are stored, so threads that race cannot leave it.
    private double* _next, _made;
    private PathCondition _condition;
    private double _innovation;

    /// <summary>Makes room for one path, which <see cref="Reset"/> starts.</summary>
    /// <param name="process">The process.</param>
    /// <param name="addsFarTaps">Whether the taps from lag 64 on come in the input, so that the loop leaves them out.</param>
    private protected BlockSimulator(CompiledProcess process, bool addsFarTaps)
        : this(process, addsFarTaps ? process.Far : null, addsFarTaps ? FarPlan.FirstLag : LongestChunk)
    {
    }

    /// <summary>For code from release 0.1.0. The last argument has no effect.</summary>
    protected BlockSimulator(CompiledProcess process, bool addsFarTaps, bool drawsAhead)
        : this(process, addsFarTaps)
    {
    }

    // The stride is the most that one call of Advance makes. With far taps, every call makes just so many.
    private protected BlockSimulator(CompiledProcess process, FarTaps? far, int stride)
    {
        _process = process;
        _history = new(process, far, stride);
        _starter = new(process);
        _chunkStart = ChunkStart.For(process);
        _stride = stride;
        _unit = far is null ? NormalSource.Unit : stride;
        _innovation = process.Filter.Innovation;
    }

    /// <inheritdoc/>
    public double TimeStep => _process.Filter.TimeStep;

    private protected FarMemory? Far => _history.Far;

    /// <summary>For code from release 0.1.0, which only passes it to <see cref="DrawAhead"/>.</summary>
    [SuppressMessage("Performance", "CA1822", Justification = "Compiled libraries call it on an instance.")]
    protected SampleCursor Noise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => default;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        double* next = _next;
        if (next >= _made)
            next = MakeChunk(ChunkOfNext, []);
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
            // No more is made than is asked for, but to a whole unit. Long chunks are written to the destination as they are made.
            int whole = Math.Min(destination.Length, LongestChunk) & -_unit;
            bool isWritten = _next >= _made && (whole >= ChunkOfNext || whole == destination.Length);
            double* next = _next < _made ? _next : isWritten ? MakeChunk(whole, destination) : MakeChunk(destination.Length, []);
            int count = Math.Min(destination.Length, (int)(_made - next));
            if (!isWritten)
                Runs.Copy(new(ref *next), destination[..count]);
            destination = destination[count..];
            _next = next + count;
        }

        GC.KeepAlive(this);
    }

    /// <inheritdoc/>
    public void Reset(long seed, long stream = 0)
    {
        if (!_process.IsWarm)
            WarmUp();
        _noise.Seed(seed, stream, Purpose.Path);
        _starter.Draw(_noise, _history.Past, _history.Core);
        Begin();
    }

    /// <summary>For code from release 0.1.0. It does nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void DrawAhead(SampleCursor noise, SampleCursor x, int count)
    {
    }

    /// <summary>Runs the recurrence.</summary>
    /// <param name="v">Where the samples go; the history lies before it.</param>
    /// <param name="x">
    /// The input of each step: the noise times the innovation, and the far taps if they were asked for. It lies where
    /// the samples go, so read it before writing them.
    /// </param>
    /// <param name="state">The newest value, the states of the tails and the running sums; to be brought up to date.</param>
    /// <param name="count">How many samples to make, a multiple of 64.</param>
    protected abstract void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count);

    /// <summary>Runs the recurrence, and leaves the samples in the output too, which may be where they are anyway.</summary>
    [MethodImpl(Jit.HotLoop)]
    private protected virtual void AdvanceInto(SampleCursor v, SampleCursor output, SampleCursor state, int count)
    {
        Advance(v, v, state, count);
        if (!Unsafe.AreSame(ref v[0], ref output[0]))
            Runs.Copy(v, output.Span(count));
    }

    private void Begin()
    {
        _history.Restart();
        _next = _made = Address(_history.First);
        _condition = PathCondition.Running;
    }

    // Has the JIT compile all that later calls run, so that none of them waits for it. Without noise, a path stays at rest.
    private void WarmUp()
    {
        NoiseWarmUp.Run();
        _innovation = 0;
        ((IResumable)this).Continue([], 0, 0);
        Next();
        double[] samples = new double[LongestChunk + 1];
        for (int made = 0; made <= _history.End - _history.First; made += samples.Length)
            Fill(samples);
        Singles.Fill(this, new float[NormalSource.Unit]);
        (_innovation, _process.IsWarm) = (_process.Filter.Innovation, true);
    }

    // Makes so many samples, rounded up to whole units, or as many as there is room for. The destination is empty, or takes them all.
    [MethodImpl(Jit.HotLoop)]
    private double* MakeChunk(int wanted, Span<double> destination)
    {
        _condition.CheckRunning();

        // Chunks start at whole multiples. Rounding down keeps that true for a thread that races an overflow.
        double* first = _made - ((_made - Address(_history.First)) & (_unit - 1));
        if (first == Address(_history.End))
        {
            _history.Slide();
            first = Address(_history.First);
        }

        int count = Math.Min((wanted + _unit - 1) & -_unit, (int)(Address(_history.End) - first));
        SampleCursor v = new(ref *first), output = destination.IsEmpty ? v : new(ref destination[..count][0]);
        _chunkStart?.Mark(_history.States, count);
        _noise.Fill(v, count, _innovation);
        for (int i = 0; i < count; i += _stride)
        {
            _history.Far?.AddTo(v.At(i), v.At(i), _stride);
            AdvanceInto(v.At(i), output.At(i), new(ref _history.States[0]), Math.Min(count, _stride));
        }

        _made = first + count;
        return double.IsFinite(v[count - 1]) ? first : StopAtOverflow(first, output.Span(count));
    }

    // The finite samples are still handed out; asking for the one after them throws.
    private double* StopAtOverflow(double* first, Span<double> output)
    {
        _condition = PathCondition.Overflowed;
        double* made = first;
        while (made < first + output.Length && double.IsFinite(*made))
            made++;
        output[(int)(made - first)..].Clear();
        _next = first;
        _made = made;
        return made > first ? first : throw PathConditions.Overflow();
    }

    private double* Address(int index) => (double*)Unsafe.AsPointer(ref _history.Values[index]);
}
