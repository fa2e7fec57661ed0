namespace KernelGen.Inverse;

/// <summary>
/// The reflection coefficients of Levinson's recursion, in Schur's form (Le Roux and Gueguen, IEEE Trans. ASSP 25,
/// 1977), which needs no inner products.
/// </summary>
/// <param name="Reflections">φ₁ and up, as far as the last that is not zero.</param>
/// <param name="FailedLag">The first lag at which the correlation is not positive definite, or 0.</param>
/// <param name="EndedEarly">Whether it stopped because the order so far already predicts all later lags.</param>
internal sealed record Schur(double[] Reflections, int FailedLag, bool EndedEarly)
{
    // Smaller numbers change nothing, and their products would be slow subnormal numbers.
    private const double Tiny = 1e-40;

    public bool IsPositiveDefinite => FailedLag == 0;

    /// <param name="covariance">C₀ … C_N, with C₀ positive.</param>
    /// <param name="negligible">It ends once it predicts all later lags within this fraction of C₀.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public static Schur Solve(double[] covariance, double negligible = 0, CancellationToken cancellation = default)
    {
        // At order k, forward[k + i] is the covariance of the forward error with the value k + i steps back, and
        // backward[i] is that of the backward error. Neither reaches further than the correlation itself does.
        double[] forward = [.. covariance.Select(c => c / covariance[0]).Select(c => Math.Abs(c) < Tiny ? 0 : c)];
        double[] backward = [.. forward], reflections = new double[forward.Length - 1];
        int reach = Array.FindLastIndex(forward, c => c != 0) + 1, order = 0, lastUnpredicted = 0;
        Predicate<double> matters = error => !(Math.Abs(error) <= Math.Max(negligible, Tiny));
        for (int k = 1; k < forward.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(reach, forward.Length - k);
            if (!(Math.Abs(forward[k]) < backward[0]))
                return new(Take(order), k, false);

            // Stop only when all later lags are predicted. Skipping one small reflection would not do: in a smooth
            // correlation that makes the prediction errors at the lags after it grow.
            if (lastUnpredicted < k || !matters(forward[lastUnpredicted]))
                lastUnpredicted = Array.FindLastIndex(forward, k + count - 1, count, matters);
            if (lastUnpredicted < 0)
                return new(Take(order), 0, true);
            if (Math.Abs(forward[k]) < Tiny)
                continue;

            order = k;
            reflections[k - 1] = forward[k] / backward[0];
            Predictor.Reflect(forward.AsSpan(k, count), backward, reflections[k - 1]);
        }

        return new(Take(order), 0, false);

        double[] Take(int count) => reflections.AsSpan(0, count).ToArray();
    }
}
