using KernelGen.Chains;
using KernelGen.CompilerServices;

namespace KernelGen.Scalar;

/// <summary>The scalar loop of a chain that is known only at run time.</summary>
internal sealed class ChainLoop(Chain chain) : ScalarLoop
{
    public override void Advance(double[] v, int first, int count, double[] state)
    {
        for (int n = first; n < first + count; n++)
            state[0] = v[n] = chain.Advance(state.AsSpan(1), v[n]);
    }
}
