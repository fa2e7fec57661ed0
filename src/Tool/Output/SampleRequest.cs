namespace KernelGen.Tool.Output;

/// <summary>What to simulate.</summary>
/// <param name="Model">The recurrence.</param>
/// <param name="Samples">How many samples of each path are written.</param>
/// <param name="Paths">The number of paths, or null for one without an axis of its own. Path i is stream i.</param>
/// <param name="Seed">The seed of all paths.</param>
/// <param name="Every">Steps between two samples that are written.</param>
internal sealed record SampleRequest(DiscreteModel Model, long Samples, int? Paths, long Seed, long Every)
{
    public int PathCount => Paths ?? 1;
}
