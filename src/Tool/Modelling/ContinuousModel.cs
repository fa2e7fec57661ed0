using System.Numerics;
using System.Text.Json.Nodes;
using KernelGen.Analysis;
using KernelGen.Tool.Output;
using KernelGen.Tool.Report;

namespace KernelGen.Tool.Modelling;

/// <summary>Damping, noise and kernels, with a time step that is given or else chosen.</summary>
internal sealed class ContinuousModel : GivenModel
{
    private const int RootsDrawn = 12;

    private readonly MemoryModel _model;
    private readonly double? _variance;
    private readonly double? _timeStep;
    private readonly Scheme _scheme;
    private readonly Lazy<double?> _suitable;

    public ContinuousModel(MemoryModel model, double? variance, double? timeStep, Scheme scheme)
    {
        if (variance is not null && !model.IsStationary)
            throw new ToolException("--variance needs a stationary process, and this one is not. Give --sigma instead.");
        _model = variance is double wanted ? model.WithSigma(Math.Sqrt(wanted / model.Variance)) : model;
        (_variance, _timeStep, _scheme) = (variance, timeStep, scheme);
        _suitable = new(() => TimeStepAdvice.Suitable(model, scheme));
    }

    public override DiscreteModel Recurrence(List<string> warnings)
    {
        DiscreteModel discrete = Discretize()
            ?? throw new ToolException("No suitable time step was found for this model. Give one with --dt.");
        if (_timeStep is null)
            warnings.Add($"There is no --dt, so the time step is a suitable one: {Format.Number(discrete.TimeStep)}.");
        else if (Judge(discrete).Fault is string fault)
            warnings.Add(discrete.IsStationary ? fault : throw new ToolException(fault));
        if (!_model.IsStationary)
            warnings.Add($"{NotStationary()} Its paths start at rest.");
        return discrete;
    }

    public override Findings Analyze(List<string> warnings)
    {
        Complex[] roots = _model.Roots(RootsListed);
        Thresholds? ends = _model.Kernels.Count > 0 ? _model.Thresholds() : null;
        (double? error, string? fault) = _timeStep is null ? default : Judge(Discretize()!);
        if (!_model.IsStationary)
            warnings.Add(NotStationary());
        if (fault is not null)
            warnings.Add(fault);

        List<Fact> facts =
        [
            new("Model", ModelText.Of(_model)),
            Describe(_model.Regime),
            Describe(roots),
            new("Thresholds", ModelText.Of(_model, ends)),
            _model.IsStationary ? DescribeVariance(_model.Variance) : new("Variance", "none: it grows without bound"),
            new(
                "Suitable time step",
                _suitable.Value is double step ? $"{Format.Number(step)} ({_scheme})" : "none within the limit on memory"),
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
            ["variance"] = _model.IsStationary ? _model.Variance : null,
            ["damping"] = _model.Damping,
            ["sigma"] = _model.Sigma,
            ["timeStep"] = _timeStep,
            ["timeStepError"] = error,
            ["suitableTimeStep"] = _suitable.Value,
        };
        return new(facts, json, warnings);
    }

    public override string Report(Findings findings)
    {
        var figures = new Figures(null, "simulated");
        Figure[] sampled = Discretize() switch
        {
            null or { Innovation: 0 } => [],
            { IsStationary: true } discrete when _model.IsStationary => ModelFigures.Sampled(
                figures,
                discrete,
                lags => [.. Enumerable.Range(0, lags + 1).Select(lag => _model.Correlation(lag * discrete.TimeStep))],
                _model.Spectrum),
            var growing => [ModelFigures.FromRest(figures, growing)],
        };
        return HtmlPage.Render(
            "Analysis of a process with memory",
            findings,
            "The process is stationary: every root has a positive real part.",
            [.. sampled, ModelFigures.Kernel(figures, _model), figures.Roots(_model.Roots(RootsDrawn))]);
    }

    /// <summary>As in a generated class, a given variance is that of the samples.</summary>
    private DiscreteModel? Discretize()
    {
        DiscreteModel? discrete = (_timeStep ?? _suitable.Value) is double step ? _model.Discretize(step, _scheme) : null;
        return discrete is { IsStationary: true } && _variance is double variance
            ? discrete.WithVariance(variance)
            : discrete;
    }

    private (double? Error, string? Fault) Judge(DiscreteModel discrete)
    {
        static string Advice(double? step) =>
            step is null ? "No step within the limit on memory would do." : $"--dt {Format.Number(step.Value)} would do.";

        string given = $"The time step {Format.Number(discrete.TimeStep)}";
        if (_model.IsStationary && !discrete.IsStationary)
        {
            return (null, $"{given} makes this stationary model unstable. "
                + $"{Advice(TimeStepAdvice.Stable(_model, discrete.TimeStep, _scheme))}");
        }

        bool rescaled = _variance is not null;
        double? error = TimeStepAdvice.Error(_model, discrete, rescaled);
        return error > TimeStepAdvice.Tolerance
            ? (error, $"{given} puts the correlation off by {Format.Percent(error.Value)} of C(0). "
                + $"{Advice(TimeStepAdvice.Accurate(_model, discrete.TimeStep, _scheme, rescaled))}")
            : (error, null);
    }

    private string NotStationary() =>
        "The process is not stationary: it "
        + $"{(_model.Regime == Regime.Marginal ? "wanders without bound" : "grows exponentially")}.";
}
