using System.ComponentModel;
using KernelGen.Discrete;

namespace KernelGen.CompilerServices;

/// <summary>
/// For generated code: the values of one path in a straight buffer, with the states that go with them. When the buffer
/// is full, the values still needed slide to its front, so that no loop has to wrap an index.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ScalarPath
{
    private readonly LinearFilter _filter;
    private readonly ScalarLoop _loop;
    private readonly int _coreSize, _sampleSlot;

    /// <summary>Starts at rest.</summary>
    public ScalarPath(CompiledProcess process, ScalarLoop loop)
        : this(process, loop, chunk: 16) => Reset([]);

    internal ScalarPath(CompiledProcess process, ScalarLoop loop, int chunk)
    {
        (_filter, _loop, _coreSize) = (process.Filter, loop, process.CoreSize);

        // No less than the memory itself, so that sliding costs O(1) a step.
        Room = (_filter.Order + chunk - 1) / chunk * chunk;
        Values = new double[_filter.Order + Room];
        Slots = new double[process.StateSize + loop.ExtraSlots];
        _sampleSlot = loop.ExtraSlots == 0 ? 0 : Slots.Length - 1;
        Position = _filter.Order;
    }

    /// <summary>The newest value.</summary>
    public double Value => Slots[_sampleSlot];

    internal double[] Values { get; }

    internal double[] Slots { get; }

    /// <summary>How many values are made between two slides.</summary>
    internal int Room { get; }

    /// <summary>Where in <see cref="Values"/> the next value goes, unless the buffer is full.</summary>
    internal int Position { get; set; }

    /// <summary>The values that the next step reads, oldest first.</summary>
    internal Span<double> Past => Values.AsSpan(Position - _filter.Order, _filter.Order);

    internal Span<double> Core => Slots.AsSpan(0, _coreSize);

    /// <summary>Takes one step and returns the new value.</summary>
    public double Step(double noise, double force)
    {
        Values[MakeRoom()] = _filter.Innovation * noise + _filter.ForceGain * force;
        Advance(1);
        return Value;
    }

    /// <summary>Starts after a history, given oldest first and zero before it.</summary>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public void Reset(ReadOnlySpan<double> history)
    {
        _loop.Start(_filter, history, Past, Slots);
        Restart();
    }

    /// <summary>Slides if the buffer is full, and returns the place of the next input.</summary>
    internal int MakeRoom()
    {
        if (Position >= Values.Length)
            Restart();
        return Position;
    }

    /// <summary>Turns the inputs that have been written into samples.</summary>
    internal void Advance(int count)
    {
        _loop.Advance(Values, Position, count, Slots);
        Position += count;
    }

    /// <summary>Moves the past to the front. Summing afresh keeps the rounding errors of a running sum from piling up.</summary>
    internal void Restart()
    {
        Past.CopyTo(Values);
        Position = _filter.Order;
        for (int i = 0; i < _filter.Windows.Length; i++)
            Slots[Core.Length + i] = _filter.Windows[i].Sum(Past);
    }
}
