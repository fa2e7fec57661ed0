namespace KernelGen.Fitting.Joint;

/// <summary>The vector autoregressions of every order up to some limit that one method finds in several series.</summary>
/// <param name="Variance">C(0).</param>
/// <param name="Correlations">The partial correlations, as <see cref="JointPredictor"/> takes them. Order k has the first k.</param>
internal sealed record JointEstimate(double[,] Variance, double[][,] Correlations)
{
    public int Channels => Variance.Rows();

    public int Order => Correlations.Length;

    public static JointEstimate Mean(IReadOnlyList<JointEstimate> estimates)
    {
        int size = estimates[0].Channels;
        double[,] MeanOf(Func<JointEstimate, double[,]> part) => Matrices.Of(size, size, (i, j) => estimates.Average(estimate => part(estimate)[i, j]));
        return new(MeanOf(estimate => estimate.Variance), [.. estimates[0].Correlations.Select((_, k) => MeanOf(estimate => estimate.Correlations[k]))]);
    }

    /// <summary>Without the later partial correlations, or with zeros after them.</summary>
    public JointEstimate OfOrder(int order) =>
        new(Variance, [.. Enumerable.Range(0, order).Select(k => k < Order ? Correlations[k] : new double[Channels, Channels])]);

    /// <summary>One predictor, as it passes through the orders from 0 up.</summary>
    public IEnumerable<JointPredictor> Predictors(double leastError = JointPredictor.LeastError)
    {
        var predictor = new JointPredictor(Variance, leastError);
        yield return predictor;
        foreach (double[,] correlation in Correlations)
        {
            predictor.Raise(correlation);
            yield return predictor;
        }
    }

    /// <summary>
    /// The order with the least corrected Akaike criterion (Hurvich and Tsai, J. Time Ser. Anal. 14, 1993). It charges 2/n for
    /// each coefficient of a long series, and far more as the coefficients of a channel approach the number of its values.
    /// </summary>
    /// <param name="count">The number of rows. The mean of each channel was removed, which costs as much as a coefficient.</param>
    public int BestOrder(double count)
    {
        (double least, int best) = (double.PositiveInfinity, 0);
        foreach (JointPredictor predictor in Predictors())
        {
            double used = predictor.Recursion.Order * Channels + 1, spare = count - used - Channels - 1;
            double criterion = predictor.LogError + Channels * (count + used) / spare;
            if (spare > 0 && criterion < least)
                (least, best) = (criterion, predictor.Recursion.Order);
        }

        return best;
    }
}
