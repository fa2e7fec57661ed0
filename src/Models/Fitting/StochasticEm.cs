namespace KernelGen.Fitting;

/// <summary>
/// Fits a series with gaps by drawing them from the model and fitting again, until the model settles (Celeux and
/// Diebolt's stochastic EM). Every measured value counts, also at an order that no unbroken stretch is long enough for.
/// </summary>
/// <remarks>
/// A model that has not settled leaves marks in the gaps, which a high order would fit and then keep. So the order starts
/// low, and rises only when the series that a settled model has filled asks for more.
/// </remarks>
internal sealed class StochasticEm
{
    private const int FirstOrder = 32, MostRounds = 60;

    private readonly double[] _series;
    private readonly GapSampler _sampler;
    private readonly int _rounds;
    private Estimate _burg;
    private double[] _reflections;

    /// <summary>Lets the model settle.</summary>
    /// <param name="series">The series that the sampler fills.</param>
    /// <param name="sampler">Its gaps.</param>
    /// <param name="order">The order of the fit, if it is given.</param>
    /// <param name="most">The greatest order of the model that fills the gaps.</param>
    public StochasticEm(double[] series, GapSampler sampler, int? order, int most)
    {
        (_series, _sampler) = (series, sampler);

        // Too low an order would bias the gaps, so a given one is exceeded, but only on strong evidence (Schwarz's charge).
        double charge = order is null ? 3 : Math.Max(3, 1 + Portable.Log(series.Length));
        int Wanted(Estimate estimate) => Math.Max(order ?? 1, estimate.BestOrder(series.Length, charge: charge));

        // The unbroken stretches give a start that has no bias, though it has a low order.
        _burg = Burg.Fit(series, Math.Min(most, FirstOrder));
        _reflections = _burg.Bounded(_burg.BestOrder(series.Length, charge: charge));
        for (int wanted = Wanted(_burg); wanted > Order; wanted = Wanted(Burg.Fit(series, most)))
        {
            double growth = Math.Max(2, Math.Round(sampler.MeasuredShare / (1 - sampler.MeasuredShare)));
            Order = (int)Math.Min(wanted, growth * Math.Max(1, _reflections.Length));
            double[] step = new double[Order];
            _rounds = 0;
            for (bool moving = true; _rounds < 2 || (moving && _rounds < MostRounds); _rounds++)
                moving = Round(step);
        }
    }

    /// <summary>The order of the model that fills the gaps.</summary>
    public int Order { get; }

    /// <summary>The mean of the estimates from several fillings, which has less of their noise. A long series needs few.</summary>
    public Estimate Average(FitMethod method)
    {
        List<Estimate> estimates = [];
        for (int left = Math.Max(_rounds - 1, _series.Length > 100_000 ? 2 : 8); left > 0; left--)
        {
            Round(new double[Order]);
            estimates.Add(method == FitMethod.Burg ? _burg : YuleWalker.Fit(_series, Order));
        }

        return Estimate.Mean(estimates);
    }

    private static double LogError(double[] reflections) => reflections.Sum(phi => Portable.Log((1 - phi) * (1 + phi)));

    // True while the model moves on in the direction of its last step, or its prediction error falls by more than chance.
    // Once settled, its steps are random.
    private bool Round(double[] step)
    {
        _sampler.Draw(_reflections, _burg.Variance);
        _burg = Burg.Fit(_series, Order);
        double[] next = _burg.Bounded(Order);
        double agreement = 0;
        for (int k = 0; k < Order; k++)
        {
            double change = Estimate.FisherZ(next[k]) - Estimate.FisherZ(k < _reflections.Length ? _reflections[k] : 0);
            agreement += change * step[k];
            step[k] = change;
        }

        double fall = LogError(_reflections) - LogError(next);
        _reflections = next;
        return agreement > 0 || fall > 1 / Math.Sqrt(_series.Length);
    }
}
