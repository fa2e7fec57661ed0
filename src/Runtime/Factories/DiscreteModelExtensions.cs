using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Noise;

namespace KernelGen;

/// <summary>Simulates models that are known only at run time.</summary>
public static class DiscreteModelExtensions
{
    private static readonly ConditionalWeakTable<DiscreteModel, CompiledProcess> Processes = new();

    /// <summary>
    /// Starts a path of the model. For the same seed and stream it agrees with a generated class to rounding. The first
    /// sample is stationary if the recurrence and the model that it came from both are; otherwise the path starts at rest.
    /// </summary>
    /// <exception cref="ArgumentException">The model grows so fast that it overflows within a few steps.</exception>
    public static IMemoryProcess CreateSimulator(this DiscreteModel model, long seed, long stream = 0)
    {
        IMemoryProcess simulator = Simulators.Of(Compiled(model));
        simulator.Reset(seed, stream);
        return simulator;
    }

    /// <summary>Starts a path at rest, for which the caller brings the noise and a force.</summary>
    public static ProcessStepper CreateStepper(this DiscreteModel model) => new(Compiled(model));

    /// <summary>Starts many paths in lockstep. Each depends only on the seed and its own number, counted from firstPath.</summary>
    /// <exception cref="ArgumentException">The number of paths or the first one is out of range.</exception>
    public static ProcessEnsemble CreateEnsemble(this DiscreteModel model, int paths, long seed, long firstPath = 0) => new(Compiled(model), paths, seed, firstPath);

    /// <summary>Replaces each NaN of a series by a draw from the exact stationary law, given all the other values.</summary>
    /// <param name="model">The process, whose mean is zero.</param>
    /// <param name="series">Values one time step apart, less their mean. The known ones are not changed.</param>
    /// <param name="seed">The seed of the draw.</param>
    /// <param name="stream">Its stream.</param>
    /// <exception cref="ArgumentException">A value is infinite or too large. The series is then unchanged.</exception>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary.</exception>
    public static void FillGaps(this DiscreteModel model, Span<double> series, long seed, long stream = 0)
    {
        Require.NotNull(model);
        var noise = new NormalGenerator(seed, stream, Purpose.Gaps, 0);
        model.DrawGaps(series, () => noise.Next());
    }

    internal static CompiledProcess Compiled(DiscreteModel model)
    {
        Require.NotNull(model);
        return Processes.GetValue(model, static model => new(model, model.Start));
    }
}
