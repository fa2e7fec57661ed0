using System.ComponentModel;
using KernelGen.Discrete;
using KernelGen.Loops;
using KernelGen.Scalar;

namespace KernelGen.CompilerServices;

/// <summary>
/// For generated code: the loop of a process with a response G. The past values and slots hold G(V), and one more number
/// at the end of the state holds V itself.
/// </summary>
/// <param name="memory">The terms of a step that are linear in G(V), with its noise and force.</param>
/// <param name="decay">What the damping leaves of a value after one step.</param>
/// <param name="implicitWeight">The weight of G(V) beside V on the left of the step.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ResponseLoop(CompiledProcess memory, double decay, double implicitWeight) : ScalarLoop
{
    private readonly double[] _olderTaps = [.. memory.Recurrence.Taps.Skip(1).Reverse()];

    internal override int ExtraSlots => 1;

    internal override Traits Traits => Traits.OfResponse(decay, implicitWeight);

    /// <summary>Makes room for one path, which <see cref="IMemoryProcess.Reset"/> starts.</summary>
    public IMemoryProcess NewSimulator() => new ScalarSimulator(memory, this);

    internal override void Start(LinearFilter filter, ReadOnlySpan<double> history, Span<double> past, Span<double> slots)
    {
        Require.AllFinite(history);
        var recurrence = (Recurrence)filter;
        Span<double> core = slots.Slice(0, memory.CoreSize);

        // A response such as the logarithm has no value at zero. The first value of the history has then always held.
        double rest = Response(0);
        rest = Require.IsFinite(rest) || history.IsEmpty ? rest : Response(history[0]);
        past.Fill(rest);
        recurrence.Settle(core, rest);
        for (int age = core.Length > 1 ? history.Length : Math.Min(history.Length, past.Length); age > 0; age--)
        {
            double response = Response(history[history.Length - age]);
            recurrence.Step.Advance(core, response);
            if (age <= past.Length)
                past[past.Length - age] = response;
        }

        slots[slots.Length - 1] = history.IsEmpty ? 0 : history[history.Length - 1];
    }

    internal override OverflowException Overflow() =>
        new("The process is no longer finite: it has grown past the largest double, or its Response gave NaN or infinity.");

    /// <summary>G.</summary>
    protected abstract double Response(double value);

    /// <summary>What the taps beyond lag 1 add to the value at a place.</summary>
    protected double OlderTaps(double[] v, int n) => Vectors.Dot(_olderTaps, v.AsSpan(n - 1 - _olderTaps.Length));
}
