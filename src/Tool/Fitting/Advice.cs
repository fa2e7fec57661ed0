using KernelGen.Spectral;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>What would help a poor fit. Another fit is named only after it has been tried on the same data.</summary>
internal static class Advice
{
    /// <summary>The remedy for a series that is too smooth for double precision.</summary>
    public const string Rounding = "Round its values to six digits, which puts a floor of noise under it.";

    public const string Defaults = "the default order and method", OnTrend = "The trend may be the cause.";

    private const int Parts = 4, FewestInAPart = 100;
    private const double MostUnsteadiness = 2, LeastFloor = 1e-13;

    public static string For(FittedModel model, bool hasTrend)
    {
        (FitRequest Request, FittedModel? Fit)[] rivals = [.. model.Rivals.Select(request => (request, Attempt(() => FittedModel.Of(model.Recording, request))))];
        string Name(FitRequest request) => model is FittedRecurrence ? Defaults : $"--model {request.Word}";

        string[] right = [.. rivals.Where(rival => rival.Fit is { Fault: null }).Select(rival => Name(rival.Request))];
        if (right.Length > 0)
            return $"No such fault is found with {string.Join(" or ", right)}.";

        string cause = hasTrend ? OnTrend : Cause(model);
        (FitRequest? closest, FittedModel? fit) = rivals.Where(rival => rival.Fit is not null).OrderBy(rival => Evidence(rival.Fit!)).FirstOrDefault();
        return fit is not null && Evidence(fit) < Evidence(model) / 2 ? $"It is less so with {Name(closest)}. {cause}" : cause;

        static double Evidence(FittedModel fit) => fit.Misfit?.Deviance ?? 0;
    }

    /// <summary>What a fault in the spectrum means, or one that does not show there.</summary>
    public static string On(Misfit? misfit) => misfit switch
    {
        null => "The power is right at all time scales, so the fault is in finer detail.",
        { IsNarrow: true, Ratio: > 1 } => "That looks like a steady cycle, which is no noise: subtract it before the fit.",
        _ => "Do not rely on the model at that time scale.",
    };

    /// <summary>Null if the noise is steady.</summary>
    public static string? OnUnsteadiness(Recording recording) => Unsteadiness(recording) is > MostUnsteadiness and double ratio
        ? $"The noise changes along the record, by a factor of {Format.Rounded(ratio, 2)} in the size of its steps: fit its parts."
        : null;

    /// <summary>Another fit, or null if the data do not allow it.</summary>
    public static T? Attempt<T>(Func<T> fit)
        where T : class
    {
        try
        {
            return fit();
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            return null;
        }
    }

    private static string Cause(FittedModel model) => model is FittedRecurrence { Model: var fitted } && Floor(model) < LeastFloor * fitted.Variance
        ? $"The series is so smooth that the rounding of the fit shows. {Rounding}"
        : OnUnsteadiness(model.Recording) ?? On(model.Misfit);

    // The data's power where the model parts from it, or else at the highest frequency.
    private static double Floor(FittedModel model) =>
        model.Misfit is { } misfit ? model.Spectrum(misfit.Omega) * misfit.Ratio : model.Spectrum(Math.PI);

    // The greatest root mean square of the steps in a quarter of the record, over the least.
    private static double Unsteadiness(Recording recording)
    {
        ReadOnlySpan<double> series = recording.Values.Span;
        var sums = new (double Squares, int Count)[Parts];
        for (int n = 1; n < series.Length; n++)
        {
            double step = series[n] - series[n - 1];
            long part = (long)n * Parts / series.Length;
            if (!double.IsNaN(step))
                sums[part] = (sums[part].Squares + step * step, sums[part].Count + 1);
        }

        double[] sizes = [.. sums.Where(sum => sum.Count >= FewestInAPart).Select(sum => Math.Sqrt(sum.Squares / sum.Count))];
        return sizes.Length == 0 ? 1 : sizes.Max() / sizes.Min();
    }
}
