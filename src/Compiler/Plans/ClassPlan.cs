using KernelGen.Planning;

namespace KernelGen.Compiler;

/// <summary>What runs the steps of a class or of its ensemble.</summary>
internal enum Engine
{
    /// <summary>A loop of one step at a time, on any host.</summary>
    Scalar,

    /// <summary>A vector loop that is written for this process.</summary>
    Written,

    /// <summary>The runtime's vector loop that reads the process from tables.</summary>
    Runtime,

    /// <summary>The runtime's partitioned FFT.</summary>
    Fourier,

    /// <summary>The runtime's loop for a very smooth process.</summary>
    Sequential,
}

/// <summary>Chooses how a class runs a process on a host.</summary>
/// <param name="process">The process.</param>
/// <param name="hostHasVectors">Whether the host can compile and run vector loops.</param>
/// <param name="optimizes">Whether the user's code is optimised. If not, the runtime's loops are quicker, since they always are.</param>
internal sealed class ClassPlan(ProcessPlan process, bool hostHasVectors, bool optimizes)
{
    public ProcessPlan Process => process;

    public bool HasVectors => hostHasVectors && process.IsLinear;

    /// <summary>Whether the runtime's loops stand in for those that an optimised build would have.</summary>
    public bool UsesStandIns => HasVectors && !optimizes;

    /// <summary>The engine behind <c>Fill</c> and <c>Next</c>.</summary>
    public Engine Path => !HasVectors ? Engine.Scalar : process.Loop.Kind switch
    {
        LoopKind.Unrolled or LoopKind.Blocked when optimizes => Engine.Written,
        LoopKind.Fourier => Engine.Fourier,
        LoopKind.Sequential => Engine.Sequential,
        _ => Engine.Runtime,
    };

    public Engine Ensemble => !HasVectors ? Engine.Scalar : optimizes && EnsembleStep is not null ? Engine.Written : Engine.Runtime;

    public StepPlan StepperStep => StepPlan.ForOnePath(process.Filter);

    /// <summary>The step of paths in lockstep, or null if the runtime's loop is quicker.</summary>
    public StepPlan? EnsembleStep => field ??= StepPlan.ForManyPaths(process.Filter);

    /// <summary>The step of the scalar engine, or null if it has too many terms to write out. A response needs one in any case.</summary>
    public StepPlan? ScalarStep => StepPlan.ForScalarHost(process.Filter) ?? (process.IsLinear ? null : StepPlan.UpTo(1, process.Recurrence));
}
