using KernelGen.Discrete;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>
/// The values of one path in a straight buffer, with the states that go with them. When the buffer is full, the values
/// still needed slide to its front, so that no loop has to wrap an index.
/// </summary>
internal sealed class PathHistory
{
    // A multiple of every loop's chunk. No less than the memory itself, so that sliding costs O(1) a step.
    public const int LeastRoom = 1024;

    private readonly CompiledProcess _process;
    private readonly AlignedBuffer _buffer;

    // The room is a multiple of this, so that the blocks of every transform begin afresh at each slide.
    private readonly int _longestBlock;

    public PathHistory(CompiledProcess process, FarTaps? far, int stride)
    {
        _process = process;

        // The running totals of a window read one place before it, and ignore what lies there.
        int kept = AlignedBuffer.RoundUp(Math.Max(process.Filter.Order + 1, far?.OldestLag ?? 0), 8);
        _longestBlock = far?.LongestBlock ?? 1;
        _buffer = new(kept + AlignedBuffer.RoundUp(kept, Math.Max(LeastRoom, _longestBlock)));
        First = _buffer.Offset + kept;
        End = _buffer.Offset + _buffer.Length;
        States = new double[process.StateSize];
        Far = far is null ? null : new(far, stride);
    }

    public double[] Values => _buffer.Array;

    /// <summary>Where in <see cref="Values"/> the first value after a restart or a slide goes.</summary>
    public int First { get; }

    /// <summary>Where in <see cref="Values"/> the room ends.</summary>
    public int End { get; }

    /// <summary>The newest value, the states of the tails, and the running sums.</summary>
    public double[] States { get; }

    public FarMemory? Far { get; }

    /// <summary>The values before the first, oldest first. Fill them and the core, then call <see cref="Restart"/>.</summary>
    public Span<double> Past => Values.AsSpan(First - _process.Filter.Order, _process.Filter.Order);

    public Span<double> Core => States.AsSpan(0, _process.CoreSize);

    private Span<double> Kept => Values.AsSpan(_buffer.Offset..First);

    public SampleCursor At(int index) => new(ref Values[index]);

    public void Restart()
    {
        Kept[..^Past.Length].Clear();
        Resum(First);
        Far?.Restart(At(First), time: 0);
    }

    public void Slide()
    {
        Values.AsSpan(End - Kept.Length, Kept.Length).CopyTo(Kept);
        Resum(First);
    }

    /// <summary>The values before a position in the room that the rest of the path depends on, or more if asked and there are more.</summary>
    public Span<double> Before(int position, int least) =>
        Values.AsSpan(..(First + position))[^Math.Clamp(least, Kept.Length + position % _longestBlock, Kept.Length + position)..];

    /// <summary>Works out the states of a process without tails from the values before a position in the room.</summary>
    public void DeriveStates(int position)
    {
        States[0] = Values[First + position - 1];
        Resum(First + position);
    }

    /// <summary>Goes on at a position in the room, after the given values and with the given states.</summary>
    public void Resume(int position, ReadOnlySpan<double> values, double[] states)
    {
        Span<double> before = Values.AsSpan(_buffer.Offset..(First + position));
        int known = Math.Min(before.Length, values.Length);
        before.Clear();
        values[^known..].CopyTo(before[^known..]);
        states.CopyTo(States, 0);
        Far?.Restart(At(First + position), position);
    }

    // Summing afresh keeps the rounding errors of a running sum from piling up.
    private void Resum(int end)
    {
        Window[] windows = _process.Filter.Windows;
        for (int i = 0; i < windows.Length; i++)
            States[_process.CoreSize + i] = Runs.SumBefore(At(end), windows[i].Length);
    }
}
