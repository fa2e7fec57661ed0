using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>The greatest correlation between two channels of a model at any lag. That at lag 0 hides a delayed coupling.</summary>
internal static class StrongestCorrelation
{
    // The longest delay that a fit can hold is half of this.
    private const int MostLags = 1024;

    public static string Describe(MultichannelModel model, Recording recording)
    {
        double[][,] covariances = model.Covariances(Math.Min(MostLags, recording.Values.Length - 1));
        double[] deviations = [.. Enumerable.Range(0, model.Channels).Select(i => Math.Sqrt(covariances[0][i, i]))];
        (int steps, int later, int earlier, double value) = (
            from lag in Enumerable.Range(0, covariances.Length)
            from i in Enumerable.Range(0, model.Channels)
            from j in Enumerable.Range(0, lag == 0 ? i : model.Channels)
            where i != j
            select (lag, i, j, Value: covariances[lag][i, j] / deviations[i] / deviations[j])).MaxBy(entry => Math.Abs(entry.Value));
        return steps == 0
            ? $"{Format.Number(value, 4)}, between {earlier} and {later} at lag 0"
            : $"{Format.Number(value, 4)}, where {later} follows {earlier} by {recording.RoughTime(steps, 6)}";
    }
}
