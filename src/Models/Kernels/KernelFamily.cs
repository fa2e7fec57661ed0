namespace KernelGen.Kernels;

/// <summary>
/// A kind of kernel that a few numbers describe. The generator finds its attribute, and the command makes its option,
/// from this description alone.
/// </summary>
/// <param name="Name">As in <c>MemoryKernel.Delta</c>, <c>[DeltaKernel]</c> and <c>--delta</c>.</param>
/// <param name="Definition">μ(t) in terms of the parameters.</param>
/// <param name="Parameters">The kernel is proportional to the first.</param>
/// <param name="Create">Makes a kernel from one argument for each parameter.</param>
internal sealed record KernelFamily(
    string Name, string Definition, KernelParameter[] Parameters, Func<double[], FormulaKernel> Create)
{
    public static KernelFamily[] All => [DeltaMemory.Kind, StepMemory.Kind, ExponentialMemory.Kind];
}

/// <summary>One number of a <see cref="KernelFamily"/>.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Check">Refuses a value that is out of range, under the given name.</param>
/// <param name="IsDepth">Whether it is a length of history, which the limit on memory applies to.</param>
/// <param name="IsOptional">Whether it may be left out, and is then 0.</param>
internal sealed record KernelParameter(
    string Name, Func<double, string, double> Check, bool IsDepth = false, bool IsOptional = false);
