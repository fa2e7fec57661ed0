namespace KernelGen.Tool.Output;

/// <summary>What to simulate.</summary>
/// <param name="Model">The recurrence of one channel.</param>
/// <param name="Samples">How many frames of each path are written.</param>
/// <param name="Paths">The number of paths, or null for one without an axis of its own. Path i is stream i.</param>
/// <param name="Seed">The seed of all paths.</param>
/// <param name="Every">Steps between two frames that are written.</param>
internal sealed record SampleRequest(DiscreteModel Model, long Samples, int? Paths, long Seed, long Every)
{
    /// <summary>The number of samples in a frame, or null for one without an axis of its own.</summary>
    public int? Channels { get; init; }

    /// <summary>The model of all channels together, if there are several.</summary>
    public MultichannelModel? Copies { get; init; }

    public int PathCount => Paths ?? 1;

    public int ChannelCount => Channels ?? 1;

    /// <summary>The number of samples at one time, in all paths.</summary>
    public long Width => (long)PathCount * ChannelCount;

    public IMultichannelProcess Start(int path) => Copies?.CreateSimulator(Seed, path) ?? new OneChannel(Model.CreateSimulator(Seed, path));
}
