using KernelGen.Fourier;
using KernelGen.Loops;
using KernelGen.Planning;

namespace KernelGen;

// The tables of the vector back end. Each is made when a path first needs it, and all paths then share it.
public sealed partial class CompiledProcess
{
    static CompiledProcess() => Loops.NoiseWarmUp.Begin();

    /// <summary>The taps beyond one block of eight steps that are not yet far.</summary>
    internal TapList Middle => field ??= new(
        [.. Enumerable.Range(1, Math.Min(Recurrence.Order, FarPlan.FirstLag - 1)).Skip(BlockForm.Length).Where(lag => Recurrence.Taps[lag - 1] != 0)],
        Recurrence.Taps);

    internal FarTaps Far => field ??= new(LoopPlanner.Far(Recurrence.Taps), Recurrence.Taps);

    internal FourierTables Fourier => field ??= new(
        new(LoopPlanner.ByFourier(Recurrence).Far!, Recurrence.Finite),
        PartitionedFilter.Within(LoopPlanner.ImpulseResponse(Recurrence.Finite)));

    internal sealed record FourierTables(FarTaps Past, PartitionedFilter Response);
}
