using KernelGen.Spectral;

namespace KernelGen.Tool.Fitting;

/// <summary>What would help a poor fit. Another fit is named only after it has been tried on the same data.</summary>
internal static class Advice
{
    /// <summary>The remedy for a series that is too smooth for double precision.</summary>
    public const string Rounding = "Round its values to six digits, which puts a floor of noise under it.";

    public const string Defaults = "the default order and method";

    private const double LeastFloor = 1e-13;

    public static string For(FittedModel model, IEnumerable<Doubt> doubts)
    {
        (FitRequest Request, FittedModel? Fit)[] rivals = [.. model.Rivals.Select(request => (request, Attempt(() => FittedModel.Of(model.Recording, request))))];
        string Name(FitRequest request) => model is FittedRecurrence ? Defaults : $"--model {request.Word}";

        string[] right = [.. rivals.Where(rival => rival.Fit is { Fault: null }).Select(rival => Name(rival.Request))];
        if (right.Length > 0)
            return $"No such fault is found with {string.Join(" or ", right)}.";

        string cause = OnCause(doubts) ?? Cause(model);
        (FitRequest? closest, FittedModel? fit) = rivals.Where(rival => rival.Fit is not null).OrderBy(rival => Evidence(rival.Fit!)).FirstOrDefault();
        return fit is not null && Evidence(fit) < Evidence(model) / 2 ? $"It is less so with {Name(closest)}. {cause}" : cause;

        static double Evidence(FittedModel fit) => fit.Misfit?.Deviance ?? 0;
    }

    /// <summary>What a fault in the spectrum means, or one that does not show there.</summary>
    public static string On(Misfit? misfit) => misfit switch
    {
        null => "The power is right at all time scales, so the fault is in finer detail.",
        { IsNarrow: true, Ratio: > 1 } => "If that is a steady cycle, it is no noise: give its exact period with --cycle.",
        _ => "Do not rely on the model at that time scale.",
    };

    /// <summary>The first of the doubts that may be why a fit is poor, or null if none may.</summary>
    public static string? OnCause(IEnumerable<Doubt> doubts) =>
        doubts.Select(doubt => doubt.Cause).OfType<string>().Select(cause => $"{cause} may be the cause.").FirstOrDefault();

    /// <summary>Another fit, or null if the data do not allow it.</summary>
    public static T? Attempt<T>(Func<T> fit)
        where T : class
    {
        try
        {
            return fit();
        }
        catch (Exception refusal) when (refusal is ToolException || (refusal is ArgumentException && refusal.IsRefusal()))
        {
            return null;
        }
    }

    private static string Cause(FittedModel model) => model is FittedRecurrence { Model: var fitted } && Floor(model) < LeastFloor * fitted.Variance
        ? $"The series is so smooth that the rounding of the fit shows. {Rounding}"
        : On(model.Misfit);

    // The data's power where the model parts from it, or else at the highest frequency.
    private static double Floor(FittedModel model) =>
        model.Misfit is { } misfit ? model.Spectrum(misfit.Omega) * misfit.Ratio : model.Spectrum(Math.PI);
}
