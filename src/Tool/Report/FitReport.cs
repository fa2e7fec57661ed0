using KernelGen.Discrete;
using KernelGen.Messages;
using KernelGen.Tool.Fitting;
using KernelGen.Tool.Input;
using MathNet.Numerics.Distributions;

namespace KernelGen.Tool.Report;

/// <summary>The page that sets a recording against its fitted model.</summary>
internal static class FitReport
{
    private const int LongestPath = 2500;

    public static string Page(FitStudy study)
    {
        Recording recording = study.Recording;
        FittedModel model = study.Model;
        double timeStep = recording.TimeStep;
        var figures = new Figures(recording.TimeUnit, "data");
        Correlations? correlations = model switch
        {
            FittedRecurrence recurrence => recurrence.Correlations,
            FittedProcess process => Correlations.Of(recording, process.Autocovariance),
            _ => null,
        };
        Figure[] correlation = correlations is null ? [] : [figures.Correlation(correlations, timeStep)];
        Figure[] memory = model switch
        {
            FittedRecurrence { States: 0, Model: var taps } => [figures.Kernel(taps, recording.Count), figures.Roots(RecurrenceRoots.Of(taps.Recurrence))],
            FittedProcess { Model: var process } => ModelFigures.Memory(figures, process),
            _ => [],
        };
        return HtmlPage.Render(
            $"Fit of {study.Subject}",
            study.Findings(),
            $"No check found a fault: {study.Verdict.Reason}.",
            [
                Paths(study, figures, correlations?.Measured.Length ?? LongestPath),
                AllanFigure.Of(model, figures),
                figures.Spectrum(recording.Values.Span, timeStep, omega => timeStep * model.Spectrum(omega * timeStep)),
                .. correlation,
                HistogramFigure.Of(study),
                .. memory,
            ]);
    }

    private static Figure Paths(FitStudy study, Figures figures, int lags)
    {
        ReadOnlySpan<double> series = study.Recording.Values.Span;
        int length = series.Length <= LongestPath ? series.Length : Math.Clamp(12 * lags, 600, LongestPath);
        int stride = Math.Clamp(12 * lags / LongestPath, 1, series.Length / length);
        (int start, length) = FullestStretch(series, length * stride);
        double[] measured = [.. series.Slice(start, length).ToArray().Where((_, i) => i % stride == 0)];
        double[] simulated = Simulate(study, measured.Length, stride);

        // An axis cannot label a noise far below its mean.
        bool centred = Math.Abs(study.Model.Mean) > 100 * study.Column.Shape.Deviation;
        double shift = centred ? study.Model.Mean : 0;
        string svg = figures.Paths(
            start * study.Recording.TimeStep,
            stride * study.Recording.TimeStep,
            ([.. measured.Select(value => value - shift)], Chart.DataColour),
            ([.. simulated.Select(value => value + (study.Model.Mean - shift))], Chart.ModelColour));
        string caption = (length == series.Length ? "The recording" : $"{Text.Count(length, "step")} of the recording")
            + (stride > 1 ? $" (one value in {stride})" : "")
            + study.Column.Without
            + $", and an independent path of the model{(centred ? ", both less the mean" : "")}. They should look "
            + "alike in kind, not in detail.";
        return new("Sample path", svg, caption) { IsWide = true, DataName = "data" };
    }

    // A class may have another time step than the data, and then the nearest sample is taken.
    private static double[] Simulate(FitStudy study, int count, int stride)
    {
        DiscreteModel model = study.Model is FittedRecurrence recurrence ? recurrence.Model : study.Declaration.Model;
        double ratio = study.Model is FittedProcess ? study.Recording.TimeStep / model.TimeStep : 1;
        IMemoryProcess process = model.CreateSimulator(seed: 1);
        var noise = new Normal(0, study.Model.Noise, new Random(1));
        double[] path = new double[count];
        double value = process.Next();
        for (long i = 0, taken = 0; i < count; i++)
        {
            for (; taken < Math.Round(i * stride * ratio); taken++)
                value = process.Next();
            path[i] = value + noise.Sample();
        }

        return path;
    }

    /// <summary>The first stretch of this length with the most values, without the gaps at its ends.</summary>
    public static (int Start, int Length) FullestStretch(ReadOnlySpan<double> series, int length)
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
