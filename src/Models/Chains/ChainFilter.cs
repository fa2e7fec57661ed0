namespace KernelGen.Chains;

/// <summary>Kalman's filter for a chain with unit innovation, from its stationary law on.</summary>
/// <remarks>
/// The covariance is kept as a <see cref="SquareRoot"/>. The samples soon fix most directions of the state, and their
/// vectors are then dropped, so a step costs the number of states times the number that are still unknown.
/// </remarks>
/// <param name="chain">The model.</param>
/// <param name="noise">The standard deviation of white noise on the samples.</param>
internal sealed class ChainFilter(Chain chain, double noise = 0)
{
    private const int StepsBetweenCompressions = 64;

    // The square of a vector that is far below the rounding of the states, whose variance is 1.
    private const double Negligible = 1e-40;

    private readonly List<double[]> _vectors = [.. Enumerable.Range(0, chain.States).Select(k => Vectors.Unit(chain.States, k))];
    private readonly double[] _mean = new double[chain.States], _cross = new double[chain.States], _shares = new double[2 * chain.States + 1];
    private int _stepsToCompression = chain.States;

    /// <summary>The mean of the state, given the samples so far.</summary>
    public ReadOnlySpan<double> Mean => _mean;

    /// <summary>Takes the next sample, or NaN for a gap. Returns its prediction error, and the standard deviation of that.</summary>
    public (double Error, double Deviation) Observe(double sample)
    {
        if (--_stepsToCompression < 0 || _vectors.Count > 2 * chain.States)
        {
            SquareRoot.Compress(_vectors, chain.States);
            _vectors.RemoveAll(vector => Vectors.Dot(vector, vector) < Negligible);
            _stepsToCompression = Math.Max(StepsBetweenCompressions, _vectors.Count);
        }

        double error = sample - chain.Advance(_mean, 0), variance = 1 + noise * noise;
        for (int j = 0; j < _vectors.Count; j++)
            variance += (_shares[j] = chain.Advance(_vectors[j], 0)) * _shares[j];
        double deviation = Math.Sqrt(variance);
        if (double.IsNaN(sample))
            _vectors.Add([.. chain.Gains]);
        else
            Condition(error, deviation);
        return (error, deviation);
    }

    // The step's noise is one more vector. Householder's reflection gathers all that the sample sees in one vector, which is
    // dropped: that of the step's noise, or that of the measurement noise if there is any.
    private void Condition(double error, double deviation)
    {
        chain.Gains.CopyTo(_cross, 0);
        for (int j = 0; j < _vectors.Count; j++)
            Vectors.AddScaled(_cross, _shares[j], _vectors[j]);
        Vectors.AddScaled(_mean, error / (deviation * deviation), _cross);
        if (noise == 0)
        {
            Vectors.AddScaled(_cross, deviation, chain.Gains);
        }
        else
        {
            _shares[_vectors.Count] = 1;
            _vectors.Add([.. chain.Gains]);
        }

        double pivot = noise == 0 ? 1 : noise;
        for (int j = 0; j < _vectors.Count; j++)
            Vectors.AddScaled(_vectors[j], -_shares[j] / (deviation * (deviation + pivot)), _cross);
    }
}
