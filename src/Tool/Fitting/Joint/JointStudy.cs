using System.Text.Json.Nodes;
using KernelGen.Messages;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>A fit of several recordings together, and the verdict on it.</summary>
internal sealed class JointStudy
{
    private const int PairsListed = 6;

    private readonly List<string> _warnings;

    /// <summary>Fits the recordings, after taking its trend and cycles out of each if asked to.</summary>
    public JointStudy(Recording[] recordings, FitRequest request, List<string> warnings)
    {
        Columns = Array.ConvertAll(recordings, recording => new StudiedColumn(recording, $"{recording.File}: {recording.Source}", request, recordings.Length));
        Model = new(recordings, request);
        Variance = Fit.Model.Covariance(0);
        Doubt[] doubts = [.. Doubts()];
        Verdict = Verdict.Of(Model.Fault, () => Advise(doubts), doubts, $"{FittedModel.AllAgree} ({Model.WhitenessText})");
        (_warnings = warnings).AddRange(Verdict.Warnings);
    }

    /// <summary>Channel i is column i.</summary>
    public StudiedColumn[] Columns { get; }

    public JointModel Model { get; }

    public MultichannelFit Fit => Model.Fit;

    /// <summary>The model's C(0).</summary>
    public double[,] Variance { get; }

    public Verdict Verdict { get; }

    public string Subject => $"{(Model.Request.IsOfTimeErrors ? "the fractional frequencies of " : "")}{Text.Count(Columns.Length, "column")} of {Path.GetFileName(First.File)}";

    /// <summary>Each pair of channels once.</summary>
    public IEnumerable<(int First, int Second)> Pairs =>
        from first in Enumerable.Range(0, Columns.Length) from second in Enumerable.Range(first + 1, Columns.Length - first - 1) select (first, second);

    private Recording First => Columns[0].Recording;

    public ClassDeclaration Declare() => ChannelTable.Declare(Fit, $"Order {Fit.Order} by {MethodName}", First.TimeUnit);

    public Findings Findings()
    {
        List<Fact> facts =
        [
            new("Data", Subject),
            Columns[0].TimeStep,
            .. Columns.Select((column, i) => new Fact(
                $"Channel {i}",
                $"{column.Recording.Source}: {column.Size}; mean {column.Describe(Fit.Means[i])}; "
                    + $"standard deviation {Format.Number(Math.Sqrt(Variance[i, i]))} (data {Format.Number(column.Shape.Deviation)})")),
            new("Order", $"{Fit.Order} ({MethodName})"),
            new("Correlations", Correlations()),
            new("Strongest", StrongestCorrelation.Describe(Fit.Model, First)),
            new("Verdict", Verdict.ToString()),
        ];
        var json = new JsonObject
        {
            ["model"] = Model.Request.Word,
            ["columns"] = new JsonArray([.. Columns.Select(column => (JsonNode)column.Recording.Column)]),
            ["rows"] = First.Rows,
            ["gaps"] = new JsonArray([.. Columns.Select(column => (JsonNode)column.Recording.Gaps)]),
            ["timeStep"] = First.TimeStep,
            ["timeUnit"] = First.TimeUnit,
            ["means"] = Output.Findings.Array(Fit.Means),
            ["removedSlopes"] = Columns[0].RemovedSlope is null ? null : Output.Findings.Array(Columns.Select(column => column.RemovedSlope!.Value)),
            ["removedCycles"] = new JsonArray([.. Columns.Select(column => column.RemovedCycles)]),
            ["order"] = Fit.Order,
            ["coefficients"] = new JsonArray([.. Enumerable.Range(1, Fit.Order).Select(lag => Rows(Fit.Coefficients(lag)))]),
            ["innovationCovariance"] = Rows(Fit.InnovationCovariance),
            ["covariance"] = Rows(Variance),
            ["method"] = Model.Request.MethodWord,
            ["whitenessPValue"] = Model.Whiteness?.PValue ?? 1,
            ["verdict"] = Verdict.Grade,
        };
        return new(facts, json, _warnings);
    }

    private string MethodName => Model.Request.Method == FitMethod.Burg ? "Nuttall–Strand" : "Yule–Walker";

    private static JsonArray Rows(double[,] matrix) => [.. matrix.Entries().Chunk(matrix.Columns()).Select(Output.Findings.Array)];

    // Those at lag 0, the strongest first.
    private string Correlations()
    {
        double Of((int I, int J) pair) => Variance[pair.I, pair.J] / Math.Sqrt(Variance[pair.I, pair.I]) / Math.Sqrt(Variance[pair.J, pair.J]);
        IEnumerable<string> listed = Pairs.OrderByDescending(pair => Math.Abs(Of(pair))).Take(PairsListed)
            .Select(pair => $"{Format.Number(Of(pair), 4)} between {pair.First} and {pair.Second}");
        return $"at lag 0, {string.Join(", ", listed)}{(Pairs.Count() > PairsListed ? ", ..." : "")}";
    }

    private IEnumerable<Doubt> Doubts()
    {
        IEnumerable<Doubt> own = Columns.OrderByDescending(column => column.Trend is { IsClear: true }).SelectMany(column =>
            Doubt.OfColumn(column, column.Trend is { IsClear: true }, hasCycles: true, keepingAdvice: "").Select(doubt => doubt.About(column.Recording)));
        foreach (Doubt doubt in Doubt.OfTimes(First, Model.Request).Concat(own))
            yield return doubt;

        int fewest = Columns.Min(column => column.Recording.Count);
        if (fewest < Doubt.FewValues || Model.Whiteness is null)
            yield return Doubt.OfFewValues(fewest);

        (int shared, int first, int second) = Pairs.Min(
            pair => (Fitting.Correlations.SharedRows(Model.Recordings[pair.First].Values.Span, Model.Recordings[pair.Second].Values.Span), pair.First, pair.Second));
        if (fewest >= Doubt.FewValues && shared < Doubt.FewValues)
        {
            string both = $"{Model.Recordings[first].Source} and {Model.Recordings[second].Source}";
            yield return new($"{both} hardly overlap", $"The values of {both} share only {Text.Count(shared, "row")}, so their correlation is little more than a guess.");
        }
    }

    private string Advise(Doubt[] doubts)
    {
        if (Model.Rivals.FirstOrDefault(rival => Advice.Attempt(() => new JointModel(Model.Recordings, rival)) is { Fault: null }) is { } better)
        {
            string method = Model.Request.Method == better.Method ? "" : $" --method {better.MethodWord}";
            return $"No such fault is found with {(better.Order is null ? Advice.Defaults : $"--order {better.Order}{method}")}.";
        }

        return Advice.OnCause(doubts) ?? (Model is { Misfit: null, Peak: not null } ? "Do not rely on the model at that lag." : Advice.On(Model.Misfit?.Misfit));
    }
}
