using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;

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
        ArgumentNullException.ThrowIfNull(model);
        IMemoryProcess simulator = Simulators.Of(Compiled(model));
        simulator.Reset(seed, stream);
        return simulator;
    }

    internal static CompiledProcess Compiled(DiscreteModel model) => Processes.GetValue(model, static model => new(model, model.Start));
}
