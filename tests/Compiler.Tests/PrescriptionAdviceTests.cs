using System.Globalization;
using System.Text.RegularExpressions;
using KernelGen.Compiler;
using static KernelGen.Tests.Specs;

namespace KernelGen.Tests;

/// <summary>What the messages about a prescribed curve advise is tried here.</summary>
public class PrescriptionAdviceTests
{
    [Fact]
    public void AMeasuredCorrelationIsCutBeforeItsNoiseAndNotDrownedInIt()
    {
        // Means over the pairs of 1,000 samples, of which the far lags have few.
        double[] series = new double[1000];
        var random = new Random(1);
        for (int n = 2; n < series.Length; n++)
            series[n] = 1.8 * series[n - 1] - 0.84 * series[n - 2] + random.NextDouble() - 0.5;
        double Measured(double t) => series.Skip((int)Math.Round(100 * t)).Zip(series, (x, y) => x * y).Average();
        double[] times = [.. Enumerable.Range(0, 900).Select(lag => lag / 100.0)];
        string message = Process(0.01, Correlation().Of(times, Measured)).Compile().Error!.Message;

        double depth = Number(message, @"Depth = ([\d.]+) "), noise = Number(message, @"WhiteNoise = ([\de.-]+) ");
        double[] own = Process(0.01, Correlation(noise).Of(times, Measured, depth)).Plan().Discrete.Autocovariance(899);
        Assert.InRange(noise, 0, 0.05);
        Assert.InRange(depth, 0.3, 8.9);
        Close.Relative(
            100 * times.Skip(1).Select((t, i) => Math.Abs(own[i + 1] - Measured(t))).Max() / Measured(0), Number(message, @"by ([\d.]+)% at most"), 0.05);
    }

    [Fact]
    public void TheDepthOfASpectrumIsJudgedByTheSpectrum()
    {
        static double Vibration(double omega) =>
            omega / (2 * Math.PI) is >= 20 and <= 2000 and var f ? Math.Min(Math.Min(f / 80, 1), 350 / f) : 0;
        static CompileResult With(double depth, double? noise = null) => Process(1 / 5120.0, Spectrum(noise).Of(Vibration, depth)).Compile();
        static double Decibels(CompileResult result) => Number(Assert.Single(result.Warnings).Message, @"([\d.]+) dB");

        CompileResult shallow = With(0.25);
        double worst = Enumerable.Range(240, 600).Select(i => 0.2 * Math.PI * i)
            .Max(omega => Math.Abs(10 * Math.Log10(shallow.Plan!.Discrete.Spectrum(omega) / Vibration(omega))));
        Close.Relative(worst, Decibels(shallow), 0.1);
        Assert.InRange(Decibels(With(0.25, noise: 1e-3)), 0, worst / 2);
        Assert.Empty(With(1).Warnings);
    }

    // ∫ω^(−a) up to the Nyquist frequency is elementary.
    [Theory]
    [InlineData(0.9, 0.85, 0.85)]
    [InlineData(0.99, 0.98, 0.5)]
    [InlineData(0.97, 0.95, 0.93)]
    public void ASumOfPowerLawsConverges(double a, double b, double c)
    {
        double[] exponents = [a, b, c];

        Close.Relative(
            exponents.Sum(x => Math.Pow(100 * Math.PI, 1 - x) / (1 - x)) / Math.PI,
            Process(0.01, Spectrum().Of(omega => exponents.Sum(x => Math.Pow(omega, -x)), 1)).Plan().Discrete.Variance,
            1e-6);
    }

    [Fact]
    public void ASpectrumThatDivergesIsOfferedATolerance()
    {
        static double Diverging(double omega) => Math.Pow(omega, -0.9) + 1e-3 * Math.Pow(omega, -1.02);
        string message = Process(0.01, Spectrum().Of(Diverging, 10)).Compile().Error!.Message;

        Assert.Contains("does not converge", message);
        Spectra.Follows(Diverging, Process(0.01, Spectrum().Of(Diverging, 10, Number(message, @"Tolerance = ([\d.]+) "))).Plan().Discrete, 10);
    }

    private static double Number(string message, string pattern)
    {
        Assert.Matches(pattern, message);
        return double.Parse(Regex.Match(message, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
