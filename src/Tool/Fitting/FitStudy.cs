using System.Text.Json.Nodes;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A fit of a recording, and the verdict on it.</summary>
internal sealed class FitStudy
{
    private readonly FitRequest _request;
    private readonly List<string> _warnings;

    /// <summary>Fits the recording, after taking its trend and cycles out of it if asked to.</summary>
    public FitStudy(Recording recording, FitRequest request, List<string> warnings)
    {
        (Recording, _request, _warnings) = (recording, request, warnings);
        Column = new(recording, Subject, request);
        Model = FittedModel.Of(recording, request);
        Verdict = Verdict.Of(Model, Column, request);
        warnings.AddRange(Verdict.Warnings);
    }

    public Recording Recording { get; }

    public StudiedColumn Column { get; }

    public FittedModel Model { get; }

    public Shape Shape => Column.Shape;

    public Verdict Verdict { get; }

    public Declaration Declaration => field ??= _request.KeepsDistribution ? KeptDistribution.Declare(Model.Declare(), Recording.Values.Span) : Model.Declare();

    public string Subject =>
        (_request.IsOfTimeErrors ? "the fractional frequency of " : "") + (Recording.Column.Length > 0 ? $"'{Recording.Column}' in " : "") + Path.GetFileName(Recording.File);

    public Findings Findings()
    {
        List<Fact> facts =
        [
            new("Data", $"{Subject}: {Column.Size}"),
            Column.TimeStep,
            new("Mean", Column.Describe(Model.Mean)),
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
            ["removedSlope"] = Column.RemovedSlope,
            ["removedCycles"] = Column.RemovedCycles,
        };
        foreach ((string key, JsonNode? value) in Model.Json)
            json[key] = value?.DeepClone();
        json["verdict"] = Verdict.Grade;
        return new(facts, json, _warnings);
    }
}
