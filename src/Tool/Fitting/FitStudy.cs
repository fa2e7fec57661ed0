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

    public Verdict Verdict { get; }

    public Declaration Declaration => field ??= _request.KeepsDistribution ? KeptDistribution.Declare((FittedRecurrence)Model, Column.Cycles) : Model.Declare();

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

    /// <summary>The declaration of the emitted class. A refusal is the only line that is printed, so it has the verdict's advice.</summary>
    public Declaration DeclareClass()
    {
        // Such a model is at the edge of stability, so the search for its scheme is slow, and finds nothing of use.
        if (Model.Fault is not null && Column.Cycles.AreNearlyAll && Model is FittedProcess)
            throw new ToolException($"No class can be written, because the fit is poor.{Remedy()}");
        try
        {
            return Declaration;
        }
        catch (ToolException refusal)
        {
            throw new ToolException(refusal.Message + Remedy());
        }
    }

    private string Remedy()
    {
        SteadyCycles cycles = Column.Cycles;
        string cause = cycles.Periods is [] ? "" : $" {Doubt.OfCycles(cycles, Recording).Warning}";
        bool hasOtherWay = (cycles.Periods is [] || cycles.LeaveNoNoise) && (_request.KeepsDistribution || Model is FittedProcess)
            && Advice.Attempt(() => (Model as FittedRecurrence ?? FittedModel.Of(Recording, new(ModelKind.Ar))).Declare()) is not null;
        return cause + (hasOtherWay ? $" You get a class {(_request.KeepsDistribution ? "without --keep-distribution" : "with --model ar")}." : "");
    }
}
