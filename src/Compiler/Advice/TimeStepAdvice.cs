using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Exact;
using KernelGen.Terms;

namespace KernelGen.Compiler;

/// <summary>Judges time steps and suggests round ones: 1, 2, 2.5 or 5 times a power of ten. Each is tried first.</summary>
internal static class TimeStepAdvice
{
    /// <summary>The error that is good enough, as a share of C(0).</summary>
    public const double Tolerance = 0.01;

    private const int MostTries = 12, MostOfferedTaps = 2048;

    // A decay per step below this is mostly rounding.
    private const double LeastDecay = 1e-12;

    /// <summary>
    /// The greatest |C_discrete(n) − C(nΔt)|/C(0), to about two digits; null if either is not stationary or it cannot be
    /// had in bounded time. With <paramref name="rescaled"/>, both are first given the same variance.
    /// </summary>
    public static double? Error(MemoryModel model, DiscreteModel discrete, bool rescaled) =>
        Require.Attempt<double?>(() => SchemeError.Find(model, discrete, rescaled));

    /// <summary>Null if the search gives up, since a message is not worth failing a build for.</summary>
    public static Complex? SlowestRoot(MemoryModel model) => Require.Attempt<Complex?>(() => model.Roots(1)[0]);

    /// <summary>The power of the time step with which the error of a scheme falls.</summary>
    public static int Order(Scheme scheme) => scheme == Scheme.Euler ? 1 : 2;

    /// <summary>
    /// The step to try after one with too large an error. A decay rate that is off by the share d puts the variance off by
    /// d/(1 − d). This aims a little long, so as not to pass over a step that would do.
    /// </summary>
    public static double Aim(double step, double error, Scheme scheme) => 1.2 * step * Portable.Pow(Tolerance * (1 + error) / error, 1.0 / Order(scheme));

    /// <summary>
    /// A step whose recurrence is stationary, and if possible accurate; null if the limit on memory allows none.
    /// </summary>
    public static double? Stable(MemoryModel model, double timeStep, Scheme scheme)
    {
        int natural = Natural(model), start = Math.Min(RoundSteps.Ceiling(timeStep) - 1, natural);
        double decay = SlowestRoot(model)?.Real ?? 0;
        if (decay > 0 && decay * RoundSteps.At(start) < LeastDecay)
            start = RoundSteps.Ceiling(LeastDecay / decay);
        (double? accurate, double? stable) = Descend(model, start, scheme, rescaled: false);

        // Rounding can also spoil a step that is far shorter than the process needs.
        if (accurate is null && start < natural && Shortest(model) < natural)
        {
            (accurate, double? longer) = Descend(model, natural, scheme, rescaled: false);
            stable ??= longer;
        }

        return accurate ?? stable;
    }

    /// <summary>
    /// A shorter step with an error within <see cref="Tolerance"/>; null if the limit on memory allows none.
    /// </summary>
    public static double? Accurate(MemoryModel model, double timeStep, Scheme scheme, bool rescaled)
    {
        int start = RoundSteps.Ceiling(timeStep) - 1;
        return start < Shortest(model) ? null : Descend(model, start, scheme, rescaled).Accurate;
    }

    /// <summary>Whether the exact scheme works at this step, with few enough taps to try it for the sake of a message.</summary>
    public static bool CanBeExact(MemoryModel model, double timeStep) =>
        Require.Attempt(() => ExactScheme.Find(model.Analysis, model.Sigma, timeStep, MostOfferedTaps)) is not null;

    /// <summary>A step that resolves the process and, if that is stationary, is accurate; null if there is none.</summary>
    public static double? Suitable(MemoryModel model, Scheme scheme)
    {
        // Every step is accurate in the exact scheme, so the trapezoid scheme tells which one resolves the process.
        scheme = scheme == Scheme.Exact ? Scheme.Trapezoid : scheme;
        int start = Math.Max(Natural(model), Shortest(model));
        return Require.Attempt<double?>(() => model.IsStationary ? Descend(model, start, scheme, rescaled: false).Accurate
            : Discretize(model, RoundSteps.At(start), scheme) is null ? null
            : RoundSteps.At(start));
    }

    private static (double? Accurate, double? Stable) Descend(MemoryModel model, int index, Scheme scheme, bool rescaled)
    {
        model = model.WithSigma(1);
        int shortest = Shortest(model);
        double? stable = null;
        for (int i = 0; i < MostTries; i++)
        {
            index = Math.Max(index, shortest);
            double step = RoundSteps.At(index), next = step / 4;
            if (Discretize(model, step, scheme) is { IsStationary: true } discrete)
            {
                stable ??= step;
                if (Error(model, discrete, rescaled) is not double error)
                    break;
                if (error <= Tolerance)
                    return (step, step);

                // A long recurrence that has no chance is not worth trying.
                next = Aim(step, error, scheme);
                if (next < RoundSteps.At(shortest))
                    break;
            }

            if (index == shortest)
                break;
            index = Math.Min(index - 1, RoundSteps.Floor(next));
        }

        return (null, stable);
    }

    // A tenth of the shortest of the times in which the process decays, oscillates, and forgets its value at first.
    private static int Natural(MemoryModel model)
    {
        double rate = Require.Attempt<double?>(() => model.Regime switch
        {
            Regime.Marginal => null,
            Regime.Diverging => Math.Max(model.Roots(1)[0].Modulus, Math.Abs(model.Damping)),
            _ => Math.Max(model.Roots(1)[0].Modulus, 0.5 / model.Analysis.RoughCorrelation.Variance),
        }) ?? OwnRate(model);
        double step = rate > 0 ? 0.1 / rate : 0.01, length = MemoryLength(model);

        // Memory that is far shorter than a step acts as damping; other memory should span a few steps.
        return RoundSteps.Floor(1.001 * (length > step / 8 ? Math.Min(step, length / 4) : step));
    }

    // The damping, or the frequency up to which the memory can keep pace with dV/dt.
    private static double OwnRate(MemoryModel model)
    {
        CharacteristicFunction function = model.Analysis.Function("a time step");
        double rate = function.Terms.Length == 0 ? 0 : 1e300;
        while (rate > 0 && !(function.MemoryBound(0, rate) >= rate))
            rate /= 2;
        return Math.Max(rate, Math.Abs(model.Damping));
    }

    private static double MemoryLength(MemoryModel model) => model.Kernels.Select(kernel => kernel.Length).DefaultIfEmpty().Max();

    private static int Shortest(MemoryModel model) => RoundSteps.Ceiling(MemoryLength(model) / TimeGrid.MaxSteps * (1 - 1e-14));

    private static DiscreteModel? Discretize(MemoryModel model, double timeStep, Scheme scheme) => Require.Attempt(() => model.Discretize(timeStep, scheme));
}
