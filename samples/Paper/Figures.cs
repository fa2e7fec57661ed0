using KernelGen;
using OxyPlot;
using OxyPlot.Legends;

namespace Samples;

/// <summary>The paper's figures: correlations measured on generated processes, over theory.</summary>
internal static class Figures
{
    public static Figure First()
    {
        const double End = 10;
        var chart = new Chart("Step kernel of depth 1, no damping, time step 0.025", "time t", "correlation C(t)");
        chart.Line("(a) strength 0.1, theory", Chart.Curve(Relaxing.Model.Correlation, End), Chart.Red);
        chart.Line("(b) strength 4, theory", Chart.Curve(Ringing.Model.Correlation, End), Chart.Blue);
        chart.Dots("simulated", Measure(new Relaxing(seed: 1), samples: 16_000_000, End, every: 10));
        chart.Dots(null, Measure(new Ringing(seed: 2), samples: 16_000_000, End, every: 4));
        (chart.Y.Minimum, chart.Y.Maximum, chart.Y.MajorStep, chart.X.MajorStep) = (-1, 1.08, 0.5, 1);
        chart.Legend.LegendPosition = LegendPosition.BottomRight;
        return new Figure(780, 460).Add(chart, 0, 0, 780, 460);
    }

    public static Figure Second()
    {
        const double End = 8;
        var process = new Prescribed(seed: 3);
        var chart = new Chart(
            "A process with the prescribed correlation (1 − t) exp(−1.1 t), time step 0.1",
            "time t",
            "correlation C(t)");
        chart.Line("prescribed", Chart.Curve(Prescribed.Target, End), Chart.Red);

        // The paper's overall time, 10⁵.
        chart.Dots("simulated", Measure(process, samples: 1_000_000, End, every: 1));
        (chart.Y.Minimum, chart.Y.Maximum, chart.Y.MajorStep, chart.X.MajorStep) = (-0.2, 1.04, 0.2, 1);
        (chart.Legend.LegendPosition, chart.Legend.LegendOrientation) =
            (LegendPosition.BottomRight, LegendOrientation.Horizontal);
        return new Figure(780, 460)
            .Add(chart, 0, 0, 780, 460)
            .Add(Memory(), 150, 56, 300, 250)
            .Add(Fragment(process), 452, 56, 300, 250);
    }

    private static Chart Memory()
    {
        const int Lags = 150;
        DiscreteModel model = Prescribed.Discrete;
        var chart = new Chart($"(a) its memory, with ν = {model.Damping:F3}", "t", "μ(t)", fontSize: 12);
        chart.Line("depth 20", Chart.Points(model.Kernel(Lags), model.TimeStep, first: model.TimeStep), Chart.Blue);
        chart.Line(
            "the paper's fit",
            Chart.Curve(t => 0.64 * Math.Exp(-0.34 * t), Lags * model.TimeStep),
            OxyColors.Gray,
            1.5,
            dashed: true);
        (chart.Y.Minimum, chart.Y.MajorStep, chart.X.MajorStep, chart.Legend.LegendFontSize) = (0, 0.2, 5, 12);
        return chart;
    }

    private static Chart Fragment(Prescribed process)
    {
        double[] values = new double[301];
        process.Fill(values);
        var chart = new Chart("(b) a fragment", "t", "V(t)", fontSize: 12);
        chart.Line(null, Chart.Points(values, process.TimeStep), Chart.Ink, width: 1);
        (chart.Y.MajorStep, chart.X.MajorStep) = (1, 10);
        return chart;
    }

    private static IEnumerable<DataPoint> Measure(IMemoryProcess process, int samples, double end, int every)
    {
        double[] series = new double[samples];
        process.Fill(series);
        double[] correlation = TimeSeries.Autocovariance(series, (int)Math.Round(end / process.TimeStep));
        return Chart.Points(correlation, process.TimeStep).Where((_, lag) => lag % every == 0);
    }
}
