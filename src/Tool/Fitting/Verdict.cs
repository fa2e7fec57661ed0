using KernelGen.Fitting;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>The one judgement of a fit. The summary and the warnings come from the same findings, so they agree.</summary>
/// <param name="Grade">good, doubtful or poor.</param>
/// <param name="Reason">Why, as a clause.</param>
/// <param name="Warnings">The same at length, with advice.</param>
internal sealed record Verdict(string Grade, string Reason, string[] Warnings)
{
    private const int FewValues = 50;

    /// <param name="model">The fit.</param>
    /// <param name="shape">The distribution of the data, or null if the emitted class keeps it.</param>
    /// <param name="trend">The line that is still in the data, if any is.</param>
    public static Verdict Of(FittedModel model, Shape? shape, Trend? trend)
    {
        Recording recording = model.Recording;
        bool hasTrend = trend is { IsClear: true } && !model.Wanders(trend.Slope * recording.Values.Length);
        List<Doubt> doubts = [];
        if (hasTrend)
        {
            doubts.Add(new(
                "the series has a trend",
                $"The series has a trend: a straight line explains {Format.Percent(trend!.Share)} of its variance, and a stationary "
                + "model takes that for memory. Remove it with --detrend."));
        }
        else if (shape is { IsFar: true })
        {
            doubts.Add(new("the data are far from Gaussian", NotGaussian(shape, model)));
        }

        if (recording.Count < FewValues)
            doubts.Add(new("too few values to tell", $"With only {recording.Count} values the model is rough, and there are too few values to tell if it fits."));
        if (model.Fault is null && model.Doubt is { } doubt)
            doubts.Add(doubt);

        string[] warnings = [.. doubts.Select(doubt => doubt.Warning), .. model.Cautions];
        if (model.Fault is string fault)
            return new("poor", fault, [$"The fit is poor: {fault}. {Advice.For(model, hasTrend)}", .. warnings]);
        return doubts.Count > 0 ? new("doubtful", doubts[0].Reason, warnings) : new("good", model.Agreement, warnings);
    }

    public override string ToString() => $"{Grade}: {Reason}";

    private static string NotGaussian(Shape shape, FittedModel model)
    {
        Recording recording = model.Recording;
        string sign = shape is { Least: >= 0, Negatives: >= 0.005 }
            ? $" {Format.Percent(shape.Negatives)} of the model's values are negative, and none of the data."
            : "";
        (string Name, Func<double, double> Of)[] roots = shape.Least > 0 ? [("logarithm", Math.Log), ("square root", Math.Sqrt)]
            : shape.Least == 0 ? [("square root", Math.Sqrt)]
            : [];
        string? better = roots.Select(root => (root.Name, Shape: Shape.Of(Array.ConvertAll(recording.Values.ToArray(), root.Of.Invoke))))
            .Where(root => !root.Shape.IsFar).OrderBy(root => Math.Abs(root.Shape.Skewness)).FirstOrDefault().Name;
        return $"The data are far from Gaussian (skewness {Format.Rounded(shape.Skewness, 2)}, excess kurtosis {Format.Rounded(shape.Kurtosis, 2)}), "
            + $"and the model is Gaussian, so it has their correlation but not their extremes.{sign}"
            + (model is FittedRecurrence ? "" : " The standard errors assume Gaussian data, and may be too small.")
            + $" With {(model is FittedRecurrence ? "" : "--model ar ")}--emit --keep-distribution, the class gets the data's own distribution."
            + (better is null ? "" : $" Or fit the {better} of the data, which is close to Gaussian.");
    }
}
