namespace KernelGen.Fitting.Joint;

/// <summary>
/// Fits several series with gaps as <see cref="StochasticEm"/> fits one: the gaps are drawn from the model and the model is
/// fitted again, at a rising order, until it settles. It needs no row in which all channels have a value.
/// </summary>
/// <remarks>
/// A round keeps about as much of the model's error as the share of pairs that are not complete. One round may therefore move
/// the model by less than its noise, and progress is judged by the means of batches of rounds.
/// </remarks>
internal sealed class JointEm
{
    private const int MostRoundsInABatch = 40, MostBatches = 30;

    // A batch is long enough to shrink the error of the model by this factor.
    private const double Shrinking = 0.1;

    private readonly JointFilling _filling;
    private readonly JointEstimator _estimator;
    private readonly int _roundsInABatch;
    private JointEstimate _model;

    /// <summary>Lets the model settle.</summary>
    /// <param name="filling">The series.</param>
    /// <param name="estimator">What fits them once they are filled.</param>
    /// <param name="pairShare">The share of pairs of values in which both were measured.</param>
    /// <param name="least">The least order of the model that fills the gaps. Too low an order would bias them.</param>
    /// <param name="most">Its greatest order.</param>
    public JointEm(JointFilling filling, JointEstimator estimator, double pairShare, int least, int most)
    {
        (_filling, _estimator, _model) = (filling, estimator, new(Matrices.Identity(filling.Channels.Length), []));
        _roundsInABatch = (int)Math.Max(1, Math.Min(MostRoundsInABatch, Math.Ceiling(Portable.Log(Shrinking) / Portable.Log(1 - pairShare))));
        double growth = Math.Max(2, Math.Round(pairShare / (1 - pairShare)));
        int order = Math.Min(1, most);
        do
        {
            Settle(order);
            order = (int)Math.Min(growth * order, Math.Max(least, estimator.Search(FitMethod.Burg, most).Order));
        }
        while (order > _model.Order);
    }

    /// <summary>The means of the estimates from several fillings, which have less of their noise. A long series needs few.</summary>
    public (JointEstimate Estimate, double[] Means) Average(FitMethod method) =>
        Run(Math.Max(3 * _roundsInABatch, _filling.Rows > 100_000 ? 2 : 16), method);

    private static double LogError(JointEstimate estimate) => estimate.Predictors().Last().LogError;

    // The model moves on while it keeps the direction of its last step, or its prediction error falls by more than chance.
    // Once settled, its steps are random.
    private void Settle(int order)
    {
        JointEstimate before = _model = _model.OfOrder(order);
        double[]? lastStep = null;
        for (int batch = 0; batch < MostBatches; batch++)
        {
            JointEstimate after = Run(_roundsInABatch, FitMethod.Burg).Estimate;
            double[] step = [.. after.Correlations.Zip(before.Correlations, (now, then) => now.Entries().Zip(then.Entries(), (a, b) => a - b)).SelectMany(x => x)];
            if (lastStep is not null && Vectors.Dot(step, lastStep) <= 0 && LogError(before) - LogError(after) < 1 / Math.Sqrt(_filling.Rows))
                return;
            (before, lastStep) = (after, step);
        }
    }

    private (JointEstimate Estimate, double[] Means) Run(int rounds, FitMethod method)
    {
        List<JointEstimate> estimates = [];
        double[] means = new double[_model.Channels];
        for (int round = 0; round < rounds; round++)
        {
            _filling.Draw(_model);
            _model = _estimator.Fit(FitMethod.Burg, _model.Order);
            estimates.Add(method == FitMethod.Burg ? _model : _estimator.Fit(method, _model.Order));
            Vectors.AddScaled(means, 1.0 / rounds, _filling.Means);
        }

        return (JointEstimate.Mean(estimates), means);
    }
}
