using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A reason not to rely on a fit, other than that it parts from the data.</summary>
/// <param name="Reason">A clause for the verdict.</param>
/// <param name="Warning">The same at length, with advice.</param>
internal sealed record Doubt(string Reason, string Warning)
{
    /// <summary>With fewer values than this, a fit cannot be judged.</summary>
    public const int FewValues = 50;

    public static Doubt OfTrend(Trend trend) => new(
        "the series has a trend",
        $"The series has a trend: a straight line explains {Format.Percent(trend.Share)} of its variance, and a stationary "
        + "model takes that for memory. Remove it with --detrend.");

    public static Doubt OfFewValues(int count) =>
        new("too few values to tell", $"With only {count} values the model is rough, and there are too few values to tell if it fits.");

    /// <param name="shape">A distribution that is far from Gaussian.</param>
    /// <param name="recording">The data that have it.</param>
    /// <param name="advice">Sentences on what the command can do about it, each after a space.</param>
    public static Doubt OfShape(Shape shape, Recording recording, string advice = "")
    {
        string sign = shape is { Least: >= 0, Negatives: >= 0.005 }
            ? $" {Format.Percent(shape.Negatives)} of the model's values are negative, and none of the data."
            : "";
        (string Name, Func<double, double> Of)[] roots = shape.Least > 0 ? [("logarithm", Math.Log), ("square root", Math.Sqrt)]
            : shape.Least == 0 ? [("square root", Math.Sqrt)]
            : [];
        string? better = roots.Select(root => (root.Name, Shape: Shape.Of(Array.ConvertAll(recording.Values.ToArray(), root.Of.Invoke))))
            .Where(root => !root.Shape.IsFar).OrderBy(root => Math.Abs(root.Shape.Skewness)).FirstOrDefault().Name;
        return new(
            "the data are far from Gaussian",
            $"The data are far from Gaussian (skewness {Format.Rounded(shape.Skewness, 2)}, excess kurtosis {Format.Rounded(shape.Kurtosis, 2)}), "
            + $"and the model is Gaussian, so it has their correlation but not their extremes.{sign}{advice}"
            + (better is null ? "" : $" {(advice.Length > 0 ? "Or fit" : "Fit")} the {better} of the data, which is close to Gaussian."));
    }

    /// <summary>The same of one column among several.</summary>
    public Doubt About(Recording column) => new($"in {column.Source}, {Reason}", column.About(Warning));
}
