namespace KernelGen.Fitting.Joint;

/// <summary>
/// The precision of several channels. It is WᵀW, where W turns the stretch into unit normals: frame t by the predictor of
/// order t, until that reaches the order of the model.
/// </summary>
internal sealed class JointPrecision(JointEstimate estimate) : BandPrecision(estimate.Channels, estimate.Order)
{
    private readonly int _channels = estimate.Channels, _lags = estimate.Order;

    // For each order, the weight of channel j at a lag in normal i is at (lag·channels + j)·channels + i.
    private readonly double[][] _filters = [.. estimate.Predictors().Select(Filter)];

    private static double[] Filter(JointPredictor predictor) =>
    [
        .. predictor.Recursion.Forward.Select(coefficients => predictor.ForwardWhitening.Times(coefficients).Times(-1))
            .Prepend(predictor.ForwardWhitening).SelectMany(weights => weights.Transposed().Entries()),
    ];

    // The sum over the frames whose normals depend on both places i ≤ j.
    protected override double Entry(int i, int j, int frames)
    {
        double sum = 0;
        for (int frame = j / _channels; frame <= i / _channels + _lags && frame < frames; frame++)
            sum += Vectors.Dot(Weights(frame, i), Weights(frame, j));
        return sum;
    }

    private ReadOnlySpan<double> Weights(int frame, int place) =>
        _filters[Math.Min(frame, _lags)].AsSpan(((frame - place / _channels) * _channels + place % _channels) * _channels, _channels);
}
