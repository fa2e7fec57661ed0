using KernelGen.Chains;

namespace KernelGen.Planning;

/// <summary>What one input or one state adds to the samples of a block, and to the states by its end.</summary>
internal sealed record ChainColumn(double[] Samples, double[] Changes);

/// <summary>Sixteen steps of a chain at once, as a sum of columns. A chain is linear, so each is what plain steps make of one unit.</summary>
internal sealed class ChainBlock(Chain chain)
{
    public const int Length = 16;

    public ChainColumn[] OfInputs { get; } = [.. Enumerable.Range(0, Length).Select(n => Run(chain, Vectors.Unit(Length, n), new double[chain.States]))];

    public ChainColumn[] OfStates { get; } = [.. Enumerable.Range(0, chain.States).Select(k => Run(chain, new double[Length], Vectors.Unit(chain.States, k)))];

    // The changes are added up apart from the state, in which those of a slow one would lose their digits.
    private static ChainColumn Run(Chain chain, double[] inputs, double[] start)
    {
        double[] samples = new double[Length], changes = new double[start.Length], state = [.. start];
        for (int n = 0; n < Length; n++)
        {
            chain.AddChange(state, inputs[n], changes);
            for (int k = 0; k < state.Length; k++)
                state[k] = start[k] + changes[k];
            samples[n] = Vectors.Dot(chain.Weights, state);
        }

        return new(samples, changes);
    }
}
