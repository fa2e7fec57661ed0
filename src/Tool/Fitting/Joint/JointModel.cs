using KernelGen.Fitting;
using KernelGen.Fitting.Joint;
using KernelGen.Messages;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting.Joint;

/// <summary>A vector autoregression of several recordings, and the evidence against it.</summary>
internal sealed class JointModel
{
    // The work of filling gaps grows as the cube of the order.
    private const int MostOrderOfARivalWithGaps = 64;

    public JointModel(Recording[] recordings, FitRequest request)
    {
        (Recordings, Request) = (recordings, request);
        Autoregression = JointAutoregression.Fit(
            Array.ConvertAll(recordings, recording => recording.Values.ToArray()), request.Order, request.Method, column => recordings[column].Source);
        Fit = new(Autoregression, recordings[0].TimeStep);

        double[][] residuals = JointResiduals.Of(Autoregression.Completed, Fit.Recursion);
        Whiteness = JointWhiteness.Of(Autoregression, residuals);
        Peak = ResidualPeak.Find(residuals);
        Misfit = JointMisfit.Find(residuals, Fit.Recursion.ForwardError);
    }

    public Recording[] Recordings { get; }

    public FitRequest Request { get; }

    public JointAutoregression Autoregression { get; }

    public MultichannelFit Fit { get; }

    /// <summary>Null if there are too few values to tell.</summary>
    public JointWhiteness? Whiteness { get; }

    public JointMisfit? Misfit { get; }

    public ResidualPeak? Peak { get; }

    /// <summary>Other fits that may do better: the default one, and those that reach the lags at which this one fails.</summary>
    public IEnumerable<FitRequest> Rivals
    {
        get
        {
            int?[] lags = [Peak?.Lag, .. Whiteness is { PValue: < LjungBox.Level } test ? (int?[])[test.WorstLag, Fit.Order + test.Lags] : []];
            int most = Array.Exists(Recordings, recording => recording.Gaps > 0) ? MostOrderOfARivalWithGaps : int.MaxValue;
            return lags.Where(lag => lag > Fit.Order && lag <= most).Order().Prepend(null).Select(order => new FitRequest(ModelKind.Ar, order)).Except([new(ModelKind.Ar, Request.Order, Request.Method)]);
        }
    }

    /// <summary>The strongest evidence against the model, as a clause. Null if there is none.</summary>
    public string? Fault =>
        Misfit is { } misfit ? $"in {Residuals(misfit)}, {FittedModel.Describe(misfit.Misfit, Recordings[0])}"
        : Peak is { } peak
        ? $"the residuals of {Recordings[peak.Later].Source} have a correlation of {Format.Number(peak.Correlation, 2)} with those of "
            + $"{Recordings[peak.Earlier].Source} at a lag of {Recordings[0].RoughTime(peak.Lag, 6)}"
        : Whiteness is { PValue: < LjungBox.Level } test
        ? $"the residuals are not white ({WhitenessText}), least so at a lag of {Recordings[0].RoughTime(test.WorstLag, 6)}"
        : null;

    public string WhitenessText => Whiteness is { } test
        ? $"p = {Format.Number(test.PValue, 2)} over {Text.Count(test.Lags, "further lag")}"
        : "too few values to test further lags";

    private string Residuals(JointMisfit misfit) => misfit.Second is int second
        ? $"the {(misfit.IsSum ? "sum" : "difference")} of the residuals of {Recordings[misfit.First].Source} and {Recordings[second].Source}"
        : $"the residuals of {Recordings[misfit.First].Source}";
}
