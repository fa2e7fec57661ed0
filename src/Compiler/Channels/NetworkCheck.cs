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

    // So many channels are named in a message.
    private const int MostNamed = 4;

    // What is tried on all kernels of a network that only its time step keeps stationary.
    private static readonly double[] Weakenings = [0.9, 0.8, 0.5, 0.2, 0.1];

    private readonly ProcessSpec _spec = context.Spec;
    private readonly double _timeStep = context.Spec.TimeStep!.Value;

    private int[] AllChannels => [.. Enumerable.Range(0, equation.Channels)];

    /// <exception cref="RefusalException">The network is too large to tell.</exception>
    public bool IsStationary(Network network) => RefusalException.Guard(
        Rule.TooLong,
        _spec.Channels!.Site,
        () => network.IsStationary,
        reason => StepThatFits() is double step ? $"{reason} With a time step of {Round(step)}, it fits and is stationary." : reason);

    /// <summary>Warns if the covariances are far from those of the equation.</summary>
    public void CheckAccuracy(Network network)
    {
        StepError? error = Error(equation, network);
        if (error is null && Measure(equation).FromDoubled(network) > TimeStepAdvice.Tolerance)
        {
            context.Warnings.Add(Problem.Of(
                Rule.CoarseStep,
                _spec.TimeStepSite,
                $"The time step {Round(_timeStep)} probably puts the correlations off by more than 1% of C(0), to judge by a step twice as long. At half the step the network would be too large, so the error cannot be measured. Declare a part of it with fewer channels or a shorter memory: the build then measures the error, and names a shorter step if one is needed."));
        }

        if (error is not { Share: > TimeStepAdvice.Tolerance })
            return;
        bool grows = double.IsInfinity(error.Share);
        double? better = grows ? null : Accurate(_timeStep, error.Share);
        string fault = grows
            ? $"is all that keeps the process stationary: with a step of {Round(error.FinestStep)}, it grows without bound.{RemedyAtShorterSteps()}"
            : $"puts the correlations off by about {Percent(error.Share)} of C(0){(error.IsSettled ? "" : " or more")}.";
        string advice = better is double step ? $" A time step of {Round(step)} keeps them within 1%."
            : grows ? "" : " No step within the limits on a network's size was found to keep them within 1%.";
        context.Warnings.Add(new(Rule.CoarseStep, _spec.TimeStepSite, $"The time step {Round(_timeStep)} {fault}{advice}", better));
    }

    /// <summary>The error for a recurrence that is not stationary.</summary>
    public Problem NotStationary()
    {
        const string Allow = "To run it as it is, from rest, set AllowNonStationary = true.";
        Site site = _spec.Parts is [FormulaSpec kernel] ? kernel.Arguments[0]!.Site : _spec.Site;

        // A step that resolves the fastest rate tells whether the equation itself is stationary.
        double fine = RoundSteps.At(RoundSteps.Floor(Math.Min(_timeStep / 4, 0.1 / Math.Max(equation.FeedbackRate, 1e-300))));
        if (Stationary(equation, fine) is { } resolved && Error(equation, resolved)?.Share is double error and < double.PositiveInfinity)
        {
            double step = error > TimeStepAdvice.Tolerance ? Accurate(fine, error) ?? fine : fine;
            return new(
                Rule.UnstableStep,
                _spec.TimeStepSite,
                $"The model is stationary, but its recurrence at time step {Round(_timeStep)} is unstable. A time step of {Round(step)} works. {Allow}",
                step);
        }

        return new(Rule.NotStationary, site, $"The process is not stationary: it grows or wanders without bound.{Remedy()} {Allow}");
    }

    private static string Named(int[] channels)
    {
        string[] names = [.. channels.Take(MostNamed).Select(Whole), .. channels.Length > MostNamed ? [$"{Whole(channels.Length - MostNamed)} more"] : (string[])[]];
        return names is [string one] ? $"Channel {one} has" : $"Channels {string.Join(", ", names.Take(names.Length - 1))} and {names[names.Length - 1]} have";
    }

    private string Remedy()
    {
        bool Holds(NetworkEquation changed) => Stationary(changed, _timeStep) is not null;
        string Undamped(int[] channels) => channels.Length == 0 ? ""
            : $" {Named(channels)} no {(Array.Exists(channels, i => equation.Dampings[i] < 0) ? "positive " : "")}Damping.";

        // A channel's own memory can hold it in place of a damping, so those without either are suspected first.
        int[] undamped = [.. AllChannels.Where(i => equation.Dampings[i] <= 0)];
        int[] loose = [.. undamped.Where(i => !Array.Exists(equation.Kernels, term => term.From == i && term.To == i))];
        if (LargestFactor() is double factor)
            return $"{Undamped(undamped)} It would be stationary with a factor on all kernels of up to {Round(factor, 5)}.";
        foreach (int[] channels in ((int[][])[loose, undamped, AllChannels]).Where(set => set.Length > 0).GroupBy(set => set.Length, (_, same) => same.First()))
        {
            if (MoreDamping(channels, Holds) is not double more)
                continue;
            return channels.Length > undamped.Length
                ? $"{Undamped(undamped)} It would be stationary if every channel had {Round(more)} more Damping."
                : $"{Undamped(channels)} It would be stationary if {(channels.Length == 1 ? "that channel" : "each of them")} had {Round(more)} more Damping.";
        }

        return Undamped(undamped);
    }

    private string RemedyAtShorterSteps()
    {
        bool Holds(NetworkEquation changed) => Stationary(changed, _timeStep) is { } network && Error(changed, network) is { Share: < double.PositiveInfinity };
        return Array.Find(Weakenings, factor => Holds(equation with { Strength = factor })) is > 0 and double found
            ? $" It would stay stationary with a factor on all kernels of {Round(found)}."
            : MoreDamping(AllChannels, Holds) is double more ? $" It would stay stationary if every channel had {Round(more)} more Damping." : "";
    }

    // The size falls with the number of steps in the memory, so the search ends once hardly any are left.
    private double? StepThatFits()
    {
        for (int index = RoundSteps.Floor(_timeStep) + 1, tries = 0; tries < MostTries; index++)
        {
            if (Discretize(equation, RoundSteps.At(index)) is not { } network)
                return null;
            bool mayFit = NetworkLaw.LeastSize(network) <= NetworkLaw.MostSize;
            if (mayFit && Require.Attempt<bool?>(() => network.IsStationary) is bool isStationary)
                return isStationary ? network.TimeStep : null;
            tries += mayFit || network.Order <= 2 ? 1 : 0;
        }

        return null;
    }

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

    private double? MoreDamping(int[] channels, Func<NetworkEquation, bool> holds)
    {
        double scale = Math.Max(equation.FeedbackRate, -equation.Dampings.Min());
        int first = RoundSteps.Ceiling(scale > 0 ? scale / 10 : 0.01 / _timeStep);
        return Enumerable.Range(0, MostTries).Select(k => (double?)RoundSteps.At(first + 2 * k))
            .FirstOrDefault(more => holds(equation with { Dampings = [.. equation.Dampings.Select((damping, i) => channels.Contains(i) ? damping + more!.Value : damping)] }));
    }

    private double? Accurate(double step, double error)
    {
        for (int i = 0; i < MostTries; i++)
        {
            step = RoundSteps.At(Math.Min(RoundSteps.Ceiling(step) - 1, RoundSteps.Floor(TimeStepAdvice.Aim(step, error, context.Scheme))));
            if (Stationary(equation, step) is not { } network || (Error(equation, network)?.Share ?? Measure(equation).FromDoubled(network)) is not (double next and < double.PositiveInfinity))
                return null;
            if ((error = next) <= TimeStepAdvice.Tolerance)
                return step;
        }

        return null;
    }

    private StepError? Error(NetworkEquation changed, Network network) => Measure(changed).Of(network);

    private NetworkError Measure(NetworkEquation changed) => new(changed, context.Scheme, context.Cancellation);

    private Network? Stationary(NetworkEquation changed, double timeStep) =>
        Discretize(changed, timeStep) is { } network && Require.Attempt<bool?>(() => network.IsStationary) is true ? network : null;

    private Network? Discretize(NetworkEquation changed, double timeStep) => Require.Attempt(() => changed.Discretize(timeStep, context.Scheme, context.Cancellation));
}
