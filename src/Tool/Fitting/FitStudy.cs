using System.Text.Json.Nodes;
using KernelGen.Fitting;
using KernelGen.Messages;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A fit of a recording, and the verdict on it.</summary>
internal sealed class FitStudy
{
    private readonly FitRequest _request;
    private readonly Trend _trend;
    private readonly List<string> _warnings;

    /// <summary>Fits the recording, after taking its trend out of it if asked to.</summary>
    public FitStudy(Recording recording, FitRequest request, bool detrend, List<string> warnings)
    {
        (Recording, _request, IsDetrended, _warnings) = (recording, request, detrend, warnings);
        Span<double> series = recording.Values.Span;
        _trend = Trend.Of(series);
        if (detrend && _trend.Share > 1 - 1e-15)
            throw new ToolException($"{Subject} is a straight line, so --detrend leaves no noise to fit.");
        if (detrend)
            _trend.Remove(series);

        Model = FittedModel.Of(recording, request);
        Shape = Shape.Of(series);
        Verdict = Verdict.Of(Model, request.KeepsDistribution ? null : Shape, detrend ? null : _trend);
        warnings.AddRange(Verdict.Warnings);
    }

    public Recording Recording { get; }

    public bool IsDetrended { get; }

    public FittedModel Model { get; }

    public Shape Shape { get; }

    public Verdict Verdict { get; }

    public Declaration Declaration => field ??= _request.KeepsDistribution ? KeptDistribution.Declare(Model.Declare(), Recording.Values.Span) : Model.Declare();

    public string Subject =>
        (Recording.Column.Length > 0 ? $"'{Recording.Column}' in " : "") + Path.GetFileName(Recording.File);

    public Findings Findings()
    {
        double slope = _trend.Slope / Recording.TimeStep;
        string line = IsDetrended ? $", after removing a slope of {Format.Number(slope)} per {Recording.TimeUnit ?? "unit of time"}" : "";
        string gaps = Recording.Gaps > 0 ? $", {Text.Count(Recording.Gaps, "gap")}" : "";
        string source = Recording.TimeSource is null ? "" : $", from {Recording.TimeSource}";
        List<Fact> facts =
        [
            new("Data", $"{Subject}: {Text.Count(Recording.Count, "value")}{gaps}"),
            new("Time step", Format.Time(Recording.TimeStep, Recording.TimeUnit) + source),
            new("Mean", Format.Mean(Model.Mean, Shape.Deviation) + line),
            .. Model.Facts,
            new("Verdict", Verdict.ToString()),
        ];
        var json = new JsonObject
        {
            ["model"] = _request.Word,
            ["column"] = Recording.Column,
            ["rows"] = Recording.Rows,
            ["gaps"] = Recording.Gaps,
            ["timeStep"] = Recording.TimeStep,
            ["timeUnit"] = Recording.TimeUnit,
            ["mean"] = Model.Mean,
            ["removedSlope"] = IsDetrended ? slope : null,
        };
        foreach ((string key, JsonNode? value) in Model.Json)
            json[key] = value?.DeepClone();
        json["verdict"] = Verdict.Grade;
        return new(facts, json, _warnings);
    }
}
