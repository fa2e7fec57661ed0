using System.Numerics;
using KernelGen.Analysis;
using KernelGen.Discrete;
using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Modelling;

/// <summary>Tells the user at build time if a process would blow up or be sampled badly, and what would work.</summary>
internal sealed class StationarityCheck(
    ProcessSettings settings, EquatableArray<KernelDeclaration> kernels, MemoryModel model, DiscreteModel discrete)
{
    private static readonly string NoStep = FormattableString.Invariant(
        $"No time step within the limit of {TimeGrid.MaxSteps:N0} steps of memory");

    private Number TimeStep => settings.TimeStep;

    /// <summary>Whether both model and recurrence are stationary. It refuses settings that need them to be.</summary>
    public bool IsStationary()
    {
        bool holds = (discrete.IsStationary || !settings.AllowNonStationary)
            && RefusalException.Guard(Rules.Overflow, settings.Site, () => model.IsStationary);
        if (holds && discrete.IsStationary)
            return true;
        if (!settings.AllowNonStationary)
            throw new RefusalException(holds ? UnstableStep() : NotStationary());
        return settings.Variance is Number variance
            ? throw new RefusalException(
                Rules.Contradiction,
                variance.Site,
                $"A process that is not stationary has no variance. Set Sigma instead of Variance.")
            : false;
    }

    public Problem? CoarseStep()
    {
        bool rescaled = settings.Variance is not null;
        if (TimeStepAdvice.Error(model, discrete, rescaled) is not (> TimeStepAdvice.Tolerance and double error))
            return null;
        double? better = TimeStepAdvice.Accurate(model, TimeStep.Value, settings.Scheme, rescaled);
        string advice = better is double step
            ? $"A time step of {Text.Round(step)} keeps it within 1%."
            : $"{NoStep} was found that keeps it within 1%.";
        string scheme = settings.Scheme == Scheme.Euler ? " Scheme.Trapezoid is far more accurate than Euler." : "";
        return new(
            Rules.CoarseStep,
            TimeStep.Site,
            $"The time step {Text.Round(TimeStep.Value)} puts the correlation off by {Text.Round(100 * error, 2)}% of C(0). {advice}{scheme}",
            better);
    }

    private Problem UnstableStep()
    {
        double? better = TimeStepAdvice.Stable(model, TimeStep.Value, settings.Scheme);
        string cause = KernelModeller.SlowestRoot(model)?.Real * TimeStep.Value < 1e-14
            ? ": the decay in one step is lost to rounding"
            : "";
        string advice = better is double step ? $"A time step of {Text.Round(step)} works" : $"{NoStep} was found to work";
        return new(
            Rules.UnstableStep,
            TimeStep.Site,
            $"The model is stationary, but its recurrence at time step {Text.Round(TimeStep.Value)} is not{cause}. {advice}. To run it as it is, set AllowNonStationary = true.",
            better);
    }

    private Problem NotStationary()
    {
        bool marginal = KernelModeller.Attempt<Regime>(() => model.Regime) == Regime.Marginal;
        string root = KernelModeller.SlowestRoot(model) is Complex slowest
            ? $"its slowest root is {Text.Root(slowest)}, so "
            : "";
        return new(
            Rules.NotStationary,
            kernels.Count == 1 ? kernels[0].Site : settings.Damping?.Site ?? settings.Site,
            $"The process is not stationary: {root}{(marginal ? "it wanders without bound" : "it grows exponentially")}. {Remedy()} To run it as it is, from rest, set AllowNonStationary = true.");
    }

    private string Remedy()
    {
        if (kernels.Count == 0)
            return "Without memory it needs a positive Damping.";

        (string what, double unit) = kernels switch
        {
            [DeltaDeclaration delta] => ("a strength", delta.Strength.Value),
            [StepDeclaration step] => ("a strength", step.Strength.Value),
            [ExponentialDeclaration fading] => ("an amplitude", fading.Amplitude.Value),
            _ => ("a factor on all kernels", 1),
        };

        // A kernel of no strength has no range of factors, so its range is that of a kernel of unit strength.
        MemoryModel scaled = unit != 0 ? model : new(model.Damping, 1, kernels[0] switch
        {
            DeltaDeclaration delta => MemoryKernel.Delta(1, delta.Delay.Value),
            StepDeclaration step => MemoryKernel.Step(1, step.Depth.Value),
            var other => MemoryKernel.Exponential(
                1, ((ExponentialDeclaration)other).Rate.Value, ((ExponentialDeclaration)other).Frequency),
        });
        unit = unit != 0 ? unit : 1;
        if (KernelModeller.Attempt<(double, double)>(() => scaled.Thresholds() is { } ends ? (unit * ends.Lower, unit * ends.Upper) : null) is not var (first, second))
            return "No range of strength was found that would hold it; more Damping would.";

        (double low, double high) = (Math.Min(first, second), Math.Max(first, second));
        string range = double.IsInfinity(high) ? $"above {Text.Round(low, 5)}"
            : double.IsInfinity(low) ? $"below {Text.Round(high, 5)}"
            : $"between {Text.Round(low, 5)} and {Text.Round(high, 5)}";
        return $"It would be stationary with {what} {range}.";
    }
}
