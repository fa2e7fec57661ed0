using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;

namespace KernelGen;

/// <summary>Simulates models of several channels that are known only at run time.</summary>
public static class MultichannelModelExtensions
{
    private static readonly ConditionalWeakTable<MultichannelModel, CompiledChannels> Processes = new();

    /// <summary>
    /// Starts a path of the model. For the same seed and stream it agrees with a generated class to rounding. The first frame is
    /// stationary if the model is; otherwise the path starts at rest.
    /// </summary>
    public static IMultichannelProcess CreateSimulator(this MultichannelModel model, long seed, long stream = 0)
    {
        Require.NotNull(model);
        IMultichannelProcess simulator = Processes.GetValue(model, static model => new(model)).NewSimulator();
        simulator.Reset(seed, stream);
        return simulator;
    }
}
