using KernelGen.Tool.Fitting;
using OxyPlot;
using OxyPlot.Annotations;

namespace KernelGen.Tool.Report;

/// <summary>The plots of a model without data, where its own samples stand against theory.</summary>
internal static class ModelFigures
{
    private const int Samples = 1 << 20, LongestPath = 4000, RootsDrawn = 12;

    public static Figures Simulated { get; } = new(null, "simulated");

    public static Figure[] Sampled(DiscreteModel model, Func<int, double[]> covariance, Func<double, double> spectrum)
    {
        double[] series = new double[Samples];
        model.CreateSimulator(seed: 1).Fill(series);
        int lags = Correlogram.LagsWorthShowing(model.Autocovariance);
        (double[] measured, double deviation) = Correlogram.Measure(series, lags);
        Figure power = Simulated.Spectrum(series, model.TimeStep, spectrum);
        return
        [
            Path(series[..Math.Clamp(8 * lags, 600, LongestPath)], model.TimeStep, "It is stationary from its first sample."),
            Simulated.Correlation(new(measured, deviation, model.Autocovariance, Samples) { Modelled = Correlogram.Normalised(covariance(lags)) }, model.TimeStep),
            power with { Caption = $"{power.Caption} Near that frequency, aliasing lifts them above a continuous model." },
        ];
    }

    /// <summary>The path of a process that has no correlation or spectrum, until it has grown out of sight.</summary>
    public static Figure FromRest(DiscreteModel model)
    {
        IMemoryProcess process = model.CreateSimulator(seed: 1);
        List<double> series = [process.Next(), process.Next()];
        while (series.Count < LongestPath && Math.Abs(series[^1]) < 1e4 * model.Innovation)
            series.Add(process.Next());
        return Path([.. series], model.TimeStep, "It starts at rest. There is no stationary correlation or spectrum to show.");
    }

    /// <summary>The kernel and the slowest roots.</summary>
    public static Figure[] Memory(Figures figures, MemoryModel model) => [Kernel(figures, model), figures.Roots(model.Roots(RootsDrawn))];

    private static Figure Kernel(Figures figures, MemoryModel model)
    {
        if (model.Kernels.Count == 0)
            return new("Memory kernel", "", "There is none: this is the Ornstein–Uhlenbeck process.");

        double depth = model.Kernels.Max(kernel => kernel.Extent);
        DataPoint[] curve = Chart.Even(
            Enumerable.Range(0, 1051).Select(i => model.Kernels.Sum(kernel => kernel.Value(depth * i / 1000))), depth / 1000);
        Chart chart = figures.KernelChart(depth).Line(curve, Chart.ModelColour);
        (double Time, double Weight)[] deltas = [.. model.Kernels.SelectMany(kernel => kernel.Impulses).Where(delta => delta.Weight != 0)];
        double height = curve.Max(point => Math.Abs(point.Y)) is > 0 and double highest ? highest : 1;
        foreach ((double time, double weight) in deltas)
        {
            DataPoint tip = new(time, height * weight / deltas.Max(other => Math.Abs(other.Weight)));
            chart.Dots([tip], OxyColors.Transparent).With(new ArrowAnnotation
            {
                StartPoint = new(tip.X, 0),
                EndPoint = tip,
                Color = Chart.ModelColour,
                HeadLength = 5,
                HeadWidth = 2,
            });
        }

        string arrows = deltas.Length == 0 ? ""
            : $" Arrows are delta functions, not to scale, of weight "
                + $"{Format.List([.. deltas.Select(delta => delta.Weight)], 6)}.";
        return new(
            "Memory kernel", chart.Svg("kernel"), $"How strongly the value a time t ago pulls the process back.{arrows}");
    }

    private static Figure Path(double[] values, double timeStep, string remark) =>
        new("Sample path", Simulated.Paths(0, timeStep, (values, Chart.DataColour)), $"One path at time step {Format.Number(timeStep)}. {remark}") { IsWide = true };
}
