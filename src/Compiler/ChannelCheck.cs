using KernelGen.Approximation;
using KernelGen.Channels;
using static KernelGen.Compiler.RefusalException;

namespace KernelGen.Compiler;

/// <summary>What <see cref="SpecCheck"/> is for the settings of several channels.</summary>
internal sealed class ChannelCheck(CompileContext context)
{
    private readonly ProcessSpec _spec = context.Spec;

    /// <exception cref="RefusalException">At the first fault.</exception>
    public void Run()
    {
        if (_spec.Channels is { } channels)
            Guard(Rule.BadNumber, channels.Site, () => Require.Between(channels.Value, 1, ChannelSystem.MostChannels, context.Name("Channels")));
        if (context.Channels == 1)
        {
            context.ForbidAny(
                [.. Couplings, (ChannelCorrelationSpec.Name, _spec.ChannelCorrelation?.Site), (CoherenceSpec.Name, _spec.Coherence?.Site)],
                name => $"{name} needs several channels. Set {context.Name("Channels")} to 2 or more, or remove {name}.");
            return;
        }

        context.ForbidAny(
            [("Response", _spec.Response?.Site), (DistributionSpec.Name, _spec.Distribution?.Site)],
            name => $"{name} works only with one channel. Remove {name}, or remove Channels and give each channel an instance with a stream of its own.");
        foreach (PartSpec kernel in _spec.Parts)
            CheckEnds(kernel);
        CheckOwnSettings();
        if (_spec.IsCoupled)
            CheckCoupled();
        if (_spec.ChannelCorrelation is { } correlation)
            CheckCorrelation(correlation);
        if (_spec.Coherence is { } coherence)
            CheckCoherence(coherence);
    }

    private IEnumerable<(string Name, Site? Site)> Couplings =>
    [
        .. _spec.Parts.Select(part => ("From", part.From?.Site)),
        .. _spec.Parts.Select(part => ("To", part.To?.Site)),
        .. _spec.OwnSettings.Select(own => (ChannelSpec.Name, (Site?)own.Site)),
    ];

    private void CheckChannel(Setting<int>? channel, string name)
    {
        if (channel is not null && (uint)channel.Value >= context.Channels)
            Refuse(Rule.BadNumber, channel.Site, $"{name} must be a channel from 0 to {context.Channels - 1}, but is {channel.Value}. Channels count from 0.");
    }

    private void CheckEnds(PartSpec kernel)
    {
        CheckChannel(kernel.From, "From");
        CheckChannel(kernel.To, "To");
        if (kernel.From is null != kernel.To is null)
        {
            Refuse(
                Rule.Contradiction,
                (kernel.From ?? kernel.To)!.Site,
                $"A kernel between channels needs both From and To. Add {(kernel.From is null ? "From" : "To")}, or leave out both to let each channel remember its own past.");
        }
    }

    private void CheckOwnSettings()
    {
        HashSet<int> seen = [];
        foreach (ChannelSpec own in _spec.OwnSettings)
        {
            CheckChannel(own.Index, "index");
            context.CheckRange(own.Damping, Require.Finite, "Damping");
            context.CheckRange(own.Sigma, Require.NotNegative, "Sigma");
            if (!seen.Add(own.Index.Value))
                Refuse(Rule.Contradiction, own.Site, $"Channel {own.Index.Value} has two {ChannelSpec.Name} attributes. Put its settings into one.");
        }
    }

    private void CheckCoupled()
    {
        if (_spec.Parts.FirstOrDefault(part => part.Prescribes) is { } prescription)
        {
            context.ForbidAny(
                Couplings,
                name => $"{prescription.Name} fixes the damping, the memory and the noise, so {name} cannot stand beside it. Remove {name}. For channels that differ, give [PrescribedSpectrum] a Function of ω and the channel.");
        }

        const string Cause = "With From, To or [Channel], the channels are different processes";
        Forbid(_spec.Variance?.Site, $"{Cause}, and one Variance cannot hold for all. Set Sigma instead of Variance.");
        if (_spec.Scheme is { Value: Scheme.Exact } scheme)
            Refuse(Rule.Contradiction, scheme.Site, $"{Cause}, and Scheme.Exact is only for one process and its copies. Remove Scheme.");
    }

    private void CheckCorrelation(ChannelCorrelationSpec correlation)
    {
        context.CheckRange(correlation.Uniform, Require.Finite, "correlation");
        if (correlation is { Uniform: null, Sources.Count: 0 })
            Refuse(Rule.IncompleteCurve, correlation.Site, $"{ChannelCorrelationSpec.Name} needs one number for all pairs, or one of Values, File and Function.");
        if (correlation is { Uniform: not null, Sources: [var source, ..] })
            Refuse(Rule.Contradiction, source.Site, $"The number and {source.Setting} both give the correlation. Keep one of them.");
        if (correlation.Uniform is null)
            SpecCheck.CheckSource(ChannelCorrelationSpec.Name, correlation.Site, "correlation", correlation.Sources, column: null);
    }

    private void CheckCoherence(CoherenceSpec coherence)
    {
        context.CheckRange(coherence.Tolerance, Approximator.CheckTolerance, "Tolerance");
        if (coherence.Function is null)
            Refuse(Rule.IncompleteCurve, coherence.Site, $"{CoherenceSpec.Name} needs Function: the name of a 'static double F(double omega, int i, int j)'.");
        if (!_spec.Parts.Any(part => part.Prescribes))
        {
            Refuse(
                Rule.Contradiction,
                coherence.Site,
                $"{CoherenceSpec.Name} needs a prescribed spectrum or noise beside it, and no damping or kernel. For a damping ν, prescribe the spectrum σ²/(ν² + ω²).");
        }

        Forbid(_spec.ChannelCorrelation?.Site, $"{CoherenceSpec.Name} already says how the channels are correlated, at every frequency. Remove {ChannelCorrelationSpec.Name}.");
    }
}
