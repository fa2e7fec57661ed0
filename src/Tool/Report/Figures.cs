using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Messages;
using KernelGen.Tool.Fitting;
using OxyPlot;
using OxyPlot.Annotations;

namespace KernelGen.Tool.Report;

/// <summary>The plots that several reports have.</summary>
/// <param name="unit">The unit of time, if it is known.</param>
/// <param name="data">What the measured points are called.</param>
/// <param name="suffix">Keeps a spectrum or a correlation apart from others on the same page.</param>
internal sealed class Figures(string? unit, string data, string suffix = "")
{
    private const int MostDots = 120;
    private const string StepRemark = " It is the recurrence's, so it depends on the time step and on noise.";

    private static readonly OxyColor Unstable = OxyColor.FromArgb(28, 90, 100, 115);

    /// <summary>Draws evenly spaced data, or as many of them as stay apart.</summary>
    public static void AddData(Chart chart, DataPoint[] points) => chart.Dots(
        points.Where((_, i) => i % (points.Length / (2 * MostDots) + 1) == 0), Chart.DataColour, points.Length > MostDots ? 1.6 : 2.4);

    public string TimeAxis(string name) => unit is null ? name : $"{name} ({Format.Plural(unit)})";

    /// <summary>Paths one above the other, on the same scale.</summary>
    public string Paths(double start, double timeStep, params (double[] Values, OxyColor Colour)[] paths)
    {
        double[] all = [.. paths.SelectMany(path => path.Values).Where(double.IsFinite)];
        double margin = all.Max() > all.Min() ? 0.06 * (all.Max() - all.Min()) : 1;
        return string.Join('\n', paths.Select((path, i) =>
        {
            Chart chart = new Chart(i + 1 == paths.Length ? TimeAxis("time") : "", "V")
                .Line(Chart.Even(path.Values, timeStep, start), path.Colour, 1.1);
            (chart.X.Minimum, chart.X.Maximum) = (start, start + (path.Values.Length - 1) * timeStep);
            (chart.Y.Minimum, chart.Y.Maximum, chart.Y.IntervalLength) = (all.Min() - margin, all.Max() + margin, 30);
            return i + 1 < paths.Length
                ? chart.WithoutXLabels().Svg($"path{i}", 1064, 134)
                : chart.Svg($"path{i}", 1064, paths.Length > 1 ? 170 : 230);
        }));
    }

    public Figure Correlation(Correlations correlations, double timeStep)
    {
        DataPoint[] curve = Chart.Even(correlations.Modelled, timeStep);
        Chart chart = new Chart(TimeAxis("lag t"), "C(t) / C(0)").ZeroLine()
            .Band(curve, lag => 2 * correlations.Errors[lag], bound: 1)
            .Line(curve, Chart.ModelColour);
        AddData(chart, Chart.Even(correlations.Measured, timeStep));
        string caption = $"The band is two standard errors for {Text.Count(correlations.Count, "value")} of the model.";
        return new("Correlation", chart.Svg($"correlation{suffix}"), caption) { DataName = data };
    }

    public Figure Spectrum(ReadOnlySpan<double> series, double timeStep, Func<double, double> model)
    {
        DataPoint[] measured = [.. MeasuredSpectrum.Of(series, timeStep).Select(p => new DataPoint(p.Omega, p.Power))];
        Chart chart = OverFrequency("S(ω)", measured, timeStep, model, isPower: true);
        string caption = measured.Length == 0 ? "Two-sided. The series is too short or broken for an estimate of its own."
            : "Two-sided, up to the Nyquist frequency. The points are the periodogram, averaged over bands"
                + (series.Contains(double.NaN) ? " and corrected for the gaps." : ".");
        return new("Spectrum", chart.Svg($"spectrum{suffix}"), caption) { DataName = data };
    }

    /// <summary>Measured points over the model's curve, up to the Nyquist frequency. A power gets a logarithmic axis.</summary>
    public Chart OverFrequency(string title, DataPoint[] measured, double timeStep, Func<double, double> model, bool isPower)
    {
        double highest = Math.PI / timeStep;
        double lowest = 0.8 * (measured.Length > 0 ? Math.Min(measured[0].X, highest / 10) : highest / 100);
        IEnumerable<DataPoint> curve = Enumerable.Range(0, 801)
            .Select(i => lowest * Math.Pow(highest / lowest, i / 800.0))
            .Select(omega => new DataPoint(omega, model(omega)));
        Chart chart = new Chart(unit is null ? "angular frequency ω" : $"ω (rad/{unit})", title, logarithmic: true, linearY: !isPower)
            .Line(curve.Where(point => point.Y > 0 || !isPower), Chart.ModelColour)
            .Dots(measured, Chart.DataColour, 2.1);
        if (highest < 100 * lowest)
            chart.X.IntervalLength = 100;
        return chart;
    }

    /// <summary>The kernel that gives a recurrence under Euler's scheme.</summary>
    /// <param name="model">The recurrence.</param>
    /// <param name="count">How many values it was fitted to, if it was.</param>
    public Figure Kernel(DiscreteModel model, int? count = null)
    {
        DataPoint[] points = Chart.Even(model.Kernel(model.Recurrence.Order - 1), model.TimeStep, model.TimeStep);
        if (points.Length == 0)
            return new("Memory kernel", "", "The kernel is zero: the next value depends on none but the last.");

        Chart chart = KernelChart(points.Length * model.TimeStep);
        if (count is int values)
        {
            double[] errors = Correlogram.CoefficientErrors(model.Recurrence.Finite, values);
            chart.Band(points, i => 2 * errors[i + 1] / model.TimeStep / model.TimeStep);
        }

        chart.Line(points, Chart.ModelColour, 1.4).Dots(points.Length > MostDots ? [] : points, Chart.ModelColour);
        string caption = "How strongly the value a time t ago pulls the process back. It is zero after the last point.";
        return new(
            "Memory kernel", chart.Svg("kernel"), caption + (count is null ? "" : " The band is two standard errors.") + StepRemark);
    }

    public Chart KernelChart(double depth)
    {
        Chart chart = new Chart(TimeAxis("lag t"), "μ(t)").ZeroLine().Dots([new(0, 0)], OxyColors.Transparent);
        (chart.X.Minimum, chart.X.Maximum) = (0, 1.05 * depth);
        return chart;
    }

    public Figure Roots(Complex[]? roots)
    {
        if (roots is not [Complex slowest, ..])
        {
            return new("Roots", "", roots is null
                ? $"The roots of a recurrence are worked out up to order {RecurrenceRoots.HighestOrder}."
                : "White noise has no roots.");
        }

        double least = Math.Min(0, slowest.Real), most = Math.Max(0, roots[^1].Real);
        double height = roots.Max(root => root.Imaginary);
        double width = most > least ? most - least : height > 0 ? height : 1;
        string per = unit is null ? "" : $" (1/{unit})";
        Chart chart = new Chart($"decay rate Re λ{per}", unit is null ? "frequency Im λ" : $"frequency Im λ (rad/{unit})")
            .ZeroLine()
            .With(new RectangleAnnotation { MaximumX = 0, Fill = Unstable, Layer = AnnotationLayer.BelowSeries })
            .Dots(
                roots.Skip(1).SelectMany(Pair), OxyColor.FromAColor(150, Chart.ModelColour), roots.Length > 40 ? 2.2 : 3.4)
            .Dots(Pair(slowest), Chart.ModelColour, 5);
        (chart.X.Minimum, chart.X.Maximum) = (least - 0.12 * width, most + 0.08 * width);
        (chart.Y.Minimum, chart.Y.Maximum) = height > 0 ? (-1.15 * height, 1.15 * height) : (-width, width);
        return new(
            "Roots",
            chart.Svg("roots"),
            $"Each root is a mode exp(−λt); one in the grey half would grow. The slowest is {Text.Root(slowest, 6)}.");

        static DataPoint[] Pair(Complex root) => [new(root.Real, root.Imaginary), new(root.Real, -root.Imaginary)];
    }
}
