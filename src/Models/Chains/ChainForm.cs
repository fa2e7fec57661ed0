using KernelGen.Filtering;

namespace KernelGen.Chains;

/// <summary>A chain for Kalman's filter. It starts from its stationary law, in which its states are independent, or at rest.</summary>
internal sealed class ChainForm(Chain chain, double[] series, bool atRest = false) : StateForm(series)
{
    public override int Capacity => chain.States;

    public override int Size => chain.States;

    public override double[] Gains => chain.Gains;

    public override IEnumerable<double[]> Spread => Enumerable.Range(0, atRest ? 0 : chain.States).Select(k => Vectors.Unit(chain.States, k));

    public override double Advance(double[] state, bool isMean) => chain.Advance(state, 0);

    public override double[] Past(double[] state, bool isMean) => Vectors.Dot(chain.Weights, state) is var newest ? [newest, newest, .. state] : [];
}
