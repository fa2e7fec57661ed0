using KernelGen.Messages;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A recording that is ready to be fitted, and what can be said of it without a model.</summary>
internal sealed class StudiedColumn
{
    /// <param name="recording">It loses its trend, if that is asked for.</param>
    /// <param name="name">As a message names it.</param>
    /// <param name="detrend">Whether to take a straight line out of it.</param>
    /// <param name="columns">How many columns are fitted together.</param>
    public StudiedColumn(Recording recording, string name, bool detrend, int columns = 1)
    {
        Recording = recording;
        var trend = Trend.Of(recording.Values.Span, columns);
        if (detrend && trend.Share > 1 - 1e-15)
            throw new ToolException($"{name} is a straight line, so --detrend leaves no noise to fit.");
        if (detrend)
            trend.Remove(recording.Values.Span);
        (Trend, RemovedSlope) = detrend ? (null, trend.Slope / recording.TimeStep) : (trend, default(double?));
    }

    public Recording Recording { get; }

    /// <summary>The line that is still in the data, if any is.</summary>
    public Trend? Trend { get; }

    /// <summary>Per unit of time.</summary>
    public double? RemovedSlope { get; }

    public Shape Shape => field ??= Shape.Of(Recording.Values.Span);

    public string Size => Text.Count(Recording.Count, "value") + (Recording.Gaps > 0 ? $", {Text.Count(Recording.Gaps, "gap")}" : "");

    public Fact TimeStep => new(
        "Time step", Format.Time(Recording.TimeStep, Recording.TimeUnit) + (Recording.TimeSource is null ? "" : $", from {Recording.TimeSource}"));

    public string Describe(double mean) => Format.Mean(mean, Shape.Deviation)
        + (RemovedSlope is double slope ? $", after removing a slope of {Format.Number(slope)} per {Recording.TimeUnit ?? "unit of time"}" : "");
}
