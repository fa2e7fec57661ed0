using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>C(lag)/C(0) of a recording and of its model, for as long as it is worth showing.</summary>
/// <param name="Measured">The data's, with NaN at a lag that has no pair.</param>
/// <param name="Deviation">The standard deviation of the data.</param>
/// <param name="Autocovariance">The model's, up to a lag.</param>
/// <param name="Count">The number of values.</param>
internal sealed record Correlations(double[] Measured, double Deviation, Func<int, double[]> Autocovariance, int Count)
{
    public double[] Modelled { get => field ??= Correlogram.Normalised(Autocovariance(Measured.Length - 1)); init; }

    /// <summary>The standard errors of the data's, if the model is right.</summary>
    public double[] Errors => field ??= Correlogram.CorrelationErrors(Autocovariance, Measured.Length - 1, Count);

    /// <summary>How many times fewer pairs of values a lag has than it would if the same values had no gaps.</summary>
    public static double Scarcity(Recording recording, int lag)
    {
        ReadOnlySpan<double> series = recording.Values.Span;
        return Math.Max(1, recording.Count * (1 - (double)lag / series.Length) / SharedRows(series[Math.Min(lag, series.Length)..], series));
    }

    /// <summary>In how many rows of the first series both have a value.</summary>
    public static int SharedRows(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int shared = 0;
        for (int row = 0; row < x.Length; row++)
            shared += double.IsNaN(x[row]) || double.IsNaN(y[row]) ? 0 : 1;
        return shared;
    }

    public static Correlations Of(Recording recording, Func<int, double[]> autocovariance, int leastLags = 0)
    {
        int wanted = Math.Max(Correlogram.LagsWorthShowing(autocovariance), leastLags);
        (double[] measured, double deviation) =
            Correlogram.Measure(recording.Values.Span, Math.Max(1, Math.Min(wanted, recording.Values.Length / 4)));
        return new(measured, deviation, autocovariance, recording.Count);
    }
}
