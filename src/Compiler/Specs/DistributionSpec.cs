namespace KernelGen.Compiler;

/// <summary>The distribution that the samples must have. It needs exactly one source.</summary>
internal sealed record DistributionSpec(Site Site, EquatableArray<CurveSource> Sources, Setting<string>? Column)
{
    public const string Name = "[PrescribedDistribution]";

    public CurveSource Source => Sources[0];
}
