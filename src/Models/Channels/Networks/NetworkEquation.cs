using KernelGen.Discrete;

namespace KernelGen.Channels;

/// <summary>A term of μ_(To, From): how the past of one channel pulls another back.</summary>
internal sealed record ChannelKernel(MemoryKernel Kernel, int From, int To)
{
    /// <summary>How fast it can move a channel: its value at lag 0 bounds one rate, and its whole weight another.</summary>
    public double Rate => (Whole: Kernel.Transform(0).Modulus, AtOnce: Math.Sqrt(Math.Abs(Kernel.Value(0)))) is var rates && rates.AtOnce > 0
        ? Math.Min(rates.Whole, rates.AtOnce)
        : rates.Whole;
}

/// <summary>dV_i = −ν_i V_i dt − Σ_j [∫μ_ij(s) V_j(t−s) ds] dt + σ_i dW_i, where the noises dW have a correlation.</summary>
internal sealed record NetworkEquation(double[] Dampings, double[] Sigmas, double[,] Correlation, ChannelKernel[] Kernels)
{
    /// <summary>A factor on all kernels.</summary>
    public double Strength { get; init; } = 1;

    public int Channels => Dampings.Length;

    /// <summary>The greatest rate of all kernels that act on one channel together, or 0 without kernels.</summary>
    public double FeedbackRate => Math.Abs(Strength) * Kernels.GroupBy(term => term.To).Select(terms => terms.Sum(term => term.Rate)).Append(0).Max();

    /// <summary>The recurrence. Each channel takes the step that one channel would, with the memory of all that reach it.</summary>
    /// <exception cref="ArgumentException">The time step is too long, or the memory is.</exception>
    public Network Discretize(double timeStep, Scheme scheme, CancellationToken cancellation)
    {
        ILookup<(int To, int From), MemoryKernel> kernels = Kernels.ToLookup(term => (term.To, term.From), term => term.Kernel);
        double[,] present = Matrices.Identity(Channels);
        double[] deviations = new double[Channels];
        List<Coupling> couplings = [];
        for (int to = 0; to < Channels; to++)
        {
            MemoryWeights Weights(int from) => MemoryKernel.Weights(kernels[(to, from)], timeStep, scheme, cancellation);

            StepRule plain = Rule(Dampings[to]), own = plain with { Early = Strength * plain.Early, Late = Strength * plain.Late };
            double divisor = Discretizer.Divisor(own, Weights(to));
            deviations[to] = Sigmas[to] * own.Noise / divisor;
            foreach (int from in Enumerable.Range(0, Channels).Where(from => from == to || kernels.Contains((to, from))))
            {
                MemoryWeights weights = Weights(from);
                Recurrence terms = Discretizer.Build(from == to ? own : own with { Decay = 0 }, weights, Sigmas[to], divisor);
                couplings.Add(new(terms.Taps, terms.Windows, terms.Tails, from, to));
                present[to, from] = from == to ? 1 : own.Late * weights.Present / divisor;
            }
        }

        // Within a step each noise fades at its own channel's damping, and the product of two at the sum of theirs.
        double[,] noise = Network.NoiseFactor(deviations, (i, j) => Correlation[i, j] == 0 ? 0
            : Correlation[i, j] * Portable.Pow(Rule((Dampings[i] + Dampings[j]) / 2).Noise, 2) / (Rule(Dampings[i]).Noise * Rule(Dampings[j]).Noise));
        return new(timeStep, [.. couplings], present, noise, cancellation: cancellation);

        StepRule Rule(double damping) => StepRule.Of(damping, timeStep, scheme);
    }
}
