using System.Runtime.InteropServices;
using KernelGen.Tables;
using KernelGen.Tool.Fitting;
using MathNet.Numerics.Distributions;
using OxyPlot;

namespace KernelGen.Tool.Report;

/// <summary>The distribution of a recording, and the Gaussian of its model.</summary>
internal static class HistogramFigure
{
    // In standard deviations. A far value would otherwise squeeze all others into one bar.
    private const double Shown = 3.5, Widest = 6;

    // So many values are enough to see the steps of a sensor's converter.
    private const int Probed = 5000;

    public static Figure Of(FitStudy study)
    {
        ReadOnlySpan<double> series = study.Recording.Values.Span;
        double mean = study.Model.Mean, deviation = study.Column.Shape.Deviation, reach = Shown * deviation;
        double width = deviation * Math.Max(0.12, 3 / Math.Cbrt(study.Recording.Count));

        // Bars that held unequal numbers of a converter's levels would make a comb.
        double[] levels = [.. MemoryMarshal.ToEnumerable<double>(study.Recording.Values).Where(double.IsFinite).Take(Probed).Distinct().Order()];
        double quantum = levels.Steps().DefaultIfEmpty(width).Min();
        if (quantum > width / 50)
            width = quantum * Math.Max(1, Math.Round(width / quantum));
        double edge = levels[0] - mean - Math.Min(quantum, width) / 2;
        edge -= width * Math.Ceiling((edge + Widest * deviation) / width);

        int[] counts = new int[(int)((Widest * deviation - edge) / width) + 1];
        foreach (double value in series)
        {
            double bar = (value - mean - edge) / width;
            if (bar >= 0 && bar < counts.Length)
                counts[(int)bar]++;
        }

        bool centred = Math.Abs(mean) > 100 * deviation;
        double middle = centred ? 0 : mean;
        var chart = new Chart(centred ? "V less the mean" : "V", "probability density");
        chart.Bars(counts.Select((count, i) => (middle + edge + i * width, middle + edge + (i + 1) * width, count / width / study.Recording.Count))
            .Where(bar => bar.Item3 > 0));

        // A sensor's bias has no variance of its own, so the data's stands in.
        double spread = study.Model switch
        {
            FittedProcess process => Math.Sqrt(process.Autocovariance(0)[0]),
            _ => deviation,
        };
        chart.Line(
            Enumerable.Range(-100, 201).Select(i => new DataPoint(middle + reach * i / 100, Normal.PDF(0, spread, reach * i / 100))),
            Chart.ModelColour);
        chart.Y.Minimum = 0;
        int beyond = study.Recording.Count - counts.Sum();
        string caption = $"The model is Gaussian. The data have a skewness of {Format.Rounded(study.Column.Shape.Skewness, 2)} and an excess "
            + $"kurtosis of {Format.Rounded(study.Column.Shape.Kurtosis, 2)}, where a Gaussian has 0."
            + (beyond > 0 ? $" Off the plot: {Messages.Text.Count(beyond, "value")}." : "");
        return new("Histogram", chart.Svg("histogram"), caption) { DataName = "data" };
    }
}
