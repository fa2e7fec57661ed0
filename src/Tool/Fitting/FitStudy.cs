using System.Text.Json.Nodes;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A fit of a recording, and the verdict on it.</summary>
internal sealed class FitStudy
{
    private readonly FitRequest _request;
    private readonly StudiedColumn _column;
    private readonly List<string> _warnings;

    /// <summary>Fits the recording, after taking its trend out of it if asked to.</summary>
    public FitStudy(Recording recording, FitRequest request, bool detrend, List<string> warnings)
    {
        (Recording, _request, _warnings) = (recording, request, warnings);
        _column = new(recording, Subject, detrend);
        Model = FittedModel.Of(recording, request);
        Verdict = Verdict.Of(Model, request.KeepsDistribution ? null : Shape, _column.Trend);
        warnings.AddRange(Verdict.Warnings);
    }

    public Recording Recording { get; }

    public bool IsDetrended => _column.RemovedSlope is not null;

    public FittedModel Model { get; }

    public Shape Shape => _column.Shape;

    public Verdict Verdict { get; }

    public Declaration Declaration => field ??= _request.KeepsDistribution ? KeptDistribution.Declare(Model.Declare(), Recording.Values.Span) : Model.Declare();

    public string Subject =>
        (Recording.Column.Length > 0 ? $"'{Recording.Column}' in " : "") + Path.GetFileName(Recording.File);

    public Findings Findings()
    {
        List<Fact> facts =
        [
            new("Data", $"{Subject}: {_column.Size}"),
            _column.TimeStep,
            new("Mean", _column.Describe(Model.Mean)),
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
            ["removedSlope"] = _column.RemovedSlope,
        };
        foreach ((string key, JsonNode? value) in Model.Json)
            json[key] = value?.DeepClone();
        json["verdict"] = Verdict.Grade;
        return new(facts, json, _warnings);
    }
}
