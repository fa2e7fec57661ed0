using KernelGen.Discrete;
using KernelGen.Filtering;

namespace KernelGen;

public sealed partial class DiscreteModel
{
    private const int MostStates = 1024;
    private const string Differencing = " For an integrated process, such as a random walk, model the differences of the series instead.";

    /// <summary>The normal law of the value that follows a history.</summary>
    /// <param name="history">The values so far, oldest first. NaN is a gap. The process is zero before them, unless it is an
    /// approximated spectrum so steep that the jump from zero or the roughness of the values would throw it far out. The mean
    /// is then that of a stationary process, given the values with a little measurement noise.</param>
    /// <exception cref="ArgumentException">A value is infinite, or the result overflows.</exception>
    public (double Mean, double Variance) Transition(ReadOnlySpan<double> history)
    {
        (double[] mean, double[] share) = Require.CountKnown(history) == history.Length
            ? ([Filter.Predict(history)], [1])
            : Filter.FilterFromRest([.. history, double.NaN], history.Length).Extrapolate();
        return Require.IsFinite(mean[0]) && Require.IsFinite(share[0])
            ? (mean[0], share[0] * Innovation * Innovation)
            : throw Require.Refuse(nameof(history), $"The law of the next value overflows. The history is too large, or the process grows too far during its gaps.");
    }

    /// <summary>The exact log-density of a series under the stationary process, whose mean is zero.</summary>
    /// <param name="series">Values one time step apart. NaN is a gap, and the density is that of the other values.</param>
    /// <exception cref="ArgumentException">The series is empty, has only gaps, or has an infinite value.</exception>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary, or has no noise.</exception>
    public double LogLikelihood(ReadOnlySpan<double> series)
    {
        int known = Require.FiniteOrGaps(series);
        if (Innovation == 0)
            throw Require.NoAnswer("A process without noise has no likelihood.");
        var likelihood = Likelihood.Of(Stationary("stationary likelihood").Along([.. InInnovations(series).SkipWhile(double.IsNaN)]));
        double[] errors = likelihood.Known;
        double log = -Vectors.Dot(errors, errors) / 2 - likelihood.LogScale - known * (Portable.Log(Innovation) + Portable.Log(2 * Math.PI) / 2);

        // Only a series whose squares overflow gives NaN, and its density underflows.
        return double.IsNaN(log) ? double.NegativeInfinity : log;
    }

    /// <summary>The exact mean and variance of each of the values that follow a series, under the stationary process.</summary>
    /// <param name="series">Values one time step apart, oldest first, less their mean. NaN is a gap. It may have any length.</param>
    /// <param name="steps">How many values to forecast. The first is one step after the last element of the series.</param>
    /// <exception cref="ArgumentException">A value is infinite or too large, or the number of steps is negative.</exception>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary.</exception>
    public (double[] Mean, double[] Variance) Forecast(ReadOnlySpan<double> series, int steps)
    {
        Require.CountKnown(series);
        Require.Between(steps, 0, MostValues);
        StationaryLaw law = Stationary("stationary law to forecast with", Differencing);

        // Gaps before the first value say nothing, and those after the last are forecast too.
        double[] values = [.. InInnovations(series).SkipWhile(double.IsNaN), .. Enumerable.Repeat(double.NaN, steps)];
        var filter = new KalmanFilter(law.Along(values));
        filter.RunTo(Array.FindLastIndex(values, value => !double.IsNaN(value)) + 1);
        (double[] mean, double[] variance) = filter.Extrapolate();
        return (InOwnUnit(mean.Skip(mean.Length - steps)), [.. variance.Skip(mean.Length - steps).Select(share => share * Innovation * Innovation)]);
    }

    /// <summary>The same process as the matrices of a Kalman filter. It is exact, and has no measurement noise.</summary>
    /// <exception cref="InvalidOperationException">The recurrence is not stationary, or would need more than 1,024 states.</exception>
    public StateSpaceModel ToStateSpace()
    {
        int states = Filter.Order + Filter.States;
        if (states > MostStates)
        {
            throw Require.NoAnswer(FormattableString.Invariant(
                $"The model needs {states:N0} states, one for each step of its memory, and the limit is {MostStates:N0}. Use a longer time step, or follow its Spectrum with at most 65 states by DiscreteModel.ApproximateSpectrum."));
        }

        (double[,] transition, double[] gains, double[] output, double[,] covariance) = Stationary("stationary covariance of its states").StateSpace();
        double variance = Innovation * Innovation;
        return new(transition, Matrices.Of(gains.Length, gains.Length, (i, j) => variance * (gains[i] * gains[j])), covariance.Times(variance), output, 0);
    }

    /// <summary>Replaces each NaN by a draw from the stationary law, given all the other values.</summary>
    internal void DrawGaps(Span<double> series, Func<double> normal)
    {
        Require.CountKnown(series);
        StateForm form = Stationary("stationary law to fill gaps from", Differencing).Along(InInnovations(series));
        double[] filled = InOwnUnit(BackwardSampler.Fill(form, Innovation > 0 ? normal : () => 0));
        for (int n = 0; n < series.Length; n++)
            series[n] = double.IsNaN(series[n]) ? filled[n] : series[n];
    }

    // The filters have an innovation of 1. Their means do not depend on it, so a model without noise may take any unit.
    private double Unit => Innovation > 0 ? Innovation : 1;

    private double[] InInnovations(ReadOnlySpan<double> series) => Array.ConvertAll(series.ToArray(), value => value / Unit);

    private double[] InOwnUnit(IEnumerable<double> values) =>
    [
        .. values.Select(value => Require.IsFinite(value * Unit)
            ? value * Unit
            : throw Require.Refuse("series", $"The series is too large for this model, whose innovation is {Innovation}: the result overflows.")),
    ];
}
