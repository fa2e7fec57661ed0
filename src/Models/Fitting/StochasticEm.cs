namespace KernelGen.Fitting;

/// <summary>
/// Fits a series with gaps by drawing them from the model and fitting again, until the model settles (Celeux and
/// Diebolt's stochastic EM). Every measured value counts, also at an order that no unbroken stretch is long enough for.
/// </summary>
internal static class StochasticEm
{
    private const int FirstOrder = 32, MostRounds = 60;

    /// <summary>The estimates from several fillings, once settled. The series keeps the last filling.</summary>
    /// <param name="series">The series that the sampler fills.</param>
    /// <param name="sampler">Its gaps.</param>
    /// <param name="least">The least order of the model that fills them.</param>
    /// <param name="most">Its greatest order. It may exceed the fit's, which would bias the gaps if too low.</param>
    /// <param name="method">The method of the estimates.</param>
    public static List<Estimate> Fit(double[] series, GapSampler sampler, int least, int most, FitMethod method)
    {
        // The unbroken stretches give a start that has no bias, though it has a low order.
        Estimate burg = Burg.Fit(series, Math.Min(most, FirstOrder));
        double[] reflections = burg.Bounded(burg.BestOrder(), Estimate.LeastError), step = new double[most];
        int rounds = 0;
        for (bool moving = true; rounds < 2 || (moving && rounds < MostRounds); rounds++)
            moving = Round();

        // The mean of several fillings has less of their noise. A long series needs few.
        List<Estimate> estimates = [];
        for (int left = Math.Max(rounds - 1, series.Length > 100_000 ? 2 : 8); left > 0; left--)
        {
            Round();
            estimates.Add(method == FitMethod.Burg ? burg : YuleWalker.Fit(series, most));
        }

        return estimates;

        // True while the model moves on in the direction of its last step, or its prediction error falls by more than
        // chance. Once settled, its steps are random.
        bool Round()
        {
            sampler.Draw(reflections, burg.Variance);
            burg = Burg.Fit(series, most);
            double[] next = burg.Bounded(Math.Max(least, burg.BestOrder(sampler.MeasuredShare)), Estimate.LeastError);
            double agreement = 0;
            for (int k = 0; k < most; k++)
            {
                double change = FisherZ(next, k) - FisherZ(reflections, k);
                agreement += change * step[k];
                step[k] = change;
            }

            double fall = LogError(reflections) - LogError(next);
            reflections = next;
            return agreement > 0 || fall > 1 / Math.Sqrt(series.Length);
        }
    }

    private static double LogError(double[] reflections) => reflections.Sum(phi => Math.Log((1 - phi) * (1 + phi)));

    // Twice Fisher's z = atanh φ. It magnifies changes near ±1, where they alter the model most.
    private static double FisherZ(double[] reflections, int k) =>
        k < reflections.Length ? Math.Log((1 + reflections[k]) / (1 - reflections[k])) : 0;
}
