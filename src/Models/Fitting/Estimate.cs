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

    /// <summary>Fisher's z = atanh φ. It magnifies changes near ±1, where they alter the model most.</summary>
    public static double FisherZ(double reflection) => Portable.Log((1 + reflection) / (1 - reflection)) / 2;

    /// <summary>
    /// The order with the least combined information criterion (Broersen, IEEE Trans. Signal Process. 48, 2000). It
    /// charges 3/n for each coefficient of a long series, and what overfitting really costs in a short one.
    /// </summary>
    /// <param name="count">The length of the series. Its mean was removed, which costs as much as a coefficient.</param>
    /// <param name="measured">The fraction of the series that was measured.</param>
    /// <param name="charge">What stands in place of the 3.</param>
    public int BestOrder(int count, double measured = 1, double charge = 3)
    {
        double[] reflections = Bounded(Reflections.Length);
        double logError = 0, sum = 1.0 / count, product = (1 + sum) / (1 - sum), least = Math.Max(product - 1, charge * sum);
        int best = 0;
        for (int k = 0; k < reflections.Length && ChanceVariances[k] < measured; k++)
        {
            double chance = ChanceVariances[k] / measured;
            logError += Portable.Log((1 - reflections[k]) * (1 + reflections[k]));
            product *= (1 + chance) / (1 - chance);
            sum += chance;
            double criterion = logError + Math.Max(product - 1, charge * sum);
            if (criterion < least)
                (least, best) = (criterion, k + 1);
        }

        return best;
    }

    /// <summary>
    /// φ₁ … φ_order, cut short where the prediction error would fall below a fraction of the variance. A line or a
    /// sine is predicted without error, and no stationary process is.
    /// </summary>
    public double[] Bounded(int order, double leastError = LeastError)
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
    public Recurrence Model(int order)
    {
        // At worst the least error reaches 1, which gives white noise.
        for (double leastError = LeastError; ; leastError *= 100)
        {
            var predictor = Predictor.Of(Bounded(order, leastError));
            var model = Recurrence.Autoregressive(1, predictor.Coefficients(), Math.Sqrt(predictor.Error));
            if (model.Innovation * StepDown.Solve(model, CancellationToken.None)?.Deviation is double deviation
                && Math.Abs(deviation * deviation - 1) < 0.02)
            {
                return (Recurrence)model.WithInnovation(Math.Sqrt(Variance / (deviation * deviation)) * model.Innovation);
            }
        }
    }
}
