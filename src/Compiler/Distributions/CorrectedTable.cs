using KernelGen.Inverse;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>
/// The table of the Gaussian process behind a distribution. The samples get the correlation of the shape: the process
/// that the same attributes give without the distribution.
/// </summary>
internal sealed class CorrectedTable(CompileContext context, CorrelationMap map, DiscreteModel shape, PrescribedOrigin origin)
{
    // The corrected correlation does not continue by itself as the shape does, so the table may grow to this length.
    private const int MostGrownLags = 4096;
    private const double WantedDeparture = 0.005, MostDeparture = 0.01;

    // White noise as a fraction of C(0). The map itself is not known much better than the most that is added unasked.
    private static readonly double[] AddedNoises = [0, 1e-6, 1e-4];
    private static readonly double[] AdvisedNoises = [2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

    private readonly double[] _wanted = shape.WithVariance(1).Autocovariance(origin.Lags + PrescribedCurve.MostLagsBeyond);
    private readonly Site _site = context.Spec.Distribution!.Site;

    public (DiscreteModel Model, Origin Origin) Solve()
    {
        for (int lag = 1; lag <= origin.Lags; lag++)
            LeastCorrelation.Check(map, _wanted[lag], lag, shape.TimeStep, _site);
        Table best = Try(origin.Lags) ?? throw Refusal();
        for (int lags = best.Lags; best.Departure > WantedDeparture && lags < MostGrownLags;)
        {
            lags = Math.Min(lags + 1 + lags / 2, MostGrownLags);
            if (Try(lags) is not { } longer)
                break;
            best = longer.Departure < best.Departure ? longer : best;
        }

        if (best.Departure > MostDeparture)
        {
            context.Warnings.Add(Problem.Of(
                Rule.CutShort,
                _site,
                $"With this distribution the correlation is as prescribed up to t = {Round(best.Lags * shape.TimeStep)}. Beyond that, the distribution moves it by up to {Percent(best.Departure)} of C(0)."));
        }

        return (best.Model, origin with { Lags = best.Lags, AddedWhiteNoise = origin.AddedWhiteNoise + best.AddedNoise });
    }

    private double[] Corrected(int lags, double noise) => [1, .. _wanted.Skip(1).Take(lags).Select(value => map.Inverse(value / (1 + noise)))];

    private Table? Try(int lags) => AddedNoises.Select(noise => Model(lags, noise) is { } model ? new Table(model, lags, noise, Departure(model, lags)) : null)
        .FirstOrDefault(table => table is not null);

    private DiscreteModel? Model(int lags, double noise) =>
        new CorrelationSolver(Corrected(lags, noise), shape.TimeStep, context.Cancellation).Solve(0) is { } found
            ? new DiscreteModel(found.Law) { Cancellation = context.Cancellation }.WithVariance(1)
            : null;

    private double Departure(DiscreteModel model, int lags) =>
        model.Autocovariance(_wanted.Length - 1).Select((r, lag) => lag > lags ? Math.Abs(map.Forward(r) - _wanted[lag]) : 0).Max();

    private RefusalException Refusal()
    {
        double[] corrected = Corrected(origin.Lags, 0);
        var schur = Schur.Solve(corrected, 0, context.Cancellation);
        string fault = "it is too nearly singular once it is corrected for the distribution";
        if (schur.FailedLag is > 0 and int lag)
        {
            // Levinson's recursion allows the next value to differ from its prediction by the variance of the error.
            double predicted = Predictor.Of(schur.Reflections, context.Cancellation).Coefficients().Select((f, i) => f * corrected[lag - 1 - i]).Sum();
            double room = schur.Reflections.Aggregate(1.0, (variance, reflection) => variance * (1 - reflection * reflection));
            double least = map.Forward(predicted - room), most = map.Forward(predicted + room);

            // Enough digits to tell the value from the limit that it passes.
            int digits = 4;
            while (digits < 17 && (Round(_wanted[lag], digits) == Round(least, digits) || Round(_wanted[lag], digits) == Round(most, digits)))
                digits++;
            fault = $"given the lags before it, the correlation at lag {Whole(lag)} (t = {Round(lag * shape.TimeStep)}) must lie between "
                + $"{Round(least, digits)} and {Round(most, digits)} of C(0), but is {Round(_wanted[lag], digits)}";
        }

        return new(Rule.Unattainable, _site, $"The distribution cannot reach this correlation: {fault}.{NoiseAdvice()}");
    }

    // Only for a single curve, since the white noise of a part refers to that part alone.
    private string NoiseAdvice()
    {
        if (context.Spec.Parts is not [PrescriptionSpec only])
            return "";
        double given = only.WhiteNoise?.Value ?? 0;
        double enough = AdvisedNoises.FirstOrDefault(noise => noise > given && Model(origin.Lags, (noise - given) / (1 + given)) is not null);
        return enough == 0 ? " No moderate WhiteNoise mends that. Choose a curve with a sharper peak at 0 and less overshoot, or a distribution nearer to Gaussian."
            : $" It can with {context.Wording.Set("WhiteNoise", Round(enough))}, which lowers the correlation at all lags but 0 by {Percent((enough - given) / (1 + enough))}.";
    }

    /// <summary>A model that is right up to a lag, and its greatest error beyond that as a share of C(0).</summary>
    private sealed record Table(DiscreteModel Model, int Lags, double AddedNoise, double Departure);
}
