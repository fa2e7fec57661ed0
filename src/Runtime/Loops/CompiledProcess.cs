using System.ComponentModel;
using System.Numerics;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Start;

namespace KernelGen;

/// <summary>For generated code: the constants of one process, and the tables that its paths share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CompiledProcess
{
    // It may take a tenth of a second, so threads that start together wait for one of them to make it.
    private readonly Lazy<IStartLaw?> _startLaw;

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
            new Recurrence(
                timeStep,
                taps,
                Array.ConvertAll(windows, window => new Window(window.Length, window.Weight)),
                Array.ConvertAll(tails, tail => new Tail(tail.Weight, tail.Ratio)),
                innovation,
                forceGain),
            start?.Lattice)
    {
    }

    internal CompiledProcess(DiscreteModel discrete, StationaryLaw? start)
    {
        (Discrete, Start, CoreSize) = (discrete, start, 1 + discrete.Filter.States);
        _startLaw = new(() => start is null ? null
            : Filter is Chain chain ? new ChainStart(chain) : new StartLaw(Recurrence, ((RecurrenceLaw)start).Lattice, CreateLineSum));
    }

    private CompiledProcess(Recurrence recurrence, Lattice? start)
        : this(new DiscreteModel(recurrence) { SourceIsStationary = () => start is not null }, start is null ? null : new RecurrenceLaw(recurrence, start))
    {
    }

    /// <summary>The recurrence.</summary>
    public DiscreteModel Discrete { get; }

    internal LinearFilter Filter => Discrete.Filter;

    /// <inheritdoc cref="DiscreteModel.Recurrence"/>
    internal Recurrence Recurrence => Discrete.Recurrence;

    /// <summary>The law that a path starts from, or null if it starts at rest.</summary>
    internal StationaryLaw? Start { get; }

    /// <summary>How a path draws that start.</summary>
    internal IStartLaw? StartLaw => _startLaw.Value;

    /// <summary>The state of a path is its newest value and the states of the filter, which are these, then the running sums.</summary>
    internal int CoreSize { get; }

    /// <summary>Whether the code of its paths has run, so that no call waits for the JIT.</summary>
    internal bool IsWarm { get; set; }

    /// <summary>The same for its steppers.</summary>
    internal bool IsStepperWarm { get; set; }

    internal int StateSize => CoreSize + Filter.Windows.Length;

    /// <summary>Describes a chain of lattice stages. docs/long-memory.md defines it.</summary>
    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="innovation">The standard deviation of one step's noise.</param>
    /// <param name="corners">tan(ωΔt/2) at the natural frequency of each stage.</param>
    /// <param name="dampings">The damping ratio of each stage, or 0 if it has only one state.</param>
    /// <param name="weights">What each state adds to the sample.</param>
    public static CompiledProcess OfChain(double timeStep, double innovation, double[] corners, double[] dampings, double[] weights)
    {
        var chain = new Chain(timeStep, innovation, [.. corners.Select((corner, i) => Section.Pole(corner, dampings[i]))], weights);
        return new(new DiscreteModel(chain), new ChainLaw(chain));
    }

    /// <summary>The table of taps that is zero but for these.</summary>
    public static double[] Sparse(params ReadOnlySpan<(int Lag, double Weight)> taps)
    {
        double[] table = new double[taps.IsEmpty ? 1 : taps[taps.Length - 1].Lag];
        foreach ((int lag, double weight) in taps)
            table[lag - 1] = weight;
        return table;
    }

    /// <summary>The same process as an approximation, which converts the saved states of other approximations of its spectrum.</summary>
    /// <param name="tolerance">The relative error that its spectrum may have.</param>
    /// <param name="lowest">The angle ωΔt from which that holds.</param>
    /// <param name="floor">The spectrum below which it does not hold, as a share of the variance.</param>
    /// <param name="isRescaled">Whether the variance was set afterwards.</param>
    public CompiledProcess Within(double tolerance, double lowest, double floor, bool isRescaled) =>
        new(Discrete.WithLeeway(new(tolerance, lowest, floor, isRescaled)), Start);

#if NET
    internal static KernelGen.Fourier.VectorLineSum CreateLineSum(Line[] lines, FrequencyGrid grid, int length) => new(lines, grid, length);
#else
    internal static PlainLineSum CreateLineSum(Line[] lines, FrequencyGrid grid, int length) => new(lines, grid, length);
#endif
}
