using KernelGen.Fitting;
using KernelGen.Spectral;
using KernelGen.Tool.Fitting;
using OxyPlot;

namespace KernelGen.Tool.Report;

/// <summary>The Allan deviation of a recording and of its model.</summary>
internal static class AllanFigure
{
    private const int DotsPerDecade = 6, PointsPerDecade = 24;

    public static Figure Of(FittedModel model, Figures figures)
    {
        var centred = CentredSeries.ToFit(model.Recording.Values.Span, 2, "an Allan deviation");
        double[] values = centred.Values, bridged = model.Recording.Gaps == 0 ? values : [.. values];
        int[] stretches = [.. Stretch.Of(values).Select(stretch => stretch.Length)];
        if (bridged != values)
            Bridge.Fill(bridged, values);

        // Bridges lower the deviation at short times, so they are used only where few runs are free of gaps.
        bool IsBroken(int steps) => stretches.Sum(length => Math.Max(0, length - 2 * steps + 1)) < (centred.Known - 2 * steps + 1) / 4.0;
        double timeStep = model.Recording.TimeStep;
        int most = Math.Max(1, values.Length / 4);
        DataPoint[] measured =
        [
            .. Steps(most, DotsPerDecade).Select(steps => new DataPoint(
                steps * timeStep, centred.Unit * Math.Sqrt(OverlappingAllan.Variance(IsBroken(steps) ? bridged : values, steps)))),
        ];

        Curve spectrum = SpectrumCurve.Of(model.Spectrum, 0.003 / values.Length, Math.PI);
        int[] times = [.. Steps(Math.Max(2, most), PointsPerDecade)];
        DataPoint[] curve = [.. times.Select(steps => new DataPoint(steps * timeStep, SpectrumCurve.AllanDeviation(spectrum, steps)))];

        // The overlapping estimate has about n/steps − 1 degrees of freedom for a random walk, and more for other noises.
        double Spread(int i) => Math.Min(0.9, 2 / Math.Sqrt(2 * Math.Max(1, (double)centred.Known / times[i] - 1)));
        Chart chart = new Chart(figures.TimeAxis("averaging time τ"), "Allan deviation", logarithmic: true)
            .Band(curve, i => curve[i].Y * Spread(i))
            .Line(curve, Chart.ModelColour)
            .Dots(measured.Where(point => point.Y > 0), Chart.DataColour);
        (chart.X.MinimumPadding, chart.X.MaximumPadding) = (0.02, 0.02);
        string caption = "The overlapping estimate. The band is roughly two standard errors."
            + (IsBroken(most) ? " Gaps are bridged where too few runs are whole." : "");
        return new("Allan deviation", chart.Svg("allan"), caption) { DataName = "data" };
    }

    private static IEnumerable<int> Steps(int most, int perDecade)
    {
        int count = Math.Max(1, (int)Math.Ceiling(perDecade * Math.Log10(most)));
        return Enumerable.Range(0, count + 1).Select(i => (int)Math.Round(Math.Pow(most, (double)i / count))).Distinct();
    }
}
