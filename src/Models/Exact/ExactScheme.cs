using KernelGen.Analysis;
using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Exact;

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

    /// <summary>An error in the correlation is a larger share of the spectrum where that is low.</summary>
    public static readonly Leeway Leeway = new(Tolerance: 100 * MostError, Lowest: 0);

    private readonly ModelAnalysis _model;
    private readonly AliasedSpectrum _spectrum;
    private readonly double _timeStep, _decay;
    private readonly double[] _lengths;
    private readonly Dictionary<long, double> _correlation = [];

    private ExactScheme(ModelAnalysis model, double timeStep)
    {
        (_model, _timeStep) = (model, timeStep);
        _spectrum = new(_model, timeStep);
        _lengths = [.. model.Kernels.Select(kernel => TimeGrid.Steps(kernel.Length, timeStep)).Where(steps => steps > 0)];
        _decay = model.Roots(1)[0].Real * timeStep;
    }

    private Complex[] KernelPoles =>
        [.. _model.Function("the exact scheme").Poles.Select(term => term.Pole).Where(pole => pole.Imaginary >= 0)];

    public static RecurrenceLaw Discretize(ModelAnalysis model, double sigma, double timeStep)
    {
        if (!model.IsStationary)
            throw Require.NoAnswer("The exact scheme gives the samples the model's correlation, but the model is not stationary and has none.");
        return Find(model, sigma, timeStep, TimeGrid.MaxSteps) ?? throw Require.Refuse(
            nameof(timeStep),
            $"No recurrence of up to {TimeGrid.MaxSteps:N0} taps has this model's correlation at time step {timeStep:G6}, because it lasts for too many steps. Use a longer time step, or the trapezoid scheme.");
    }

    /// <summary>The recurrence of a stationary model, or null if it would need more taps.</summary>
    public static RecurrenceLaw? Find(ModelAnalysis model, double sigma, double timeStep, int mostTaps)
    {
        var scheme = new ExactScheme(model, timeStep);
        if (scheme._lengths.Any(length => length > mostTaps) || scheme.Candidates(mostTaps).FirstOrDefault(scheme.IsExact) is not { } found)
            return null;

        // A constant force moves the model by 1/(ν + ∫μ), and the recurrence by gain/a(1).
        Recurrence unit = found.Recurrence;
        double gain = -Transfer.At(unit, 0).Real / model.Characteristic(0).Real;
        double innovation = sigma * Math.Sqrt(model.Correlation.Variance) / found.Deviation;
        var recurrence = new Recurrence(timeStep, unit.Taps, unit.Windows, unit.Tails, innovation, gain);
        return recurrence.IsFinite
            ? new(recurrence, found.Lattice)
            : throw Require.Refuse(nameof(timeStep), $"The coefficients of the recurrence overflow at time step {timeStep:G6}.");
    }

    private IEnumerable<RecurrenceLaw?> Candidates(int mostTaps)
    {
        // At a short time step this is exact already, and keeps the running sums and tails that make a step cheap.
        yield return Require.Attempt(() => LawOf(Discretizer.Discretize(
            _model.Damping, 1, MemoryKernel.Weights(_model.Kernels, _timeStep, Scheme.Trapezoid, _model.Cancellation), Scheme.Trapezoid)));
        if (_lengths.Length == 0)
            yield return Require.Attempt(Rational);
        int length = (int)_lengths.DefaultIfEmpty().Max();
        if (Require.Attempt(() => SlowModes.Of(_model, _spectrum, KernelPoles, _timeStep, length + FewSteps)) is { } slow)
        {
            foreach (int taps in Counts(length + 2, mostTaps).TakeWhile(taps => taps <= MostTapsBesideTails))
                yield return Require.Attempt(() => Usable(slow.Solve(taps, _timeStep, _model.Cancellation)));
        }

        foreach (int taps in Counts(length + 2, mostTaps))
        {
            double[] values = [.. Enumerable.Range(0, taps + 1).Select(lag => Correlation(lag))];
            yield return Require.Attempt(() => new Prescriber(_timeStep, 0, _model.Cancellation).FromCorrelation(values).Law);
        }
    }

    private static IEnumerable<int> Counts(int least, int most)
    {
        for (int taps = least; taps < most; taps += Math.Max(2, taps / 2))
            yield return taps;
        yield return most;
    }

    // With exponential memory alone, the samples have a rational spectrum. Its poles are the model's roots, and aliasing
    // moves its zeros a little away from the poles of the kernels.
    private RecurrenceLaw? Rational()
    {
        Complex[] zeros = KernelPoles;
        return Usable(RationalSpectrum.Fit(_spectrum.At, _model.Roots(2 * zeros.Length + 1), zeros, _timeStep, _model.Cancellation));
    }

    private RecurrenceLaw? Usable(Recurrence? recurrence) =>
        recurrence is { IsFinite: true } && recurrence.Tails.All(tail => tail.Ratio.Modulus < 1) ? LawOf(recurrence) : null;

    private RecurrenceLaw? LawOf(Recurrence recurrence) => (RecurrenceLaw?)recurrence.FindLaw(_model.Cancellation);

    private double Correlation(long lag) =>
        _correlation.TryGetValue(lag, out double known) ? known : _correlation[lag] = _model.Correlation.At(lag * _timeStep) / _model.Correlation.Variance;

    private bool IsExact(RecurrenceLaw? law)
    {
        if (law is null)
            return false;

        // Most candidates fail within the first lags, which are cheap to work out.
        Recurrence recurrence = law.Recurrence;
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
        IEnumerable<double> echoes = _lengths.Take(16).SelectMany(length => Enumerable.Range(1, 16).Select(count => count * length));
        foreach (long lag in echoes.Prepend(order + 3).SelectMany(echo => Enumerable.Range(-2, 6).Select(offset => (long)echo + offset)))
        {
            if (lag > 0 && lag <= last)
                yield return lag;
        }

        for (long lag = 1; lag <= last; lag += 1 + lag / 32)
            yield return lag;
    }
}
