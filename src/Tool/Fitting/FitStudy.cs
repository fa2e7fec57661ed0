using System.Text.Json.Nodes;
using KernelGen.Fitting;
using KernelGen.Messages;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A fit of a recording, and the checks that tell whether it is any good.</summary>
internal sealed class FitStudy
{
    private const double LeastPValue = 0.01;
    private const int FewValues = 50;

    private readonly FitMethod _method;
    private readonly Trend _trend;
    private readonly double _deviation;
    private readonly double _error;
    private readonly List<string> _warnings;

    /// <summary>Fits the recording, after taking its trend out of it if asked to.</summary>
    public FitStudy(Recording recording, int? order, FitMethod method, bool detrend, List<string> warnings)
    {
        (Recording, _method, IsDetrended, _warnings) = (recording, method, detrend, warnings);
        Span<double> series = recording.Values.Span;
        _trend = Trend.Of(series);
        if (detrend && _trend.Share > 1 - 1e-15)
            throw new ToolException($"{Subject} is a straight line, so --detrend leaves no noise to fit.");
        if (detrend)
            _trend.Remove(series);

        Fit = DiscreteModel.Fit(series, recording.TimeStep, order, method);
        Coefficients = Fit.Model.Coefficients(Fit.Order);
        if (!double.IsNormal(Fit.Model.Variance) || !double.IsFinite(Fit.Model.Damping) || !Kernel.All(double.IsFinite))
        {
            throw new ToolException(
                $"The model of {Subject} is beyond the range of a double. Change the unit of the values or of time.");
        }

        int wanted = Math.Max(Correlogram.LagsWorthShowing(Fit.Model.Autocovariance), Fit.Order);
        int lags = Math.Max(1, Math.Min(wanted, series.Length / 4));
        (Measured, _deviation) = Correlogram.Measure(series, lags);
        Modelled = Correlogram.Normalised(Fit.Model.Autocovariance(lags));
        _error = Measured.Zip(Modelled, (data, model) => Math.Abs(data - model)).Where(double.IsFinite).Max();
        Judge(order);
    }

    public Recording Recording { get; }

    public bool IsDetrended { get; }

    public FitResult Fit { get; }

    public double[] Coefficients { get; }

    /// <summary>μ₁ … μ_(order−1).</summary>
    public double[] Kernel => Fit.Model.Kernel(Math.Max(0, Fit.Order - 1));

    /// <summary>The data's C(lag)/C(0).</summary>
    public double[] Measured { get; }

    /// <summary>The model's C(lag)/C(0).</summary>
    public double[] Modelled { get; }

    public string MethodName => _method == FitMethod.Burg ? "Burg" : "Yule–Walker";

    public string Subject =>
        (Recording.Column.Length > 0 ? $"'{Recording.Column}' in " : "") + Path.GetFileName(Recording.File);

    private string Whiteness => (Fit.WhitenessPValue < LeastPValue ? "not white" : "pass for white")
        + $" (Ljung–Box p = {Format.Number(Fit.WhitenessPValue, 2)})";

    private double StandardError =>
        Correlogram.CorrelationErrors(Fit.Model.Autocovariance, Modelled.Length - 1, Recording.Count).Max();

    public Findings Findings()
    {
        DiscreteModel model = Fit.Model;
        string line = IsDetrended
            ? $", after removing a slope of {Format.Number(_trend.Slope / model.TimeStep)} per "
                + $"{Recording.TimeUnit ?? "unit of time"}"
            : "";
        string gaps = Recording.Gaps > 0 ? $", {Text.Count(Recording.Gaps, "gap")}" : "";
        string source = Recording.TimeSource is null ? "" : $", from {Recording.TimeSource}";
        List<Fact> facts =
        [
            new("Data", $"{Subject}: {Text.Count(Recording.Count, "value")}{gaps}"),
            new("Time step", Format.Time(model.TimeStep, Recording.TimeUnit) + source),
            new("Order", $"{Fit.Order} ({MethodName})"),
            new("Mean", Format.Mean(Fit.Mean, _deviation) + line),
            new("Damping ν", Format.Number(model.Damping)),
            new("Sigma σ", Format.Number(model.Sigma)),
            new("Coefficients", Fit.Order == 0 ? "none (white noise)" : Format.List(Coefficients, 6)),
            new("Standard deviation", $"{Format.Number(Math.Sqrt(model.Variance))} (data {Format.Number(_deviation)})"),
            new("Correlation", $"within {Format.Percent(_error)} of the data's up to lag {Measured.Length - 1}"),
            new("Residuals", Whiteness),
        ];
        var json = new JsonObject
        {
            ["order"] = Fit.Order,
            ["mean"] = Fit.Mean,
            ["timeStep"] = model.TimeStep,
            ["timeUnit"] = Recording.TimeUnit,
            ["damping"] = model.Damping,
            ["sigma"] = model.Sigma,
            ["innovation"] = model.Innovation,
            ["variance"] = model.Variance,
            ["coefficients"] = Output.Findings.Array(Coefficients),
            ["kernel"] = Output.Findings.Array(Kernel),
            ["method"] = _method == FitMethod.Burg ? "burg" : "yule-walker",
            ["column"] = Recording.Column,
            ["rows"] = Recording.Rows,
            ["gaps"] = Recording.Gaps,
            ["removedSlope"] = IsDetrended ? _trend.Slope / model.TimeStep : null,
            ["whitenessPValue"] = Fit.WhitenessPValue,
            ["correlationError"] = _error,
        };
        return new(facts, json, _warnings);
    }

    private void Judge(int? order)
    {
        if (_trend.IsClear && !IsDetrended)
        {
            _warnings.Add(
                $"The series has a trend: a straight line explains {Format.Percent(_trend.Share)} of its variance, "
                + "and a stationary model takes that for memory. Remove it with --detrend.");
        }

        string advice = order is null
            ? "The series may have a cycle, very long memory, or a noise that changes."
            : "Try a higher --order, or leave it out.";
        if (Fit.WhitenessPValue < LeastPValue)
            _warnings.Add($"The fit is poor: the residuals are {Whiteness}. {advice}");
        else if (_error > 0.05 && _error > 4 * StandardError)
            _warnings.Add($"The fit is poor: the correlation is off by {Format.Percent(_error)} of C(0). {advice}");
        if (Recording.Count < FewValues)
            _warnings.Add($"With only {Recording.Count} values the model is rough, and the checks of it are weak.");
    }
}
