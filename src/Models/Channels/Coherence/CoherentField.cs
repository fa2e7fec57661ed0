using KernelGen.Chains;

namespace KernelGen.Channels;

/// <summary>
/// Channels that are mixed from filtered white noises. There is one source of noise for each channel. Every source drives a
/// chain with the same poles, and a few filters are read from its states: V_i = Σ_s Σ_m Mixing[i, s·Filters + m]·(filter m of source s).
/// </summary>
/// <remarks>As in any chain, the states are independent unit normals in the stationary law, and nothing can be unstable.</remarks>
/// <param name="timeStep">The time between two frames.</param>
/// <param name="poles">The stages of the chain.</param>
/// <param name="weights">For each filter, the weight of each state.</param>
/// <param name="mixing">It has a row for each channel.</param>
internal sealed class CoherentField(double timeStep, Section[] poles, double[][] weights, double[,] mixing) : ChannelSystem(mixing.Rows(), timeStep)
{
    public Section[] Poles => poles;

    public double[][] Weights => weights;

    public double[,] Mixing => mixing;

    public int Filters => weights.Length;

    /// <summary>The chain of one source, with the first filter as its sample.</summary>
    public Chain Chain { get; } = new(timeStep, 1, poles, weights[0]);

    /// <summary>That of each channel.</summary>
    public double[] Variances
    {
        get
        {
            double[,] weighted = MixEach(Matrices.Of(Filters, Filters, (m, n) => Vectors.Dot(weights[m], weights[n])));
            return [.. Enumerable.Range(0, Channels).Select(i => Enumerable.Range(0, mixing.Columns()).Sum(j => weighted[i, j] * mixing[i, j]))];
        }
    }

    /// <summary>The same field with each channel scaled to this variance.</summary>
    public CoherentField WithVariance(double variance)
    {
        double[] scales = Array.ConvertAll(Variances, own => Math.Sqrt(variance / own));
        return new(TimeStep, poles, weights, Matrices.Of(Channels, mixing.Columns(), (i, j) => scales[i] * mixing[i, j]));
    }

    /// <summary>The filters, given the <see cref="Chain.Responses"/> of the states.</summary>
    public Complex[] Gains(Complex[] states) => Array.ConvertAll(weights, filter => Chain.Combine(filter, states));

    public override double[][,] Covariances(int firstLag, int lastLag)
    {
        double[][] states = [.. weights.Select(filter => filter.ToArray())];
        double[,] transposed = mixing.Transposed();
        List<double[,]> covariances = [];
        for (int lag = 0; lag <= lastLag; lag++)
        {
            if (lag >= firstLag)
                covariances.Add(MixEach(Matrices.Of(Filters, Filters, (m, n) => Vectors.Dot(weights[m], states[n]))).Times(transposed));
            foreach (double[] state in states)
            {
                Chain.AddChange(state, 0, state);
                Vectors.DropFaded(state);
            }
        }

        return [.. covariances];
    }

    public override Complex[,] Spectrum(double angle)
    {
        Complex[] gains = Gains(Chain.Responses(new(0, -angle)));
        return SpectrumOf(MixEach(Matrices.Of(Filters, 1, (m, _) => gains[m].Real)), MixEach(Matrices.Of(Filters, 1, (m, _) => gains[m].Imaginary)));
    }

    // The mixing, with the columns of each source multiplied by a matrix that has a row for each filter.
    private double[,] MixEach(double[,] matrix) => Matrices.Of(Channels, Channels * matrix.Columns(), (i, j) =>
    {
        int source = j / matrix.Columns(), column = j % matrix.Columns();
        double sum = 0;
        for (int m = 0; m < Filters; m++)
            sum += mixing[i, source * Filters + m] * matrix[m, column];
        return sum;
    });
}
