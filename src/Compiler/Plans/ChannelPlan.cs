using KernelGen.Channels;

namespace KernelGen.Compiler;

/// <summary>A valid process of several channels.</summary>
internal abstract record ChannelPlan(MultichannelModel Discrete);

/// <summary>Independent paths of one channel, mixed.</summary>
internal sealed record CopiesPlan(ProcessPlan Source, ChannelCopies Copies) : ChannelPlan(new MultichannelModel(Copies))
{
    /// <summary>The size of a struct, which holds the state of each path.</summary>
    public int ValueBytes => Copies.Factor.Columns() * Source.Value.Bytes;
}

/// <summary>Channels that remember each other.</summary>
internal abstract record NetworkPlan(Network Network) : ChannelPlan(new MultichannelModel(Network))
{
    /// <summary>The step to write out, or null if the runtime's loop is quicker.</summary>
    public StepPlan? Step => StepPlan.ForNetwork(Network);
}

/// <summary>A network that is given by its dampings and kernels.</summary>
internal sealed record EquationPlan(Network Network, NetworkEquation Equation, Scheme Scheme) : NetworkPlan(Network);

/// <summary>A network that is given by its correlations.</summary>
internal sealed record PrescribedNetworkPlan(Network Network, PrescribedOrigin Origin) : NetworkPlan(Network);

/// <summary>A field, whose accuracy holds for its coherences too.</summary>
internal sealed record FieldPlan(CoherentField Field, ApproximatedOrigin Origin) : ChannelPlan(new MultichannelModel(Field));
