using System.ComponentModel;
using System.Runtime.CompilerServices;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Loops;
using KernelGen.Scalar;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: a recurrence that takes one step at a time, on any host. All paths share one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ScalarLoop
{
    private static readonly ConditionalWeakTable<CompiledProcess, ScalarLoop> Known = new();

    /// <summary>How many numbers the state has after the slots. The last of them, if any, is the newest sample.</summary>
    internal virtual int ExtraSlots => 0;

    internal virtual Traits Traits => Traits.None;

    /// <summary>The loop that reads the terms of a process from tables.</summary>
    public static ScalarLoop Of(CompiledProcess process) => Known.GetValue(
        process, static process => process.Filter is Chain chain ? new ChainLoop(chain) : new TableLoop(new(process.Recurrence.Step, process.Filter.Order)));

    /// <summary>Runs the recurrence.</summary>
    /// <param name="v">The past values, and then the input of each step, which its sample replaces.</param>
    /// <param name="first">Where the first input lies.</param>
    /// <param name="count">How many steps to take.</param>
    /// <param name="state">The newest value, the states of the tails and the running sums; to be brought up to date.</param>
    public abstract void Advance(double[] v, int first, int count, double[] state);

    /// <summary>Sets the past and the state, but for the running sums, to those after a history.</summary>
    internal virtual void Start(LinearFilter filter, ReadOnlySpan<double> history, Span<double> past, Span<double> slots) =>
        filter.Follow(history, past, slots.Slice(0, slots.Length - filter.Windows.Length));

    /// <summary>What to throw for a sample that is not finite.</summary>
    internal virtual OverflowException Overflow() => PathConditions.Overflow();
}
