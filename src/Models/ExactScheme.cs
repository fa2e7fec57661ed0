using KernelGen.Approximation;
using KernelGen.Discrete;

namespace KernelGen;

/// <summary>
/// Finds a recurrence that has a model's own correlation at every lag. It tries the cheapest forms first, and takes the
/// first whose autocovariance passes the comparison.
/// </summary>
internal sealed class ExactScheme
{
    /// <summary>The error that is promised, as a share of C(0).</summary>
    public const double MostError = 1e-6;

    // After this many decay times nothing is left to differ.
    private const double Horizon = 16;

    private const int MostLags = 1 << 21, MostTapsBesideTails = 4096;

    // A memory that lasts so few steps longer than the other kernels is cheap enough as taps.
    private const int FewSteps = 64;

    // An error in the correlation is a larger share of the spectrum where that is low.
    private static readonly Leeway Leeway = new(Tolerance: 100 * MostError, Lowest: 0);

    private readonly MemoryModel _model;
    private readonly AliasedSpectrum _spectrum;
    private readonly double _timeStep, _decay;
    private readonly double[] _reaches;
    private readonly Dictionary<long, double> _correlation = [];

    private ExactScheme(MemoryModel model, double timeStep)
    {
        (_model, _timeStep) = (model.WithSigma(1), timeStep);
        _spectrum = new(_model, timeStep);
        _reaches = [.. model.Kernels.Select(kernel => TimeGrid.Steps(kernel.Reach, timeStep)).Where(steps => steps > 0)];
        _decay = model.Roots(1)[0].Real * timeStep;
    }

    private Complex[] KernelPoles =>
        [.. _model.Analysis.Function("the exact scheme").Poles.Select(term => term.Pole).Where(pole => pole.Imaginary >= 0)];

    public static DiscreteModel Discretize(MemoryModel model, double timeStep)
    {
        if (!model.IsStationary)
            throw Require.NoAnswer("The exact scheme gives the samples the model's correlation, but the model is not stationary and has none.");
        return Find(model, timeStep, TimeGrid.MaxSteps) ?? throw Require.Refuse(
            nameof(timeStep),
            $"No recurrence of up to {TimeGrid.MaxSteps:N0} taps has this model's correlation at time step {timeStep:G6}, because it lasts for too many steps. Use a longer time step, or the trapezoid scheme.");
    }

    /// <summary>The recurrence of a stationary model, or null if it would need more taps.</summary>
    public static DiscreteModel? Find(MemoryModel model, double timeStep, int mostTaps)
    {
        var scheme = new ExactScheme(model, timeStep);
        if (scheme._reaches.Any(reach => reach > mostTaps) || scheme.Candidates(mostTaps).FirstOrDefault(scheme.IsExact) is not { } found)
            return null;

        // A constant force moves the model by 1/(ν + ∫μ), and the recurrence by gain/a(1).
        Recurrence unit = found.Recurrence;
        double gain = -Transfer.At(unit, 0).Real / model.Characteristic(0).Real;
        double innovation = model.Sigma * Math.Sqrt(scheme._model.Variance) / found.Lattice!.Deviation;
        var recurrence = new Recurrence(timeStep, unit.Taps, unit.Windows, unit.Tails, innovation, gain);
        return recurrence.IsFinite
            ? new(recurrence, found.Lattice) { Cancellation = model.Cancellation, Leeway = Leeway }
            : throw Require.Refuse(nameof(timeStep), $"The coefficients of the recurrence overflow at time step {timeStep:G6}.");
    }

    private IEnumerable<DiscreteModel?> Candidates(int mostTaps)
    {
        // At a short time step this is exact already, and keeps the running sums and tails that make a step cheap.
        yield return Attempt(() => _model.Discretize(_timeStep));
        if (_reaches.Length == 0)
            yield return Attempt(Rational);
        int reach = (int)_reaches.DefaultIfEmpty().Max();
        if (Attempt(() => SlowModes.Of(_model, _spectrum, KernelPoles, _timeStep, reach + FewSteps)) is { } slow)
        {
            foreach (int taps in Counts(reach + 2, mostTaps).TakeWhile(taps => taps <= MostTapsBesideTails))
                yield return Attempt(() => Usable(slow.Solve(taps, _timeStep, _model.Cancellation)));
        }

        foreach (int taps in Counts(reach + 2, mostTaps))
        {
            double[] values = [.. Enumerable.Range(0, taps + 1).Select(lag => Correlation(lag))];
            yield return Attempt(() => new Prescriber(_timeStep, 0, _model.Cancellation).FromCorrelation(values).Model);
        }
    }

    private static IEnumerable<int> Counts(int least, int most)
    {
        for (int taps = least; taps < most; taps += Math.Max(2, taps / 2))
            yield return taps;
        yield return most;
    }

    private static T? Attempt<T>(Func<T?> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (Exception refusal) when (refusal.IsRefusal())
        {
            return null;
        }
    }

    // With exponential memory alone, the samples have a rational spectrum. Its poles are the model's roots, and aliasing
    // moves its zeros a little away from the poles of the kernels.
    private DiscreteModel? Rational()
    {
        Complex[] zeros = KernelPoles;
        return Usable(RationalSpectrum.Fit(_spectrum.At, _model.Roots(2 * zeros.Length + 1), zeros, _timeStep, _model.Cancellation));
    }

    private DiscreteModel? Usable(Recurrence? recurrence) =>
        recurrence is { IsFinite: true } && recurrence.Tails.All(tail => tail.Ratio.Modulus < 1) ? new(recurrence) { Cancellation = _model.Cancellation } : null;

    private double Correlation(long lag) =>
        _correlation.TryGetValue(lag, out double known) ? known : _correlation[lag] = _model.Correlation(lag * _timeStep) / _model.Variance;

    private bool IsExact(DiscreteModel? candidate)
    {
        if (candidate?.Law is not { } law)
            return false;

        // Most candidates fail within the first lags, which are cheap to work out.
        Recurrence recurrence = candidate.Recurrence;
        long near = 4L * recurrence.Order + 4096, last = 2 * recurrence.Order + 16 + (long)Math.Min(Horizon / _decay, 1e15);
        if (!Agrees(Math.Min(near, last), share: 1))
            return false;
        if (last <= near)
            return true;
        if (law.Size <= LongForecast.MostSize / 2)
        {
            LongForecast forecast = law.Forecast(_model.Cancellation);
            return Lags(recurrence.Order, last).Where(lag => lag > near).All(lag => IsNear(forecast.Correlation(lag), lag, share: 1));
        }

        // The error of a slow mode grows in step with the lag until the mode decays, so a shorter look must be stricter.
        long reached = Math.Min(last, Math.Max(near, Math.Min(MostLags, (1L << 32) / recurrence.Order)));
        return Agrees(reached, share: Math.Min(1, Math.E * _decay * reached));

        bool Agrees(long lags, double share)
        {
            double[] own = law.Correlation((int)lags, _model.Cancellation);
            return Lags(recurrence.Order, lags).All(lag => IsNear(own[lag], lag, share));
        }
    }

    // Half of the promise is left for the lags between those that are compared.
    private bool IsNear(double value, long lag, double share) => Math.Abs(value - Correlation(lag)) <= share * MostError / 2;

    // Those just beyond the taps, those at the echoes of each kernel's end, and lags that grow by 3%.
    private IEnumerable<long> Lags(int order, long last)
    {
        IEnumerable<double> echoes = _reaches.Take(16).SelectMany(reach => Enumerable.Range(1, 16).Select(count => count * reach));
        foreach (long lag in echoes.Prepend(order + 3).SelectMany(echo => Enumerable.Range(-2, 6).Select(offset => (long)echo + offset)))
        {
            if (lag > 0 && lag <= last)
                yield return lag;
        }

        for (long lag = 1; lag <= last; lag += 1 + lag / 32)
            yield return lag;
    }
}
