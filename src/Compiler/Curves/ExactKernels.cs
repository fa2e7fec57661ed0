using KernelGen.Kernels;

namespace KernelGen.Compiler;

/// <summary>Makes the kernels that run as they were given.</summary>
internal sealed class ExactKernels(CompileContext context)
{
    /// <summary>Kernels are sorted, so that the samples do not depend on the order in which they were written.</summary>
    public static readonly Comparer<MemoryKernel> Order = Comparer<MemoryKernel>.Create(
        (x, y) => x.SortKey.Zip(y.SortKey, (a, b) => a.CompareTo(b)).FirstOrDefault(order => order != 0));

    public MemoryKernel Create(FormulaSpec kernel)
    {
        foreach (Setting<double>? depth in kernel.Arguments.Where((_, i) => kernel.Family.Parameters[i].IsDepth))
            CheckDepth(depth!);
        return RefusalException.Guard<MemoryKernel>(
            Rule.Overflow, kernel.Arguments[0]!.Site, () => kernel.Family.Create([.. kernel.Arguments.Select(x => x?.Value ?? 0)]));
    }

    public TabulatedMemory Tabulate(CurvePoints points)
    {
        Curve curve = points.OverTime();
        Setting<double> depth = points.Depth(curve);
        CheckDepth(depth);
        curve = curve.Until(depth.Value);
        return RefusalException.Guard(Rule.IncompleteCurve, points.Spec.Source.Site, () => curve.Spacing is double spacing
            ? TabulatedMemory.Even(curve.Values, spacing)
            : TabulatedMemory.Uneven(curve.Abscissas, curve.Values));
    }

    // A time step that the compiler chooses keeps within the limit by itself.
    private void CheckDepth(Setting<double> depth)
    {
        if (context.Spec.TimeStep is { } timeStep)
            CurvePoints.Steps(depth, timeStep.Value);
    }
}
