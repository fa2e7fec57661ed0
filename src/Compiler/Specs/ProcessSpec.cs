namespace KernelGen.Compiler;

/// <summary>
/// All that the user said about one process, unchecked. What was left out is null. It compares by value, so that the
/// generator compiles it only when it has changed.
/// </summary>
internal sealed record ProcessSpec(Site Site)
{
    /// <summary>Without one, the compiler chooses it.</summary>
    public Setting<double>? TimeStep { get; init; }

    public Setting<double>? Damping { get; init; }

    public Setting<double>? Sigma { get; init; }

    public Setting<double>? Variance { get; init; }

    public Setting<Scheme>? Scheme { get; init; }

    public NonStationary NonStationary { get; init; }

    public EquatableArray<PartSpec> Parts { get; init; }

    public DistributionSpec? Distribution { get; init; }

    /// <summary>The name of the function that the memory responds with.</summary>
    public Setting<string>? Response { get; init; }

    public Setting<int>? Channels { get; init; }

    public EquatableArray<ChannelSpec> OwnSettings { get; init; }

    public ChannelCorrelationSpec? ChannelCorrelation { get; init; }

    public CoherenceSpec? Coherence { get; init; }

    /// <summary>Whether its equation tells the channels apart, so that they are not copies of one process.</summary>
    public bool IsCoupled => OwnSettings.Count > 0 || Parts.Any(part => part.From is not null);

    /// <summary>Where the time step was given, or else the whole.</summary>
    public Site TimeStepSite => TimeStep?.Site ?? Site;
}

/// <summary>A value, and where it was written.</summary>
internal sealed record Setting<T>(T Value, Site Site);

/// <summary>What to do about a process that is not stationary.</summary>
internal enum NonStationary
{
    Refuse,

    /// <summary>Warn if the model is the cause, and refuse if the time step is.</summary>
    Warn,
    Allow,
}
