using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>The autoregressions of every order up to some limit that one method finds in a series.</summary>
/// <param name="Variance">The variance of the series.</param>
/// <param name="Reflections">φ₁ and up. Order k has the first k of them.</param>
/// <param name="ChanceVariances">For each of them, the variance that the method gives a φ that is truly zero.</param>
internal sealed record Estimate(double Variance, double[] Reflections, double[] ChanceVariances)
{
    /// <summary>The least prediction error, as a fraction of the variance, that is more than rounding.</summary>
    public const double LeastError = 1e-20;

    public static Estimate Mean(IReadOnlyList<Estimate> estimates) => new(
        estimates.Average(estimate => estimate.Variance),
        [.. estimates[0].Reflections.Select((_, k) => estimates.Average(estimate => estimate.Reflections[k]))],
        estimates[0].ChanceVariances);

    /// <summary>
    /// The order with the least combined information criterion (Broersen, IEEE Trans. Signal Process. 48, 2000). It
    /// charges 3/n for each coefficient of a long series, and what overfitting really costs in a short one.
    /// </summary>
    /// <param name="measured">The fraction of the series that was measured.</param>
    public int BestOrder(double measured = 1)
    {
        double[] reflections = Bounded(Reflections.Length, LeastError);
        double logError = 0, product = 1, sum = 0, least = 0;
        int best = 0;
        for (int k = 0; k < reflections.Length && ChanceVariances[k] < measured; k++)
        {
            double chance = ChanceVariances[k] / measured;
            logError += Math.Log((1 - reflections[k]) * (1 + reflections[k]));
            product *= (1 + chance) / (1 - chance);
            sum += chance;
            double criterion = logError + Math.Max(product - 1, 3 * sum);
            if (criterion < least)
                (least, best) = (criterion, k + 1);
        }

        return best;
    }

    /// <summary>
    /// φ₁ … φ_order, cut short where the prediction error would fall below a fraction of the variance. A line or a
    /// sine is predicted without error, and no stationary process is.
    /// </summary>
    public double[] Bounded(int order, double leastError)
    {
        double[] reflections = new double[order];
        double error = 1;
        for (int k = 0; k < order; k++)
        {
            double most = Math.Min(Math.Sqrt(Math.Max(0, 1 - leastError / error)), 1 - 1e-15);
            reflections[k] = Math.Sign(Reflections[k]) * Math.Min(most, Math.Abs(Reflections[k]));
            if (reflections[k] != Reflections[k])
                break;
            error *= (1 - reflections[k]) * (1 + reflections[k]);
        }

        return reflections;
    }

    /// <summary>The recurrence of an order, damped if need be to stay stationary with rounded coefficients.</summary>
    public Recurrence Model(int order, double timeStep, double unit)
    {
        // At worst the least error reaches 1, which gives white noise.
        for (double leastError = LeastError; ; leastError *= 100)
        {
            var predictor = Predictor.Of(Bounded(order, leastError));
            var model = Recurrence.Autoregressive(timeStep, predictor.Coefficients(), Math.Sqrt(predictor.Error));
            if (model.Innovation * StepDown.Solve(model, CancellationToken.None)?.Deviation is double deviation
                && Math.Abs(deviation * deviation - 1) < 0.02)
            {
                return model.WithInnovation(Math.Sqrt(Variance / (deviation * deviation)) * model.Innovation * unit);
            }
        }
    }
}
