using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Compiler;
using KernelGen.Tool.Report;

namespace KernelGen.Tool.Modelling;

/// <summary>Damping, noise and kernels, with a time step that is given or else chosen.</summary>
internal sealed class ContinuousAnalysis : ModelAnalysis
{
    private readonly MemoryModel _model;
    private readonly ProcessPlan? _plan;
    private readonly ContinuousOrigin? _sampled;
    private readonly double? _timeStep, _suitable, _variance;
    private readonly Scheme _scheme;

    public ContinuousAnalysis(ProcessSpec spec, CompileResult result)
    {
        MemoryModel unit = result.Model!;
        (_plan, _timeStep, _scheme) = (result.Plan, spec.TimeStep?.Value, spec.Scheme?.Value ?? Scheme.Trapezoid);
        _suitable = _timeStep is null ? _plan?.Discrete.TimeStep : TimeStepAdvice.Suitable(unit, _scheme);

        // With a time step, a given variance is that of the samples, as in a generated class.
        _sampled = _timeStep is null ? null : _plan?.Origin as ContinuousOrigin;
        _model = _sampled?.Model
            ?? unit.WithSigma(spec.Variance is { } wanted ? Math.Sqrt(wanted.Value / unit.Variance) : spec.Sigma?.Value ?? 1);
        _variance = _model.IsStationary ? spec.Variance?.Value ?? _model.Variance : null;
    }

    public override Findings Analyze(List<string> warnings)
    {
        Complex[] roots = _model.Roots(RootsListed);
        Thresholds? ends = _model.Kernels.Count > 0 ? _model.Thresholds() : null;
        double? error = _sampled?.TimeStepError;
        string[] terms = [$"ν = {Format.Number(_model.Damping)}", $"σ = {Format.Number(_model.Sigma)}", .. _model.Kernels.Select(kernel => kernel.Label)];
        List<Fact> facts =
        [
            new("Model", string.Join(", ", terms)),
            Describe(_model.Regime),
            Describe(roots),
            new("Thresholds", _model.Kernels.Count == 0 ? "none without memory" : Describe(StableRange.Of(_model))),
            _variance is double variance ? DescribeVariance(variance) : new("Variance", "none: it grows without bound"),
            new(
                "Suitable time step",
                _suitable is double step ? $"{Format.Number(step)} ({_scheme})" : "none within the limit on memory"),
        ];
        if (error is double share)
        {
            facts.Add(
                new(
                    "Given time step",
                    $"{Format.Number(_timeStep!.Value)}, correlation within {Format.Percent(share)} of C(0)"));
        }

        var json = new JsonObject
        {
            ["regime"] = _model.Regime.ToString(),
            ["isStationary"] = _model.IsStationary,
            ["roots"] = Json(roots),
            ["thresholds"] = ends is null ? null : new JsonObject
            {
                ["lower"] = Findings.Number(ends.Lower),
                ["oscillation"] = ends.Oscillation,
                ["upper"] = Findings.Number(ends.Upper),
            },
            ["variance"] = _variance,
            ["damping"] = _model.Damping,
            ["sigma"] = _model.Sigma,
            ["timeStep"] = _timeStep,
            ["timeStepError"] = error,
            ["suitableTimeStep"] = _suitable,
        };
        if (_sampled?.Accuracy is { } accuracy)
        {
            facts.Add(Describe(accuracy));
            json["approximation"] = Json(accuracy);
        }

        return new(facts, json, warnings);
    }

    public override string Report(Findings findings)
    {
        Figure[] sampled = _plan?.Discrete switch
        {
            null or { Innovation: 0 } => [],
            { IsStationary: true } discrete when _model.IsStationary => ModelFigures.Sampled(
                discrete,
                lags => [.. Enumerable.Range(0, lags + 1).Select(lag => _model.Correlation(lag * discrete.TimeStep))],
                _model.Spectrum),
            var growing => [ModelFigures.FromRest(growing)],
        };
        return HtmlPage.Render(
            "Analysis of a process with memory",
            findings,
            "The process is stationary: every root has a positive real part.",
            [.. sampled, .. ModelFigures.Memory(ModelFigures.Simulated, _model)]);
    }

    private static string Describe(StableRange? range) => range is null
        ? "no factor on the kernels makes it stationary"
        : $"stationary for {range}"
            + (range.Factors.Oscillation is double onset ? $"; oscillation sets in at {Format.Number(range.Unit * onset)}" : "");
}
