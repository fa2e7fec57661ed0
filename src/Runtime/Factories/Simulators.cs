using System.ComponentModel;
#if NET
using System.Runtime.CompilerServices;
using KernelGen.Chains;
using KernelGen.Ensembles;
using KernelGen.Loops;
using KernelGen.Planning;
#else
using KernelGen.Scalar;
#endif

namespace KernelGen.CompilerServices;

/// <summary>For generated code: the fastest simulator that the host has without a vector loop of the process's own.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Simulators
{
#if NET
    // Planning a loop costs far more than starting a path, so it is done once for each process.
    private static readonly ConditionalWeakTable<CompiledProcess, Func<IMemoryProcess>> Factories = new();

#endif
    /// <summary>Makes room for one path, which <see cref="IMemoryProcess.Reset"/> starts.</summary>
    /// <param name="process">The process.</param>
    /// <param name="loop">Its step, for a host without vectors.</param>
    public static IMemoryProcess Of(CompiledProcess process, ScalarLoop? loop = null) =>
#if NET
        Factories.GetValue(process, static process => Factory(process, LoopPlanner.Plan(process.Filter)))();

    /// <summary>The same, as the class whose members a caller can inline.</summary>
    public static BlockSimulator ForOnePath(CompiledProcess process) => (BlockSimulator)Of(process);

    /// <summary>Starts paths in lockstep.</summary>
    public static EnsembleSimulator ForManyPaths(CompiledProcess process, int paths, long seed, long firstPath) => new TableEnsemble(process, paths, seed, firstPath);

    internal static Func<BlockSimulator> Factory(CompiledProcess process, LoopPlan plan)
    {
        if (process.Filter is Chain chain)
        {
            var columns = new ChainTables(chain);
            return () => new ChainSimulator(process, columns);
        }

        if (plan.Block is null)
            return () => plan.Kind == LoopKind.Fourier ? new FourierSimulator(process) : new SequentialSimulator(process);
        if (plan.Kind == LoopKind.Bank)
        {
            var bank = new BankTables(process.Recurrence, plan);
            return () => new BankSimulator(process, bank);
        }

        var tables = new TableSimulator.Tables(plan.Block, plan.Far is not null);
        return () => new TableSimulator(process, tables);
    }
#else
        new ScalarSimulator(process, loop ?? ScalarLoop.Of(process));
#endif
}
