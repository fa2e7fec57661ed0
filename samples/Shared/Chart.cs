using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Samples;

/// <summary>One pair of axes, in the style that the samples share.</summary>
internal sealed class Chart
{
    public static readonly OxyColor Red = OxyColor.Parse("#D1452E");
    public static readonly OxyColor Blue = OxyColor.Parse("#1F6FB5"), Ink = OxyColor.Parse("#222222");

    public Chart(string title, string xTitle, string yTitle, double fontSize = 14)
    {
        (X, Y) = (Axis(AxisPosition.Bottom, xTitle), Axis(AxisPosition.Left, yTitle));
        (X.MinimumPadding, X.MaximumPadding) = (0, 0);
        Model = new()
        {
            Title = title,
            TitleFontSize = fontSize + 1,
            TitleFontWeight = FontWeights.Normal,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = fontSize,
            Background = OxyColors.White,
            TextColor = Ink,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(6, 8, 16, 6),
            Axes = { X, Y },
            Legends = { Legend },
        };
    }

    public PlotModel Model { get; }

    public Axis X { get; }

    public Axis Y { get; }

    public Legend Legend { get; } = new() { LegendFontSize = 13, LegendSymbolLength = 22, LegendLineSpacing = 8 };

    /// <summary>Values that are a constant step apart.</summary>
    public static IEnumerable<DataPoint> Points(IEnumerable<double> values, double step, double first = 0) =>
        values.Select((value, i) => new DataPoint(first + i * step, value));

    public static IEnumerable<DataPoint> Curve(Func<double, double> function, double end) =>
        Enumerable.Range(0, 301).Select(i => end * i / 300).Select(x => new DataPoint(x, function(x)));

    public void Line(string? label, IEnumerable<DataPoint> points, OxyColor colour, double width = 2, bool dashed = false) =>
        Model.Series.Add(new LineSeries
        {
            Title = label,
            ItemsSource = points.ToList(),
            Color = colour,
            StrokeThickness = width,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
        });

    public void Dots(string? label, IEnumerable<DataPoint> points, double size = 2.6) => Model.Series.Add(new LineSeries
    {
        Title = label,
        ItemsSource = points.ToList(),
        Color = OxyColors.Transparent,
        MarkerType = MarkerType.Circle,
        MarkerSize = size,
        MarkerFill = Ink,
    });

    private static LinearAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 10,
        TicklineColor = OxyColors.Gray,
        MinorTickSize = 0,
        MajorTickSize = 4,
        MinimumPadding = 0.05,
        MaximumPadding = 0.05,
        ExtraGridlines = position == AxisPosition.Left ? [0] : [],
        ExtraGridlineColor = OxyColors.LightGray,
    };
}
