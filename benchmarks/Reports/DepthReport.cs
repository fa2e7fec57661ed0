using KernelGen.Discrete;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KernelGen.Benchmarks.Reports;

/// <summary>The cost of a dense table against its depth, as a table and a plot.</summary>
internal static class DepthReport
{
    /// <summary>A stationary recurrence with random taps at the lags that are asked for.</summary>
    public static DiscreteModel RandomTable(int depth, Func<int, bool>? present = null)
    {
        double[] taps = [.. Enumerable.Range(1, depth).Select(lag => present?.Invoke(lag) == false ? 0 : Workload.Rough(lag))];
        double scale = -0.4 / taps.Sum();
        return new(Recurrence.Autoregressive(1, [.. taps.Select((tap, i) => scale * tap + (i == 0 ? 0.5 : 0))], 1));
    }

    public static void Print()
    {
        int[] depths = [.. Enumerable.Range(2, 15).Select(power => 1 << power)];
        double[] runTime = PerSample(depths.Select(depth => RandomTable(depth).CreateSimulator(1)));
        double[] generated = PerSample([new Table16(1), new Table200(1), new Table4096(1), new Table65536(1)]);
        double circulant = Peers.Circulant();
        double[] inC = Timing.Undisturbed(Peers.C("table16"), Peers.C("table200"), Peers.C("table4096"));

        Markdown.Table("Nanoseconds a sample against the depth of a dense table", depths.Select(depth => $"{depth:N0}"));
        Markdown.Row("`CreateSimulator`", runTime);
        Console.WriteLine(
            $"\nGenerated, 65,536 steps cost {generated[3]:F2} ns: {generated[3] / generated[2]:F2} times what 4,096 do. Circulant embedding costs {circulant:F1} ns.");

        var plot = new PlotModel { Background = OxyColors.White, DefaultFont = "sans-serif", DefaultFontSize = 13, Padding = new(16) };
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Bottom,
            Title = "steps of memory",
            AxisTitleDistance = 14,
            Base = 4,
            Minimum = 3,
            Maximum = 90_000,
            StringFormat = "N0",
        });
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Left,
            Title = "nanoseconds a sample",
            AxisTitleDistance = 18,
            Minimum = 0.5,
            Maximum = 1000,
            MajorGridlineStyle = LineStyle.Dot,
        });
        AddLine(plot, Label("hand-written C", OxyColors.Firebrick, 512, inC[2] / 2), [16, 200, 4096], inC, MarkerType.Square);
        AddLine(
            plot,
            Label("circulant embedding", OxyColors.Gray, 8192, circulant * 1.3),
            [depths[0], depths[^1]],
            [circulant, circulant],
            MarkerType.None);
        AddLine(plot, Label("CreateSimulator", OxyColors.SteelBlue, 32, runTime[3] * 1.3), depths, runTime, MarkerType.None);
        LineSeries points = AddLine(
            plot, Label("generated", OxyColors.Navy, 200, generated[1] / 1.7), [16, 200, 4096, 65_536], generated, MarkerType.Circle);
        points.LineStyle = LineStyle.None;

        string path = Path.Combine(Shell.Scratch, "depth.svg");
        var exporter = new SvgExporter { Width = 680, Height = 400, UseVerticalTextAlignmentWorkaround = true };
        File.WriteAllText(path, exporter.ExportToString(plot));
        Console.WriteLine($"The plot is in {path}.");
    }

    public static double[] PerSample(IEnumerable<IMemoryProcess> processes) =>
        [.. Timing.Nanoseconds([.. processes.Select(Workload.FillOf)]).Select(time => time / Workload.Samples)];

    private static TextAnnotation Label(string text, OxyColor colour, double depth, double time) =>
        new() { Text = text, TextColor = colour, TextPosition = new(depth, time), StrokeThickness = 0 };

    private static LineSeries AddLine(PlotModel plot, TextAnnotation label, int[] depths, double[] times, MarkerType marker)
    {
        var line = new LineSeries
        {
            Color = label.TextColor,
            MarkerFill = label.TextColor,
            MarkerType = marker,
            MarkerSize = 4,
            ItemsSource = depths.Zip(times, (depth, time) => new DataPoint(depth, time)).ToList(),
        };
        plot.Annotations.Add(label);
        plot.Series.Add(line);
        return line;
    }
}
