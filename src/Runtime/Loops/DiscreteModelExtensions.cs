using System.Runtime.CompilerServices;
using KernelGen.Loops;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>Simulates models that are known only at run time.</summary>
public static class DiscreteModelExtensions
{
    // Planning a loop costs far more than starting a path, so it is done once for each model.
    private static readonly ConditionalWeakTable<DiscreteModel, Func<BlockSimulator>> Factories = [];

    /// <summary>
    /// Starts a path of the model. For the same seed and stream it agrees with a generated class to rounding. The first
    /// sample is stationary if the recurrence and the model that it came from both are; otherwise the path starts at rest.
    /// </summary>
    /// <exception cref="ArgumentException">The model grows so fast that it overflows within a few steps.</exception>
    public static IMemoryProcess CreateSimulator(this DiscreteModel model, long seed, long stream = 0)
    {
        ArgumentNullException.ThrowIfNull(model);
        BlockSimulator simulator = Factories.GetValue(
            model, static model => Factory(model, LoopPlanner.Plan(model.Recurrence)))();
        simulator.Reset(seed, stream);
        return simulator;
    }

    internal static Func<BlockSimulator> Factory(DiscreteModel model, LoopPlan plan)
    {
        var process = new CompiledProcess(model, model.Start);
        if (plan.Block is null)
            return () => plan.Kind == LoopKind.Fourier ? new FourierSimulator(process) : new SequentialSimulator(process);
        var tables = new TableSimulator.Tables(plan.Block, plan.Far is not null);
        return () => new TableSimulator(process, tables);
    }
}
