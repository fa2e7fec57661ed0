using System.Numerics;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using KernelGen.Discrete;
using KernelGen.Tests.Fitting;
using KernelGen.Tool.Fitting;
using KernelGen.Tool.Report;

namespace KernelGen.Tests.Tool;

public partial class ReportTests : ToolTest
{
    [Theory]
    [InlineData(3000, "", 8)]
    [InlineData(3000, "--order 0", 6)]
    [InlineData(3, "--order 1", 7)]
    [InlineData(600, "--model exponential", 8)]
    [InlineData(600, "--model sensor", 5)]
    public void AFitGivesOnePage(int rows, string options, int plots)
    {
        Succeed(
            $"fit {options} --report",
            PathOf("r.html"),
            Save("a.csv", Rows(Series(rows).Select((value, i) => i % 97 == 50 ? double.NaN : value))));
        AssertPage(plots);
        Assert.All(["<h2>Allan deviation", "<h2>Histogram", "<dt>Verdict"], word => Assert.Contains(word, File.ReadAllText(PathOf("r.html"))));
    }

    [Theory]
    [InlineData("ms", "ms")]
    [InlineData("min", "min")]
    [InlineData("days", "days")]
    public void AnAxisHasTheUnitOfTheFile(string unit, string shown)
    {
        Succeed("fit --report", PathOf("r.html"), Save("a.csv", $"time ({unit}),v\n" + string.Concat(Series(300).Select((value, i) => $"{2 * i},{value}\n"))));

        Assert.Contains($"lag t ({shown})", File.ReadAllText(PathOf("r.html")));
    }

    [Theory]
    [InlineData(2, 2000, "", 8)]
    [InlineData(3, 300, "--order 0", 14)]
    [InlineData(2, 8, "", 8)]
    [InlineData(6, 200, "", 34)]
    public void AJointFitGivesOnePage(int columns, int rows, string options, int plots)
    {
        double[][] data = [.. Enumerable.Range(1, columns).Select(seed => Series(rows, seed))];
        Fit(data.WithGaps(0.02, 1), $"{options} --report {PathOf("r.html")}");
        AssertPage(plots);
        Assert.Contains("<h2>Coherence of &#39;", File.ReadAllText(PathOf("r.html")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(3)]
    public void TheMeasuredCoherenceIsThatOfANoisyDelayedCopy(double gain)
    {
        // The source is white, so the squared coherence is gain²/(gain² + 1) at every frequency. Nothing must average the delay away.
        double[][] pair = Columns.Autoregression([(40, 1, 0, gain), (1, 1, 1, 0.95)], new double[,] { { 1, 0 }, { 0, 1 } }, 100_000, 1);

        // The mean of these points has a standard error of 0.003 or less.
        double[] points = [.. MeasuredCoherence.Of(pair[0], pair[1]).Where(point => point.Angle > 0.3).Select(point => point.Squared)];
        Close.Absolute(gain * gain / (gain * gain + 1), points.Average(), 0.012);
    }

    [Fact]
    public void TheAllanDeviationOfASpectrumIsThatOfItsCorrelation()
    {
        var model = new DiscreteModel(Recurrence.Autoregressive(1, [1.5, -0.8], 1));
        var spectrum = SpectrumCurve.Of(model.Spectrum, 1e-8, Math.PI);

        // The curve is straight between its points to 5e-4.
        foreach (int steps in (int[])[1, 7, 300, 20_000])
            Close.Relative(model.AllanDeviation(steps), SpectrumCurve.AllanDeviation(spectrum, steps), 2e-3, $"{steps} steps");
    }

    [Theory]
    [InlineData("--step 4 1", 5)]
    [InlineData("--damping 1 --delta -0.5 1 --exponential 1 1 3", 5)]
    [InlineData("--damping 1e-7", 4)]
    [InlineData("--delta 2 1", 3)]
    [InlineData("--damping 0", 2)]
    [InlineData("--damping 1 --sigma 0", 1)]
    public void AnAnalysisGivesOnePage(string model, int plots)
    {
        Succeed($"analyze {model} --report", PathOf("r.html"));
        AssertPage(plots);
    }

    [Fact]
    public void TheMeasuredSpectrumIsTwoSidedInRadians()
    {
        var model = new DiscreteModel(Recurrence.Autoregressive(0.5, [0.9, -0.3], 1));
        Close.Relative(0.5 / 0.16, model.Spectrum(0), 1e-12);

        // Of about 130 points, the lowest 20 have standard errors near 35%, and the rest far less. So the mean ratio has one of 1.5%.
        var measured = MeasuredSpectrum.Of(Series(200_000), 0.5);
        Close.Absolute(1, measured.Average(point => point.Power / model.Spectrum(point.Omega)), 0.04);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(1)]
    public void TheMeasuredSpectrumKeepsThePowerOfASharpLine(double noise)
    {
        (double Omega, double Power)[] points = [.. MeasuredSpectrum.Of([.. Samples.White(5000, noise, 1).Select((value, n) => value + Math.Sin(2 * Math.PI * n / 7.3))], 1)];

        // The variance is ∫S dω/π, and the line's is ½. The edges of its band are known only as halfway to the next points.
        int peak = Array.IndexOf(points, points.MaxBy(point => point.Power));
        Close.Relative(0.5, (points[peak].Power - noise * noise) * (points[peak + 1].Omega - points[peak - 1].Omega) / 2 / Math.PI, 0.25);
    }

    [Theory]
    [InlineData(0.49)]
    [InlineData(0.5)]
    public void TheMeasuredSpectrumReachesTheNyquistFrequency(double frequency)
    {
        double[] series = [.. Samples.White(5000, 1, 1).Select((value, n) => value + 10 * Math.Cos(2 * Math.PI * frequency * n))];

        // A variance of 50 or 100, in a band that is 6 to 12% of all frequencies.
        Assert.InRange(MeasuredSpectrum.Of(series, 1).Last().Power, 50 / 0.14, 100 / 0.05);
    }

    [Fact]
    public void TheRootsOfARecurrenceAreDecayRates()
    {
        // (1 − 0.5·B)(1 + 0.81·B²) has the factors 0.5 and ±0.9i.
        Complex[] roots = RecurrenceRoots.Of(Recurrence.Autoregressive(2, [0.5, -0.81, 0.405], 1))!;
        Close.All(
            [-Math.Log(0.9) / 2, Math.PI / 4, Math.Log(2) / 2, 0], [.. roots.SelectMany(root => new[] { root.Real, root.Imaginary })], 1e-12);
    }

    [Fact]
    public void BothCoefficientsOfOrderTwoHaveTheTextbookError() =>
        Close.All([Math.Sqrt(0.91 / 100), Math.Sqrt(0.91 / 100)], Correlogram.CoefficientErrors([0.9, -0.3], 100), 1e-15);

    [Fact]
    public void TheCorrelationOfOrderOneHasTheTextbookError()
    {
        // n·Var(r_k) is 1 − f² at lag 1, and tends to (1 + f²)/(1 − f²).
        double[] errors = Correlogram.CorrelationErrors(
            new DiscreteModel(Recurrence.Autoregressive(1, [0.6], 1)).Autocovariance, 60, 10_000);
        Close.All([0, 0.008, Math.Sqrt(1.36 / 0.64) / 100], [errors[0], errors[1], errors[60]], 1e-12);
    }

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Svg();

    private void AssertPage(int plots)
    {
        string page = File.ReadAllText(PathOf("r.html"));
        XElement[] drawings = [.. Svg().Matches(page).Select(match => XElement.Parse(match.Value))];
        Assert.Equal(plots, drawings.Length);
        Assert.Distinct(drawings.SelectMany(drawing => drawing.Descendants().Attributes("id")).Select(id => id.Value));
        Assert.All(["NaN", "Exception", "src=", "href=", "<script", "http:"], word => Assert.DoesNotContain(word, page));
    }
}
