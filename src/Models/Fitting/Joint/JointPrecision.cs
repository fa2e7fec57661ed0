namespace KernelGen.Fitting.Joint;

/// <summary>
/// The inverse covariance of a stretch of a vector autoregression, whose frames lie one after another. It is WᵀW, where W
/// turns the stretch into unit normals: frame t by the predictor of order t, until that reaches the order of the model.
/// </summary>
internal sealed class JointPrecision : IPrecision
{
    private readonly int _channels, _lags;

    // For each order, the weight of channel j at a lag in normal i is at (lag·channels + j)·channels + i.
    private readonly double[][] _filters;

    // For each channel, a row that is far from both ends, over the frames within reach on either side.
    private readonly double[][] _rows;

    public JointPrecision(JointEstimate estimate)
    {
        (_channels, _lags) = (estimate.Channels, estimate.Order);
        _filters = [.. estimate.Predictors().Select(Filter)];
        int middle = _lags * _channels, width = (2 * _lags + 1) * _channels;
        double Entry(int i, int j) => Overlap(middle + Math.Min(i, j), middle + Math.Max(i, j), int.MaxValue);
        _rows = [.. Enumerable.Range(middle, _channels).Select(i => Enumerable.Range(0, width).Select(j => Entry(i, j)).ToArray())];
    }

    public int Order => (_lags + 1) * _channels - 1;

    public double Innovation => 1;

    public double At(int i, int j, int length)
    {
        int first = i / _channels, second = j / _channels;
        if (second - first > _lags)
            return 0;
        return second >= _lags && first + _lags < length / _channels
            ? _rows[i % _channels][j - (first - _lags) * _channels]
            : Overlap(i, j, length / _channels);
    }

    public double Times(int i, ReadOnlySpan<double> stretch)
    {
        int start = (i / _channels - _lags) * _channels, end = start + _rows[0].Length;
        if (start >= 0 && end <= stretch.Length)
            return Vectors.Dot(_rows[i % _channels], stretch.Slice(start));

        double sum = 0;
        for (int j = Math.Max(0, start); j < Math.Min(stretch.Length, end); j++)
            sum += At(Math.Min(i, j), Math.Max(i, j), stretch.Length) * stretch[j];
        return sum;
    }

    private static double[] Filter(JointPredictor predictor) =>
    [
        .. predictor.Recursion.Forward.Select(coefficients => predictor.ForwardWhitening.Times(coefficients).Times(-1))
            .Prepend(predictor.ForwardWhitening).SelectMany(weights => weights.Transposed().Entries()),
    ];

    // The sum over the frames whose normals depend on both places i ≤ j.
    private double Overlap(int i, int j, int frames)
    {
        double sum = 0;
        for (int frame = j / _channels; frame <= i / _channels + _lags && frame < frames; frame++)
            sum += Vectors.Dot(Weights(frame, i), Weights(frame, j));
        return sum;
    }

    private ReadOnlySpan<double> Weights(int frame, int place) =>
        _filters[Math.Min(frame, _lags)].AsSpan(((frame - place / _channels) * _channels + place % _channels) * _channels, _channels);
}
