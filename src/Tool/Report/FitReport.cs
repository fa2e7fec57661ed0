using KernelGen.Discrete;
using KernelGen.Messages;
using KernelGen.Tool.Fitting;

namespace KernelGen.Tool.Report;

/// <summary>The page that sets a recording against its fitted model.</summary>
internal static class FitReport
{
    private const int LongestPath = 2500;

    public static string Page(FitStudy study)
    {
        DiscreteModel model = study.Fit.Model;
        var figures = new Figures(study.Recording.TimeUnit, "data");
        return HtmlPage.Render(
            $"Fit of {study.Subject}",
            study.Findings(),
            "No check found a fault: the residuals pass for white noise, the correlations agree, and no trend is left.",
            [
                Paths(study, figures),
                figures.Correlation(study.Measured, study.Modelled, model, study.Recording.Count),
                figures.Spectrum(study.Recording.Values.Span, study.Fit.Mean, model.TimeStep, model.Spectrum),
                figures.Kernel(model, study.Recording.Count),
                figures.Roots(RecurrenceRoots.Of(model.Recurrence)),
            ]);
    }

    private static Figure Paths(FitStudy study, Figures figures)
    {
        ReadOnlySpan<double> series = study.Recording.Values.Span;
        int length = series.Length <= LongestPath
            ? series.Length
            : Math.Clamp(12 * study.Measured.Length, 600, LongestPath);
        (int start, length) = FullestStretch(series, length);
        double[] simulated = new double[length];
        study.Fit.Model.CreateSimulator(seed: 1).Fill(simulated);

        // An axis cannot label a noise far below its mean.
        bool centred = Math.Abs(study.Fit.Mean) > 100 * Math.Sqrt(study.Fit.Model.Variance);
        double shift = centred ? study.Fit.Mean : 0;
        string svg = figures.Paths(
            start * study.Recording.TimeStep,
            study.Recording.TimeStep,
            ([.. series.Slice(start, length).ToArray().Select(value => value - shift)], Chart.DataColour),
            ([.. simulated.Select(value => value + (study.Fit.Mean - shift))], Chart.ModelColour));
        string caption = (length == series.Length ? "The recording" : $"{Text.Count(length, "step")} of the recording")
            + (study.IsDetrended ? " without its trend" : "")
            + $", and an independent path of the model{(centred ? ", both less the mean" : "")}. They should look "
            + "alike in kind, not in detail.";
        return new("Sample path", svg, caption) { IsWide = true, Key = ("data", "model") };
    }

    /// <summary>The first stretch of this length with the most values, without the gaps at its ends.</summary>
    private static (int Start, int Length) FullestStretch(ReadOnlySpan<double> series, int length)
    {
        int gaps = series[..length].Count(double.NaN), fewest = gaps, best = 0;
        for (int start = 1; start + length <= series.Length && fewest > 0; start++)
        {
            gaps += (double.IsNaN(series[start + length - 1]) ? 1 : 0) - (double.IsNaN(series[start - 1]) ? 1 : 0);
            if (gaps < fewest)
                (fewest, best) = (gaps, start);
        }

        ReadOnlySpan<double> stretch = series.Slice(best, length);
        int first = stretch.IndexOfAnyExcept(double.NaN), last = stretch.LastIndexOfAnyExcept(double.NaN);
        return last > first ? (best + first, last + 1 - first) : (best, length);
    }
}
