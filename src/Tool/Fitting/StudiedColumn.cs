using System.Text.Json.Nodes;
using KernelGen.Messages;
using KernelGen.Tool.Fitting.Means;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A recording that is ready to be fitted, and what can be said of it without a model.</summary>
internal sealed class StudiedColumn
{
    // The chance of a false alarm in each test that needs no model.
    private const double Level = 0.002;

    // Less of the variance than this is rounding.
    private const double LeastNoise = 1e-15;

    private readonly int _columns;

    /// <param name="recording">It loses its trend and cycles, if that is asked for.</param>
    /// <param name="name">As a message names it.</param>
    /// <param name="request">What to take out of it.</param>
    /// <param name="columns">How many columns are fitted together.</param>
    public StudiedColumn(Recording recording, string name, FitRequest request, int columns = 1)
    {
        (Recording, IsDifferenced, _columns) = (recording, request.IsOfTimeErrors, columns);
        double[] periods = [.. request.Cycles.Select(period => period.Steps(recording)).Distinct()];
        if (periods.Length > 0 && recording.IsShortened)
            throw new ToolException($"{name} has pauses so long that they were shortened, so --cycle would lose the phase. Fit the parts between them.");

        // Taking a curve out would hide this.
        Stuck = Levels.Stuck(recording.Values.Span);
        if ((request.Detrends || periods.Length > 0) && Varies(recording.Values.Span))
        {
            Removed = MeanCurve.Remove(recording.Values.Span, request.Detrends, periods);
            if (Removed.Share > 1 - LeastNoise)
                throw new ToolException(periods is [] ? $"{name} is a straight line, so --detrend leaves no noise to fit." : $"{name} repeats exactly, so --cycle leaves no noise to fit.");
        }

        Trend = request.Detrends ? null : Trend.Of(recording.Values.Span, columns);
    }

    public Recording Recording { get; }

    /// <summary>Whether the values are the differences of those in the file.</summary>
    public bool IsDifferenced { get; }

    /// <summary>The line that is still in the data, if any is.</summary>
    public Trend? Trend { get; }

    /// <summary>The line and cycles that were taken out, if any were.</summary>
    public MeanCurve? Removed { get; }

    /// <summary>Per unit of time.</summary>
    public double? RemovedSlope => Removed?.Slope / Recording.TimeStep;

    /// <summary>The cycles that are still in the data.</summary>
    public SteadyCycles Cycles => field ??= SteadyCycles.Find(Recording, Level / _columns);

    public Shape Shape => field ??= Shape.Of(Recording.Values.Span);

    /// <summary>A long run of one value. Null if there is none.</summary>
    public (int Length, double Value)? Stuck { get; }

    public Unsteadiness? Unsteadiness => Unsteadiness.Find(Recording.Values.Span, Level / _columns);

    public string Size => Text.Count(Recording.Count, "value") + (Recording.Gaps > 0 ? $", {Text.Count(Recording.Gaps, "gap")}" : "");

    public Fact TimeStep => new(
        "Time step", Format.Time(Recording.TimeStep, Recording.TimeUnit) + (Recording.TimeSource is null ? "" : $", from {Recording.TimeSource}"));

    /// <summary>What the values have lost, for a caption. It begins with a space, unless it is empty.</summary>
    public string Without => Removed switch
    {
        null => "",
        { Cycles: [] } => " without its trend",
        _ => $" without its {(Removed.Slope is null ? "" : "trend and ")}{(Removed.Cycles.Length == 1 ? "cycle" : "cycles")}",
    };

    public JsonArray RemovedCycles =>
    [
        .. (Removed?.Cycles ?? []).Select(cycle => new JsonObject
        {
            ["period"] = Period.Of(Recording, cycle.Period).Value,
            ["cosines"] = Findings.Array(cycle.Harmonics.Select(harmonic => harmonic.Real)),
            ["sines"] = Findings.Array(cycle.Harmonics.Select(harmonic => -harmonic.Imaginary)),
        }),
    ];

    public string Describe(double mean)
    {
        string[] removed =
        [
            .. RemovedSlope is double slope ? (string[])[$"a slope of {Format.Number(slope)} per {Recording.TimeUnit ?? "unit of time"}"] : [],
            .. (Removed?.Cycles ?? []).Select(cycle =>
                $"a cycle of {Recording.RoughTime(cycle.Period, 8)} ({Text.Count(cycle.Harmonics.Length, "harmonic")}, {Format.Rounded(cycle.Deviation, 3)} rms)"),
        ];
        return Format.Mean(mean, Shape.Deviation) + (removed is [] ? "" : $", after removing {string.Join(" and ", removed)}");
    }

    // The fit itself refuses a series that is empty or constant.
    private static bool Varies(ReadOnlySpan<double> series) =>
        series.IndexOfAnyExcept(double.NaN) is >= 0 and int first && series.ContainsAnyExcept(double.NaN, series[first]);
}
