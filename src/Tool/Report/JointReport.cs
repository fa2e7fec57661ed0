using System.Numerics;
using KernelGen.Fitting;
using KernelGen.Messages;
using KernelGen.Tool.Fitting;
using KernelGen.Tool.Fitting.Joint;
using KernelGen.Tool.Input;
using OxyPlot;

namespace KernelGen.Tool.Report;

/// <summary>The page that sets several recordings against their joint model.</summary>
internal sealed class JointReport(JointStudy study)
{
    private const int MostPairs = 10, MostPaths = 8, PathLength = 1000;

    // Paths lie this many standard deviations apart.
    private const double PathSpacing = 6;

    private readonly MultichannelModel _model = study.Fit.Model;
    private readonly Recording _first = study.Columns[0].Recording;
    private readonly Dictionary<double, Complex[,]> _spectra = [];
    private double[][,] _covariances = [];

    public string Page()
    {
        Correlations[] correlations = [.. study.Columns.Select((column, i) => Correlations.Of(column.Recording, lags => Covariance(i, i, lags), study.Fit.Order))];
        int lags = correlations.Max(correlation => correlation.Measured.Length) - 1;
        double Strength((int I, int J) pair) => Enumerable.Concat(Correlation(pair.I, pair.J, lags), Correlation(pair.J, pair.I, lags)).Max(Math.Abs);
        (int First, int Second)[] pairs = [.. study.Pairs.OrderByDescending(Strength).Take(MostPairs).Order()];
        Findings findings = study.Findings();
        Fact[] shown = pairs.Length < study.Pairs.Count() ? [new("Plots", $"the {MostPairs} most correlated of {study.Pairs.Count()} pairs")] : [];
        return HtmlPage.Render(
            $"Fit of {study.Subject}",
            findings with { Facts = [.. findings.Facts, .. shown] },
            $"No check found a fault: {study.Verdict.Reason}.",
            [
                Paths(),
                .. pairs.SelectMany(pair => (Figure[])[Coherence(pair.First, pair.Second), CrossCorrelation(pair.First, pair.Second, lags)]),
                .. correlations.SelectMany(OfColumn),
            ],
            HtmlPage.JointEquation);
    }

    private string Name(int channel) => study.Columns[channel].Recording is { Column.Length: > 0 } titled ? $"'{titled.Column}'" : study.Columns[channel].Recording.Source;

    private double Deviation(int channel) => Math.Sqrt(study.Variance[channel, channel]);

    private Figures FiguresOf(string suffix) => new(_first.TimeUnit, "data", suffix);

    private Complex[,] Spectrum(double omega) => _spectra.TryGetValue(omega, out Complex[,]? known) ? known : _spectra[omega] = _model.CrossSpectrum(omega);

    private double[] Covariance(int later, int earlier, int maxLag)
    {
        if (_covariances.Length <= maxLag)
            _covariances = _model.Covariances(maxLag);
        return [.. _covariances.Take(maxLag + 1).Select(covariance => covariance[later, earlier])];
    }

    private IEnumerable<double> Correlation(int later, int earlier, int maxLag) =>
        Covariance(later, earlier, maxLag).Select(covariance => covariance / Deviation(later) / Deviation(earlier));

    private IEnumerable<Figure> OfColumn(Correlations correlations, int i)
    {
        Recording recording = study.Columns[i].Recording;
        Figures figures = FiguresOf($"-{i}");
        Figure[] plots =
        [
            figures.Spectrum(recording.Values.Span, recording.TimeStep, omega => Spectrum(omega)[i, i].Real),
            figures.Correlation(correlations, recording.TimeStep),
        ];
        return plots.Select(plot => plot with { Title = $"{plot.Title} of {Name(i)}" });
    }

    private Figure Coherence(int i, int j)
    {
        double[][] channels = study.Model.Autoregression.Completed.Channels;
        DataPoint[] measured = [.. MeasuredCoherence.Of(channels[i], channels[j]).Select(point => new DataPoint(point.Angle / _first.TimeStep, point.Squared))];
        double Modelled(double omega) => Math.Pow(Complex.Abs(Spectrum(omega)[i, j]) / Math.Sqrt(Spectrum(omega)[i, i].Real) / Math.Sqrt(Spectrum(omega)[j, j].Real), 2);
        Chart chart = FiguresOf("").OverFrequency("squared coherence", measured, _first.TimeStep, Modelled, isPower: false);
        (chart.Y.Minimum, chart.Y.Maximum) = (-0.03, 1.03);
        string caption = "The share of one channel's power at a frequency that the other accounts for. "
            + (measured.Length == 0 ? "The series are too short or broken for an estimate of their own."
                : $"The points are Welch's estimate{(study.Columns[i].Recording.Gaps + study.Columns[j].Recording.Gaps > 0 ? ", with short gaps filled from the model" : "")}.");
        return new($"Coherence of {Name(i)} and {Name(j)}", chart.Svg($"coherence-{i}-{j}"), caption) { DataName = "data" };
    }

    private Figure CrossCorrelation(int i, int j, int lags)
    {
        double[][] channels = study.Model.Autoregression.Series.Channels;
        double scale = Math.Sqrt(LagSums.Autocovariance(channels[i], 0)[0] * LagSums.Autocovariance(channels[j], 0)[0]);
        DataPoint[] BothWays(Func<int, int, IEnumerable<double>> correlation) =>
            Chart.Even([.. correlation(i, j).Skip(1).Reverse(), .. correlation(j, i)], _first.TimeStep, -lags * _first.TimeStep);

        Chart chart = new Chart(FiguresOf("").TimeAxis("lag t"), "correlation").ZeroLine().Line(BothWays((later, earlier) => Correlation(later, earlier, lags)), Chart.ModelColour);
        Figures.AddData(chart, BothWays((later, earlier) => LagSums.Covariance(channels[earlier], channels[later], lags).Select(covariance => covariance / scale)));

        // On a scale of its own, the sampling noise of two independent channels would look like a misfit.
        (chart.Y.Minimum, chart.Y.Maximum) = (-1.03, 1.03);
        return new($"Correlation of {Name(i)} and {Name(j)}", chart.Svg($"correlation-{i}-{j}"), $"At a positive lag, {Name(j)} is taken later than {Name(i)}.")
        {
            DataName = "data",
        };
    }

    private Figure Paths()
    {
        int shown = Math.Min(MostPaths, _model.Channels);
        (int start, int length) = FitReport.FullestStretch(_first.Values.Span, Math.Min(PathLength, _first.Values.Length));
        double[] frames = new double[length * _model.Channels];
        _model.CreateSimulator(seed: 1).Fill(frames);

        string Plot(string name, OxyColor colour, Func<int, int, double> value)
        {
            var chart = new Chart(FiguresOf("").TimeAxis("time"), "channel");
            foreach (int i in Enumerable.Range(0, shown))
                chart.Line(Chart.Even(Enumerable.Range(0, length).Select(n => value(i, n) / Deviation(i) / PathSpacing - i), _first.TimeStep, start * _first.TimeStep), colour, 1.1);
            (chart.X.Minimum, chart.X.Maximum) = (start * _first.TimeStep, (start + length - 1) * _first.TimeStep);
            (chart.Y.Minimum, chart.Y.Maximum, chart.Y.MajorStep, chart.Y.LabelFormatter) = (0.3 - shown, 0.7, 1, level => $"{Math.Abs(level):0}");
            return chart.Svg(name, 1064, 80 + 56 * shown);
        }

        string svg = Plot("path-data", Chart.DataColour, (i, n) => study.Columns[i].Recording.Values.Span[start + n] - study.Fit.Means[i])
            + Plot("path-model", Chart.ModelColour, (i, n) => frames[n * _model.Channels + i]);
        string caption = $"{Text.Count(length, "step")} of {(shown < _model.Channels ? $"the first {shown}" : "all")} channels, and an independent path of the model. "
            + "Each channel is drawn about its mean, in units of its standard deviation. They should look alike in kind, not in detail.";
        return new("Sample paths", svg, caption) { IsWide = true, DataName = "data" };
    }
}
