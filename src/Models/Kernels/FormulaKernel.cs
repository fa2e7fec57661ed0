using KernelGen.Messages;

namespace KernelGen.Kernels;

/// <summary>A kernel of a <see cref="KernelFamily"/>.</summary>
internal abstract class FormulaKernel(KernelFamily family, params double[] arguments) : MemoryKernel
{
    public KernelFamily Family { get; } = family;

    public double[] Arguments { get; } =
        [.. family.Parameters.Select((parameter, i) => parameter.Check(arguments[i], parameter.Name))];

    /// <summary>The transform as a factor times an expression in <c>rate</c>, for generated code.</summary>
    public abstract (double Factor, string Code) TransformCode { get; }

    internal override string Label => $"{Family.Name.ToLowerInvariant()}({string.Join(", ", Given.Select(x => Text.Round(x)))})";

    internal override double[] SortKey => [Array.IndexOf(KernelFamily.All, Family), .. Arguments.Skip(1), Arguments[0]];

    private IEnumerable<double> Given => Arguments.Where((value, i) => value != 0 || !Family.Parameters[i].IsOptional);
}
