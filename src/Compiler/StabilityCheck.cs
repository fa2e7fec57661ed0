using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Exact;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>Tells the user if a process would blow up or be sampled badly, and what would work.</summary>
internal sealed class StabilityCheck(CompileContext context, MemoryModel model)
{
    private static readonly string NoStep = $"No time step within the limit of {Count(TimeGrid.MaxSteps, "step")} of memory";

    private readonly ProcessSpec _spec = context.Spec;

    private string ExactSetting => context.Wording.Set("Scheme", context.Name("Scheme.Exact"));

    private string Allowing => "set AllowNonStationary = true" + (_spec.Variance is null ? "" : ", and Sigma in place of Variance");

    private bool ModelIsStationary => RefusalException.Guard(Rule.Overflow, _spec.Site, () => model.IsStationary);

    public void CheckModel()
    {
        if (context.Scheme == Scheme.Exact && !ModelIsStationary)
            throw new RefusalException(NotStationary($"{ExactSetting} needs a correlation, which only a stationary process has."));
        if (_spec.NonStationary == NonStationary.Allow || ModelIsStationary)
            return;
        if (_spec.NonStationary == NonStationary.Refuse)
            throw new RefusalException(NotStationary($"To run it as it is, from rest, {Allowing}."));
        RefuseVariance();
        context.Warnings.Add(NotStationary("Its paths start at rest."));
    }

    public double SuitableStep() => TimeStepAdvice.Suitable(model, context.Scheme) ?? throw new RefusalException(
        Rule.TooLong, _spec.Site, $"{NoStep} was found that suits this model. Give one with {context.Name("timeStep")}.");

    /// <summary>Whether both model and recurrence are stationary. It refuses settings that need them to be.</summary>
    public bool CheckRecurrence(DiscreteModel discrete)
    {
        if (discrete.IsStationary && ModelIsStationary)
            return true;
        if (_spec.NonStationary != NonStationary.Allow && ModelIsStationary)
            throw new RefusalException(UnstableStep(discrete.TimeStep));
        RefuseVariance();
        return false;
    }

    /// <summary>The error in the correlation as a share of C(0), if it can be had. A large one gets a warning.</summary>
    public double? CheckAccuracy(DiscreteModel discrete)
    {
        if (context.Scheme == Scheme.Exact)
            return ExactScheme.MostError;
        bool rescaled = _spec.Variance is not null;
        double? error = TimeStepAdvice.Error(model, discrete, rescaled);
        if (error > TimeStepAdvice.Tolerance)
        {
            double? better = TimeStepAdvice.Accurate(model, discrete.TimeStep, context.Scheme, rescaled);
            string advice = better is double step ? $"A time step of {Round(step)}" : $"{NoStep} was found that";
            string scheme = context.Scheme == Scheme.Euler ? " The trapezoid scheme is far more accurate than Euler's." : "";
            context.Warnings.Add(new(
                Rule.CoarseStep,
                _spec.TimeStepSite,
                $"The time step {Round(discrete.TimeStep)} puts the correlation off by {Round(100 * error.Value, 2)}% of C(0). {advice} keeps it within 1%.{scheme}{OfferExact(discrete.TimeStep)}",
                better));
        }

        return error;
    }

    private string OfferExact(double timeStep) =>
        TimeStepAdvice.CanBeExact(model, timeStep) ? $" {ExactSetting} keeps this time step and gives the exact correlation." : "";

    private void RefuseVariance() =>
        RefusalException.Forbid(_spec.Variance?.Site, $"A process that is not stationary has no variance. Set {context.Name("Sigma")} instead of {context.Name("Variance")}.");

    private Problem UnstableStep(double timeStep)
    {
        double? better = TimeStepAdvice.Stable(model, timeStep, context.Scheme);
        string cause = TimeStepAdvice.SlowestRoot(model)?.Real * timeStep < 1e-14 ? ": the decay in one step is lost to rounding" : "";
        string advice = better is double step ? $"A time step of {Round(step)} works." : $"{NoStep} was found to work.";
        string allow = _spec.NonStationary == NonStationary.Refuse ? $" To run it as it is, {Allowing}." : "";
        return new(
            Rule.UnstableStep,
            _spec.TimeStepSite,
            $"The model is stationary, but its recurrence at time step {Round(timeStep)} is unstable{cause}. {advice}{OfferExact(timeStep)}{allow}",
            better);
    }

    private Problem NotStationary(string ending)
    {
        string root = TimeStepAdvice.SlowestRoot(model) is Complex slowest ? $"its slowest root is {Root(slowest)}, so " : "";
        string fate = Require.Attempt<Regime?>(() => model.Regime) == Regime.Marginal ? "wanders without bound" : "grows exponentially";
        string remedy = model.Kernels.Count == 0 ? $"Without memory it needs a positive {context.Name("Damping")}, which is one over its correlation time."
            : Require.Attempt(() => StableRange.Of(model)) is { } range ? $"It would be stationary with {range}."
            : $"No range of strength was found that would hold it; more {context.Name("Damping")} would.";
        Site site = _spec.Parts switch
        {
            [FormulaSpec kernel] => kernel.Arguments[0]!.Site,
            [CurveSpec table] => table.Source.Site,
            _ => _spec.Damping?.Site ?? _spec.Site,
        };
        return new(Rule.NotStationary, site, $"The process is not stationary: {root}it {fate}. {remedy} {ending}");
    }
}
