using KernelGen.Discrete;
using KernelGen.Filtering;

namespace KernelGen.Chains;

/// <summary>The stationary law of a chain. Its states are independent unit normals, so C_n = weights·Aⁿ·weights.</summary>
internal sealed class ChainLaw(Chain chain) : StationaryLaw
{
    public override double Deviation => chain.Deviation;

    public override int Size => 1 + chain.States;

    public override double[] Correlation(int maxLag, CancellationToken cancellation)
    {
        double[] correlation = new double[maxLag + 1], state = [.. chain.Weights.Select(weight => weight / Deviation)];
        correlation[0] = 1;
        for (int lag = 1; lag <= maxLag; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            correlation[lag] = chain.Advance(state, 0) / Deviation;
            Vectors.DropFaded(state);
        }

        return correlation;
    }

    public override IEnumerable<DoubleDouble> WideCorrelation(int maxLag, CancellationToken cancellation)
    {
        var exact = new ExactChain(chain.Poles);
        DoubleDouble[] state = [.. chain.Weights];
        DoubleDouble variance = ExactChain.Dot(chain.Weights, state);
        for (int lag = 0; lag <= maxLag; lag++, state = exact.Advance(state))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return ExactChain.Dot(chain.Weights, state) / variance;
        }
    }

    public override LongForecast Forecast(CancellationToken cancellation)
    {
        var exact = new ExactChain(chain.Poles);
        var step = new DoubleDouble[Size, Size];
        for (int j = 1; j < Size; j++)
        {
            DoubleDouble[] column = exact.Advance([.. Vectors.Unit(chain.States, j - 1)]);
            for (int i = 0; i < Size; i++)
                step[i, j] = i == 0 ? ExactChain.Dot(chain.Weights, column) : column[i - 1];
        }

        DoubleDouble variance = ExactChain.Dot(chain.Weights, [.. chain.Weights]);
        return new(step, [variance, .. chain.Weights], [variance], cancellation);
    }

    public override StateForm Along(double[] series) => new ChainForm(chain, series);

    public override (double[,] Transition, double[] Gains, double[] Output, double[,] Covariance) StateSpace()
    {
        double[][] columns = [.. Enumerable.Range(0, chain.States).Select(k => Vectors.Unit(chain.States, k))];
        foreach (double[] column in columns)
            chain.Advance(column, 0);
        return (Matrices.Of(chain.States, chain.States, (i, j) => columns[j][i]), chain.Gains, [.. chain.Weights], Matrices.Identity(chain.States));
    }
}
