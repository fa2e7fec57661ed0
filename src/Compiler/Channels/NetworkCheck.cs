using KernelGen.Channels;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>Tells the user if a network would blow up or be sampled badly, and what would work. All advice is tried on the recurrence.</summary>
internal sealed class NetworkCheck(CompileContext context, NetworkEquation equation)
{
    // How often a factor is halved in search of a stationary network, and how many steps or dampings are tried.
    private const int MostHalvings = 12, MostTries = 6;

    // The limit of the factor is found to this share.
    private const double Precision = 1e-5;

    // Covariances are compared up to so many lags beyond the memory, or as far as so many multiply-adds reach.
    private const int MostLagsBeyond = 4096;
    private const double MostWork = 2e7;

    private readonly ProcessSpec _spec = context.Spec;
    private readonly double _timeStep = context.Spec.TimeStep!.Value;

    /// <summary>Warns if the covariances are far from those of the equation.</summary>
    public void CheckAccuracy(Network network)
    {
        if (Error(network) is not (> TimeStepAdvice.Tolerance and var error))
            return;
        string fault = error < double.PositiveInfinity
            ? $"puts the correlations off by about {Round(100 * error, 2)}% of C(0)"
            : "is all that keeps the process stationary: with half of it, the process grows without bound";
        double? better = error < double.PositiveInfinity ? Accurate(_timeStep, error) : null;
        string advice = better is double step ? $" A time step of {Round(step)} keeps them within 1%." : "";
        context.Warnings.Add(new(Rule.CoarseStep, _spec.TimeStepSite, $"The time step {Round(_timeStep)} {fault}.{advice}", better));
    }

    /// <summary>The error for a recurrence that is not stationary.</summary>
    public Problem NotStationary()
    {
        const string Allow = "To run it as it is, from rest, set AllowNonStationary = true.";
        Site site = _spec.Parts is [FormulaSpec kernel] ? kernel.Arguments[0]!.Site : _spec.Site;

        // A step that resolves the fastest rate tells whether the equation itself is stationary.
        double fine = RoundSteps.At(RoundSteps.Floor(Math.Min(_timeStep / 4, 0.1 / FastestRate())));
        if (Stationary(equation, fine) is { } resolved && Error(resolved) is double error and < double.PositiveInfinity)
        {
            double step = error > TimeStepAdvice.Tolerance ? Accurate(fine, error) ?? fine : fine;
            return new(
                Rule.UnstableStep,
                _spec.TimeStepSite,
                $"The model is stationary, but its recurrence at time step {Round(_timeStep)} is unstable. A time step of {Round(step)} works. {Allow}",
                step);
        }

        string remedy = LargestFactor() is double factor ? $" It would be stationary with a factor on all kernels of up to {Round(factor, 5)}."
            : MoreDamping() is double more ? $" It would be stationary if every channel had {Round(more)} more Damping." : "";
        return new(Rule.NotStationary, site, $"The process is not stationary: it grows or wanders without bound.{remedy} {Allow}");
    }

    // Of the feedback through the kernels: their weight within the first step bounds one rate, and their whole weight another.
    private double FastestRate() => equation.Kernels.GroupBy(term => term.To).Select(terms => terms.Sum(term =>
    {
        double whole = term.Kernel.Transform(0).Modulus, atOnce = Math.Sqrt(Math.Abs(term.Kernel.Value(0)));
        return atOnce > 0 ? Math.Min(whole, atOnce) : whole;
    })).Append(1e-300).Max();

    private double? LargestFactor()
    {
        bool Holds(double factor) => Stationary(equation with { Strength = factor }, _timeStep) is not null;
        double low = Enumerable.Range(1, MostHalvings).Select(halvings => Portable.ScaleB(1, -halvings)).FirstOrDefault(Holds), high = 2 * low;
        if (low == 0)
            return null;
        while (high - low > Precision * low)
            (low, high) = (low + high) / 2 is var middle && Holds(middle) ? (middle, high) : (low, middle);

        // Rounded down, and so far that the strengths may be rounded too.
        double unit = Portable.Pow(10, Math.Floor(Portable.Log10(low)) - 4);
        return Math.Floor(low / unit - 0.1) * unit;
    }

    private double? MoreDamping()
    {
        double scale = Math.Max(FastestRate(), -equation.Dampings.Min());
        int first = RoundSteps.Ceiling(scale > 1e-300 ? scale / 10 : 0.01 / _timeStep);
        return Enumerable.Range(0, MostTries).Select(k => (double?)RoundSteps.At(first + 2 * k))
            .FirstOrDefault(more => Stationary(equation with { Dampings = Array.ConvertAll(equation.Dampings, damping => damping + more!.Value) }, _timeStep) is not null);
    }

    private double Order => context.Scheme == Scheme.Euler ? 1 : 2;

    private double? Accurate(double step, double error)
    {
        for (int i = 0; i < MostTries; i++)
        {
            step = RoundSteps.At(Math.Min(RoundSteps.Ceiling(step) - 1, RoundSteps.Floor(1.2 * step * Portable.Pow(TimeStepAdvice.Tolerance * (1 + error) / error, 1 / Order))));
            if (Stationary(equation, step) is not { } network || Error(network) is not (double next and < double.PositiveInfinity))
                return null;
            if ((error = next) <= TimeStepAdvice.Tolerance)
                return step;
        }

        return null;
    }

    // By Richardson's rule, from the recurrence of half the step. Infinite if that is not stationary, and null if it is too large.
    private double? Error(Network network)
    {
        (Network? finer, bool isKnown) = Discretize(equation, network.TimeStep / 2);
        if (finer is null)
            return isKnown ? double.PositiveInfinity : null;
        int[] channels = network.Sampled;
        int lags = network.Order + (int)Math.Min(MostLagsBeyond, MostWork / (channels.Length * CouplingTable.Write(finer.Couplings).Count(number => number != 0)));
        double[][,] coarse = network.Covariance.Between(0, lags, channels), fine = finer.Covariance.Between(0, 2 * lags, channels);
        double greatest = 0;
        for (int lag = 0; lag <= lags; lag++)
        {
            for (int k = 0; k < coarse[0].Length; k++)
            {
                (int i, int j) = (k / channels.Length, k % channels.Length);
                if (Math.Sqrt(fine[0][i, i]) * Math.Sqrt(fine[0][j, j]) is > 0 and var size)
                    greatest = Math.Max(greatest, Math.Abs(coarse[lag][i, j] - fine[2 * lag][i, j]) / size);
            }
        }

        return greatest / (1 - Portable.Pow(0.5, Order));
    }

    private Network? Stationary(NetworkEquation changed, double timeStep) => Discretize(changed, timeStep).Stationary;

    private (Network? Stationary, bool IsKnown) Discretize(NetworkEquation changed, double timeStep)
    {
        try
        {
            return (changed.Discretize(timeStep, context.Scheme, context.Cancellation) is { IsStationary: true } network ? network : null, true);
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            return (null, false);
        }
    }
}
