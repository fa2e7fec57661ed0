namespace KernelGen.Fitting.Joint;

/// <summary>The vector autoregression whose covariances are those of the series.</summary>
internal static class JointYuleWalker
{
    /// <param name="channels">The series. A row has all its values or none.</param>
    /// <param name="order">The highest order.</param>
    public static JointEstimate Fit(double[][] channels, int order)
    {
        (JointEstimate estimate, bool isDefinite) = Solve(JointSeries.ByLag(channels, order, LagSums.Covariance));
        if (isDefinite)
            return estimate;

        // With gaps each lag averages other pairs, and the result need not be positive definite. Plain sums always are.
        double rows = channels[0].Count(Require.IsFinite);
        return Solve([.. JointSeries.ByLag(channels, order, LagSums.Products).Select(sums => sums.Times(1 / rows))]).Estimate;
    }

    private static (JointEstimate Estimate, bool IsDefinite) Solve(double[][,] covariances)
    {
        // The transforms of the two orders of a pair round differently.
        int size = covariances[0].Rows();
        double[,] variance = covariances[0] = Matrices.Of(size, size, (i, j) => covariances[0][Math.Max(i, j), Math.Min(i, j)]);

        var predictor = new JointPredictor(variance);
        double[][,] correlations = new double[covariances.Length - 1][,];
        for (int k = 0; k < correlations.Length; k++)
        {
            correlations[k] = JointPredictor.Between(predictor.ForwardWhitening, predictor.Recursion.PartialCovariance(covariances), predictor.BackwardWhitening);
            predictor.Raise(correlations[k]);
        }

        return (new(variance, correlations), !predictor.IsExhausted);
    }
}
