using System.ComponentModel;
using KernelGen.Scalar;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: a recurrence that takes one step at a time, on any host. All paths share one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ScalarLoop
{
    /// <summary>The loop that reads the terms of a process from tables.</summary>
    public static ScalarLoop Of(CompiledProcess process) => new TableLoop(process.Recurrence);

    /// <summary>Runs the recurrence.</summary>
    /// <param name="v">The past values, and then the input of each step, which its sample replaces.</param>
    /// <param name="first">Where the first input lies.</param>
    /// <param name="count">How many steps to take.</param>
    /// <param name="state">The newest value, the states of the tails and the running sums; to be brought up to date.</param>
    public abstract void Advance(double[] v, int first, int count, double[] state);
}
