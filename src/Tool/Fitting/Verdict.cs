using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>The one judgement of a fit. The summary and the warnings come from the same findings, so they agree.</summary>
/// <param name="Grade">good, doubtful or poor.</param>
/// <param name="Reason">Why, as a clause.</param>
/// <param name="Warnings">The same at length, with advice.</param>
internal sealed record Verdict(string Grade, string Reason, string[] Warnings)
{
    /// <param name="model">The fit.</param>
    /// <param name="column">The data.</param>
    /// <param name="request">What was asked for.</param>
    public static Verdict Of(FittedModel model, StudiedColumn column, FitRequest request)
    {
        Recording recording = model.Recording;
        bool hasTrend = column.Trend is { IsClear: true } trend && !model.Wanders(trend.Slope * recording.Values.Length);
        bool hasCycles = column.Cycles.Periods.Any(period => model.Covers(period.Value / recording.TimeStep));
        List<Doubt> doubts =
        [
            .. Doubt.OfTimes(recording, request),
            .. Doubt.OfColumn(column, hasTrend, hasCycles, request.KeepsDistribution ? null : KeepingAdvice(model)),
        ];
        if (recording.Count < Doubt.FewValues)
            doubts.Add(Doubt.OfFewValues(recording.Count));
        if (model.Fault is null && model.Doubt is { } doubt)
            doubts.Add(doubt);

        // No other model accounts for a cycle or a stuck value, and they are slow to fit to either.
        Verdict verdict = Of(model.Fault, () => hasCycles || column.Stuck is not null ? Advice.OnCause(doubts)! : Advice.For(model, doubts), doubts, model.Agreement);
        return verdict with { Warnings = [.. verdict.Warnings, .. model.Cautions] };
    }

    /// <param name="fault">The strongest evidence against the model as a clause, or null if there is none.</param>
    /// <param name="advice">What would help against that fault.</param>
    /// <param name="doubts">The other reasons not to rely on the model, the gravest first.</param>
    /// <param name="agreement">What was found to agree, as a clause.</param>
    public static Verdict Of(string? fault, Func<string> advice, IReadOnlyList<Doubt> doubts, string agreement)
    {
        string[] warnings = [.. doubts.Select(doubt => doubt.Warning)];
        return fault is not null ? new("poor", fault, [$"The fit is poor: {fault}. {advice()}", .. warnings])
            : doubts.Count > 0 ? new("doubtful", doubts[0].Reason, warnings)
            : new("good", agreement, warnings);
    }

    public override string ToString() => $"{Grade}: {Reason}";

    private static string KeepingAdvice(FittedModel model) =>
        (model is FittedRecurrence ? " With " : " The standard errors assume Gaussian data, and may be too small. With --model ar ")
        + "--emit --keep-distribution, the class gets the data's own distribution.";
}
