using System.ComponentModel;
using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Start;

namespace KernelGen;

/// <summary>For generated code: the constants of one process, and the tables that its paths share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CompiledProcess
{
    // It may take a tenth of a second, so threads that start together wait for one of them to make it.
    private readonly Lazy<StartLaw?> _startLaw;

    /// <summary>Describes V_n = Σ f_r V_{n−r} + forceGain·force + innovation·noise.</summary>
    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="innovation">The standard deviation of one step's noise.</param>
    /// <param name="forceGain">What a unit force adds in one step.</param>
    /// <param name="taps">The part of f₁, f₂, … that has no structure.</param>
    /// <param name="windows">Each adds its weight to f₁ … f_Length.</param>
    /// <param name="tails">Each adds Re(Weight·Ratio^(r−2)) to every f_r with r ≥ 2.</param>
    /// <param name="start">The stationary law, or null to start at rest.</param>
    public CompiledProcess(
        double timeStep,
        double innovation,
        double forceGain,
        double[] taps,
        (int Length, double Weight)[] windows,
        (Complex Weight, Complex Ratio)[] tails,
        StationaryStart? start)
        : this(
            new DiscreteModel(new Recurrence(
                timeStep,
                taps,
                Array.ConvertAll(windows, window => new Window(window.Length, window.Weight)),
                Array.ConvertAll(tails, tail => new Tail(tail.Weight, tail.Ratio)),
                innovation,
                forceGain))
            { SourceIsStationary = () => start is not null },
            start?.Lattice)
    {
    }

    internal CompiledProcess(DiscreteModel discrete, Lattice? start)
    {
        Discrete = discrete;
        Start = start;
        _startLaw = new(() => start is null ? null : new(Recurrence, start, CreateLineSum));
        CoreSize = 1 + Recurrence.TailStates;
    }

    /// <summary>The recurrence.</summary>
    public DiscreteModel Discrete { get; }

    internal Recurrence Recurrence => Discrete.Recurrence;

    internal Lattice? Start { get; }

    /// <summary>How a path draws its start, or null if it starts at rest.</summary>
    internal StartLaw? StartLaw => _startLaw.Value;

    /// <summary>
    /// The state of a path is its newest value and the states of the tails, which are these, then the running sums.
    /// </summary>
    internal int CoreSize { get; }

    internal int StateSize => CoreSize + Recurrence.Windows.Length;

    /// <summary>The table of taps that is zero but for these.</summary>
    public static double[] Sparse(params ReadOnlySpan<(int Lag, double Weight)> taps)
    {
        double[] table = new double[taps.IsEmpty ? 1 : taps[taps.Length - 1].Lag];
        foreach ((int lag, double weight) in taps)
            table[lag - 1] = weight;
        return table;
    }

#if NET
    private static KernelGen.Fourier.VectorLineSum CreateLineSum(Line[] lines, FrequencyGrid grid, int length) => new(lines, grid, length);
#else
    private static PlainLineSum CreateLineSum(Line[] lines, FrequencyGrid grid, int length) => new(lines, grid, length);
#endif
}
