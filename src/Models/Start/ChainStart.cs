using KernelGen.Chains;

namespace KernelGen.Start;

/// <summary>The stationary start of a chain, whose states are independent normal numbers.</summary>
internal sealed class ChainStart(Chain chain) : IStartLaw
{
    public int NormalCount => chain.States;

    public int WorkLength => 0;

    public void Draw(Span<double> normals, Span<double> history, Span<double> core, Span<double> work)
    {
        for (int k = 0; k < chain.States; k++)
            core[1 + k] = chain.Innovation * normals[k];
        history[0] = core[0] = Vectors.Dot(chain.Weights, core.Slice(1));
    }
}
