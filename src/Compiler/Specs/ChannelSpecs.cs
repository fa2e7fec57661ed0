namespace KernelGen.Compiler;

/// <summary>The settings that one channel has for itself.</summary>
internal sealed record ChannelSpec(Site Site, Setting<int> Index, Setting<double>? Damping, Setting<double>? Sigma)
{
    public const string Name = "[Channel]";
}

/// <summary>The correlation of the channels' noises. It needs either one number for all pairs, or exactly one source.</summary>
internal sealed record ChannelCorrelationSpec(Site Site, Setting<double>? Uniform, EquatableArray<CurveSource> Sources = default)
{
    public const string Name = "[ChannelCorrelation]";
}

/// <summary>The coherence of the channels, as a function of ω and two channels.</summary>
internal sealed record CoherenceSpec(Site Site, FunctionSource? Function, Setting<double>? Tolerance)
{
    public const string Name = "[Coherence]";
}
