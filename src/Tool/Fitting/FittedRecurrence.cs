using System.Text.Json.Nodes;
using KernelGen.Fitting;
using KernelGen.Messages;
using KernelGen.Spectral;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>An autoregression, with exponential states if the data have long memory.</summary>
internal sealed class FittedRecurrence : FittedModel
{
    private const string StepNote = $"{Notes.OnRecurrence} --model ou, delta, step or exponential gives those of the process.";

    private const string StatesNote = "order counts taps and exponential states, and coefficients and kernel go on past it.";

    // With fewer, the standard error of a variance is nearly half of it.
    private const int FewIndependentValues = 10;

    private readonly FitRequest _request;
    private readonly RecurrenceFit _fit;
    private readonly double[] _coefficients, _kernel;
    private readonly (double Size, int Lag) _error;

    public FittedRecurrence(Recording recording, FitRequest request)
        : base(recording)
    {
        _request = request;
        _fit = RecurrenceFit.Of(recording.Values.Span, recording.TimeStep, request.Order, request.Method, alwaysCompare: true);
        Model = new(_fit.Model);
        (_coefficients, _kernel) = (Model.Coefficients(_fit.Order), Model.Kernel(Math.Max(0, _fit.Order - 1)));
        if (!double.IsNormal(Model.Variance) || !double.IsFinite(Model.Damping) || !_kernel.All(double.IsFinite))
            throw CentredSeries.OutOfRange();

        Correlations = Correlations.Of(recording, Model.Autocovariance, _fit.Order);
        _error = Correlations.Measured.Select((data, lag) => (Size: Math.Abs(data - Correlations.Modelled[lag]), lag))
            .Where(error => double.IsFinite(error.Size)).Max();
    }

    public DiscreteModel Model { get; }

    public Correlations Correlations { get; }

    public int States => _fit.States;

    public string Form => $"{Text.Count(_fit.Order - States, "tap")}, and {Text.Count(States, "exponential state")} for long memory";

    public override double Mean => _fit.Mean;

    public override Misfit? Misfit => _fit.Misfit;

    public override string? Fault => base.Fault
        ?? (_fit.Whiteness is { PValue: < LjungBox.Level } test
            ? $"the residuals are not white ({Whiteness}), least so at a lag of {Recording.RoughTime(test.WorstLag, 6)}"
            : _error.Size > 0.05 && _error.Size > 4 * Correlations.Errors.Max() * Math.Sqrt(Correlations.Scarcity(Recording, _error.Lag))
            ? $"at a lag of {Recording.RoughTime(_error.Lag)}, the correlation is off by {Format.Percent(_error.Size)} of C(0)"
            : null);

    public override string Agreement => $"{base.Agreement} ({Whiteness})"
        + (IndependentValues < FewIndependentValues ? ". But the memory is nearly as long as the record, so the variance is uncertain, and a random walk would look much the same" : "");

    public override IEnumerable<FitRequest> Rivals => _request.Order is null && _request.Method == FitMethod.Burg ? [] : [new(ModelKind.Ar)];

    public override IEnumerable<Fact> Facts =>
    [
        new("Order", $"{_fit.Order} ({MethodName}){(States == 0 ? "" : $": {Form}")}"),
        new("Coefficients", _fit.Order == 0 ? "none (white noise)" : Format.List(States == 0 ? _coefficients : Model.Coefficients(7), 6)),
        new("Damping ν", $"{Format.Number(Model.Damping)} ({Notes.OnDamping}; see --model)"),
        new("Sigma σ", Format.Number(Model.Sigma)),
        new("Standard deviation", $"{Format.Number(Math.Sqrt(Model.Variance))} (data {Format.Number(Correlations.Deviation)})"),
    ];

    public override JsonObject Json => new()
    {
        ["order"] = _fit.Order,
        ["states"] = States,
        ["damping"] = Model.Damping,
        ["sigma"] = Model.Sigma,
        ["innovation"] = Model.Innovation,
        ["variance"] = Model.Variance,
        ["coefficients"] = Findings.Array(_coefficients),
        ["kernel"] = Findings.Array(_kernel),
        ["method"] = _request.MethodWord,
        ["whitenessPValue"] = _fit.Whiteness?.PValue ?? 1,
        ["correlationError"] = _error.Size,
        ["notes"] = States == 0 ? new JsonArray(StepNote) : new JsonArray(StepNote, StatesNote),
    };

    // The variance over that of the record's mean, which the power at half a period in the record gives.
    private double IndependentValues => Recording.Values.Length * Model.Variance / Spectrum(Math.PI / Recording.Values.Length);

    private string MethodName => _request.Method == FitMethod.Burg ? "Burg" : "Yule–Walker";

    private string Whiteness => _fit.Whiteness is { } test
        ? $"Ljung–Box p = {Format.Number(test.PValue, 2)}"
        : "Ljung–Box: too few values to tell";

    public override double Spectrum(double angle) => Model.Spectrum(angle / Model.TimeStep) / Model.TimeStep;

    public override Declaration Declare() => States == 0
        ? RecurrenceTable.OfTaps(Model, _fit.Order, $"Order {_fit.Order} by {MethodName}", Recording.TimeUnit)
        : RecurrenceTable.OfLongMemory(Model, _fit.Sections, _fit.Order - States, Recording.Values.Length, Form, Recording.TimeUnit);
}
