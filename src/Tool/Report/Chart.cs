using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KernelGen.Tool.Report;

/// <summary>One plot in the style of the report. No text from the user's file is drawn in it.</summary>
internal sealed partial class Chart
{
    private const double LeftMargin = 72;

    public static readonly OxyColor DataColour = OxyColor.Parse("#2563a8"), ModelColour = OxyColor.Parse("#d9541e");
    private static readonly OxyColor Soft = OxyColor.Parse("#5b6775"), Grid = OxyColor.Parse("#edf0f3");
    private static readonly OxyColor Rule = OxyColor.Parse("#b4bcc6");

    private readonly PlotModel _plot = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 12,
        TextColor = Soft,
        PlotAreaBorderColor = Rule,
        Padding = new(0),
        PlotMargins = new(LeftMargin, 8, 20, 44),
    };

    private readonly string _yTitle;

    public Chart(string x, string y, bool logarithmic = false, bool linearY = false)
    {
        _yTitle = y;
        X = Axis(AxisPosition.Bottom, x, logarithmic);
        Y = Axis(AxisPosition.Left, "", logarithmic && !linearY);
        (X.MinimumPadding, X.MaximumPadding, Y.MinimumPadding, Y.MaximumPadding) = (0, 0, 0.06, 0.06);
        (X.IntervalLength, Y.IntervalLength, X.AxisTitleDistance) = (56, 32, 8);
    }

    public Axis X { get; }

    public Axis Y { get; }

    public static DataPoint[] Even(IEnumerable<double> values, double step, double start = 0) =>
        [.. values.Select((value, i) => new DataPoint(start + i * step, value))];

    public Chart Line(IEnumerable<DataPoint> points, OxyColor colour, double thickness = 2)
    {
        var line = new LineSeries { Color = colour, StrokeThickness = thickness, LineJoin = LineJoin.Round, MinimumSegmentLength = 0.5 };
        line.Points.AddRange(points.Select(point => double.IsFinite(point.Y) ? point : DataPoint.Undefined));
        _plot.Series.Add(line);
        return this;
    }

    public Chart Dots(IEnumerable<DataPoint> points, OxyColor colour, double size = 2.4)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = colour, MarkerSize = size };
        dots.Points.AddRange(
            points.Where(point => double.IsFinite(point.Y)).Select(point => new ScatterPoint(point.X, point.Y)));
        _plot.Series.Add(dots);
        return this;
    }

    public Chart Band(IEnumerable<DataPoint> points, Func<int, double> halfWidth, double bound = double.MaxValue)
    {
        OxyColor none = OxyColors.Transparent;
        var band = new AreaSeries { Color = none, Color2 = none, Fill = OxyColor.FromAColor(32, ModelColour) };
        band.Points.AddRange(points.Select((point, i) => new DataPoint(point.X, Math.Min(point.Y + halfWidth(i), bound))));
        band.Points2.AddRange(points.Select((point, i) => new DataPoint(point.X, Math.Max(point.Y - halfWidth(i), -bound))));
        _plot.Series.Add(band);
        return this;
    }

    public Chart Bars(IEnumerable<(double Left, double Right, double Height)> heights)
    {
        var bars = new RectangleBarSeries { FillColor = OxyColor.FromAColor(150, DataColour), StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
        foreach ((double left, double right, double height) in heights)
            bars.Items.Add(new(left, 0, right, height));
        _plot.Series.Add(bars);
        return this;
    }

    public Chart ZeroLine() => With(new LineAnnotation
    {
        Type = LineAnnotationType.Horizontal,
        Color = Rule,
        LineStyle = LineStyle.Solid,
        Layer = AnnotationLayer.BelowSeries,
    });

    /// <summary>For a plot that stands above another with the same axis.</summary>
    public Chart WithoutXLabels()
    {
        (X.LabelFormatter, X.TickStyle, _plot.PlotMargins) = (_ => "", TickStyle.None, new(LeftMargin, 8, 20, 8));
        return this;
    }

    public Chart With(Annotation annotation)
    {
        _plot.Annotations.Add(annotation);
        return this;
    }

    /// <summary>SVG that scales with the page. The name keeps its clipping paths apart from those of other plots.</summary>
    public string Svg(string name, int width = 514, int height = 290)
    {
        string svg = SvgExporter.ExportToString(_plot, width, height, isDocument: false);
        svg = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        svg = ClipName().Replace(LongDecimals().Replace(svg, "$1"), $"$1{name}-$2");

        // OxyPlot only estimates the width of the labels, and would set this title on top of them.
        double middle = _plot.PlotArea.Center.Y;
        string title = $"<text transform=\"translate(11,{middle:F0}) rotate(-90)\" text-anchor=\"middle\" "
            + $"font-family=\"{_plot.DefaultFont}\" font-size=\"13\" "
            + $"fill=\"#{Soft.R:x2}{Soft.G:x2}{Soft.B:x2}\">{_yTitle}</text>";
        return $"<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{name}\">{title}{svg}";
    }

    [GeneratedRegex("(id=\"|#)(clipPath)")]
    private static partial Regex ClipName();

    /// <summary>
    /// Coordinates beyond a hundredth of a pixel. The text of a label, which ends at a tag, is left whole.
    /// </summary>
    [GeneratedRegex(@"(\.\d\d)\d+(?=[ ,"")])")]
    private static partial Regex LongDecimals();

    private Axis Axis(AxisPosition position, string title, bool logarithmic)
    {
        Axis axis = logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.TitleFontSize, axis.TicklineColor, axis.MinorTickSize) = (position, title, 13, Rule, 0);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, Grid);
        axis.LabelFormatter = value =>
        {
            double tidy = !logarithmic && Math.Abs(value) < 1e-6 * axis.ActualMajorStep ? 0 : value;
            return Format.Number(tidy, logarithmic ? 4 : 6).Replace("e+0", "e").Replace("e+", "e").Replace("e-0", "e-")
                .Replace('-', '−');
        };
        _plot.Axes.Add(axis);
        return axis;
    }
}
