using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>For generated code: the past of a <c>Stepper</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StepperMemory
{
    private readonly CompiledProcess _process;
    private readonly PathHistory _history;
    private readonly TapList? _middle;
    private readonly AlignedBuffer _far;

    /// <summary>Makes room for one path, which <see cref="Reset"/> starts.</summary>
    /// <param name="process">The process.</param>
    /// <param name="sumsOldTaps">
    /// Whether to sum the taps beyond lag 8 ahead of time, and leave each sum in the place of the value that it is for.
    /// </param>
    public StepperMemory(CompiledProcess process, bool sumsOldTaps)
    {
        _process = process;
        _history = new(
            process,
            sumsOldTaps && process.Recurrence.Order >= FarPlan.FirstLag ? process.Far : null,
            FarPlan.FirstLag);
        if (sumsOldTaps)
        {
            _middle = process.Middle;
            _far = new(FarPlan.FirstLag);
        }

        // One round at rest has the JIT compile all that later steps run.
        if (!process.IsStepperWarm)
        {
            Reset([]);
            for (bool slid = false; !slid;)
                Turn(out slid);
            process.IsStepperWarm = true;
        }
    }

    /// <summary>The buffer of values. It is never replaced.</summary>
    public double[] Values => _history.Values;

    /// <summary>After <see cref="Reset"/>, the newest value, the states of the tails and the running sums. <see cref="Turn"/> renews the sums.</summary>
    public double[] States => _history.States;

    /// <summary>The position at which <see cref="Turn"/> is next due.</summary>
    public nint Due { get; private set; }

    /// <summary>The cursor at a position in <see cref="Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SampleCursor At(double[] values, nint position) =>
        new(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), position));

    /// <summary>Starts after a history, given oldest first and zero before it.</summary>
    /// <returns>The position of the next value.</returns>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public nint Reset(ReadOnlySpan<double> history)
    {
        _process.Filter.Follow(history, _history.Past, _history.Core);
        _history.Restart();
        return Prepare(_history.First);
    }

    /// <summary>Refills: makes room for more values, and sums their taps beyond lag 8 if that was asked for.</summary>
    /// <param name="slid">Whether the values have moved, and the running sums were summed afresh.</param>
    /// <returns>The position of the next value.</returns>
    [MethodImpl(Jit.HotLoop)]
    public nint Turn(out bool slid)
    {
        int position = (int)Due;
        slid = position >= _history.End;
        if (slid)
            _history.Slide();
        return Prepare(slid ? _history.First : position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Prepare(int position)
    {
        Due = _middle is null ? _history.End : position + 8;
        if (_middle is null)
            return position;

        SampleCursor v = _history.At(position);
        int phase = (position - _history.First) % FarPlan.FirstLag;
        if (phase == 0 && _history.Far is FarMemory far)
        {
            _far.Span.Clear();
            far.AddTo(v, _far.At(0), FarPlan.FirstLag);
        }

        _far.At(phase).Span(8).CopyTo(v.Span(8));
        _middle.AddTo(v, v, 8);
        return position;
    }
}
