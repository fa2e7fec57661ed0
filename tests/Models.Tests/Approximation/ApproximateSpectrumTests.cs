using System.Globalization;
using System.Text.RegularExpressions;
using KernelGen.Approximation;

namespace KernelGen.Tests.Approximation;

public class ApproximateSpectrumTests
{
    private static readonly Dictionary<string, Func<double, double>> Shapes = new()
    {
        ["Kaimal"] = omega => 136 / Math.Pow(1 + 32.5 * omega, 5 / 3.0),
        ["resonance beside a power law"] = omega => 1 / omega + 100 * Resonance(omega / 10, 50),
        ["resonance times a power law"] = omega => Resonance(omega / 0.1, 2000) / omega,
        ["seven lines on a floor"] = omega => 1e-3 + Enumerable.Range(1, 7).Sum(k => 1 / (k + Math.Pow((omega - 31.4 * k) / 0.03, 2))),
        ["line without wings"] = omega => 1 / omega + Math.Exp(-Math.Pow((omega - 50) / 0.2, 2)),
        ["notches"] = omega => 1e-4 + Math.Pow(Math.Sin(0.03 * omega), 2),
        ["corners"] = omega => Math.Min(Math.Min(omega, 1), 10 / omega),
        ["tiny"] = omega => 1e-200 / omega,
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    [Theory]
    [InlineData(-2)]
    [InlineData(-1)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.7)]
    [InlineData(2)]
    public void APowerLawHoldsOverTheGreatestDepthAndItsLawKeepsItsDigits(double exponent)
    {
        double Target(double omega) => 3 * Math.Pow(omega, -exponent);
        var model = DiscreteModel.ApproximateSpectrum(Target, timeStep: 0.01, depth: 1e8);

        Spectra.Follows(Target, model, 1e8);
        Assert.InRange(model.Filter.States, 2, 17);
        Assert.InRange(model.Spectrum(0) / Target(2 * Math.PI / 1e8), 1e-3, 1e3);
        double[] covariance = model.Autocovariance(3);
        Close.Relative(Spectra.Power(model, _ => 1), model.Variance, 1e-5);
        Close.Relative(Spectra.Power(model, angle => 2 * Math.Pow(Math.Sin(1.5 * angle), 2)), covariance[0] - covariance[3], 1e-5);
        foreach (int steps in (int[])[1, 7, 1000, 1_000_000, int.MaxValue])
            Close.Relative(Spectra.AllanDeviation(model, steps), model.AllanDeviation(steps), 1e-4, $"{steps} steps");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void OtherShapesHoldOverNineDecades(string name) =>
        Spectra.Follows(Shapes[name], DiscreteModel.ApproximateSpectrum(Shapes[name], timeStep: 0.01, depth: 2.3e7), 2.3e7);

    // A chain has one state more than its spectrum has zeros.
    [Theory]
    [InlineData(0.2, 8)]
    [InlineData(1e-4, 19)]
    public void TheToleranceSetsTheNumberOfStates(double tolerance, int most)
    {
        var model = DiscreteModel.ApproximateSpectrum(omega => 1 / omega, 1, 1e6, tolerance);

        Spectra.Follows(omega => 1 / omega, model, 1e6, tolerance);
        Assert.InRange(model.Filter.States, 1, most);
    }

    [Fact]
    public void WhiteNoiseNeedsOneStateAndTheFunctionIsCalledOnlyInItsRange()
    {
        var model = DiscreteModel.ApproximateSpectrum(omega => omega is > 0.0628 and < 31.416 ? 4 : double.NaN, 0.1, 100);

        Assert.Equal(1, model.Filter.States);
        Close.Relative(40, model.Variance, 1e-9);
    }

    [Fact]
    public void ARefusalNamesAToleranceThatWorks()
    {
        static double Jump(double omega) => omega < 0.1 ? 1 : 0.5;
        string message = Assert.Throws<ArgumentException>(() => DiscreteModel.ApproximateSpectrum(Jump, 1, 1000)).Message;
        double enough = double.Parse(Regex.Match(message, @"tolerance: ([\d.]+) ").Groups[1].Value, CultureInfo.InvariantCulture);

        // Nothing smooth comes nearer to both sides of the jump than a factor of √2.
        Assert.Contains("near ω = 0.1.", message);
        Assert.InRange(enough, 0.41, 0.5);
        Spectra.Follows(Jump, DiscreteModel.ApproximateSpectrum(Jump, 1, 1000, enough), 1000, enough);
    }

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        static string Refusal(Func<double, double> spectrum, double timeStep = 1, double depth = 1e6, double tolerance = 0.01) =>
            Assert.ThrowsAny<ArgumentException>(() => DiscreteModel.ApproximateSpectrum(spectrum, timeStep, depth, tolerance)).Message;

        Assert.Matches("zero at ω = 1.*white noise.*exact table", Refusal(omega => omega < 1 ? 1 : 0));
        Assert.Contains("not negative", Refusal(omega => 1 - omega));
        Assert.Contains("finite", Refusal(_ => double.NaN));
        Assert.Contains("limit is 1e10 steps", Refusal(_ => 1, depth: 2e10));
        Assert.Contains("timeStep must be positive", Refusal(_ => 1, timeStep: 0));
        Assert.Contains("relative error", Refusal(_ => 1, tolerance: 1));
        Assert.Matches("do not reach 100 dB.*white noise", Refusal(omega => Math.Max(0, 1 - omega), depth: 1000));
        Assert.Contains("spectrum", Refusal(null!));
    }

    [Fact]
    public void TheLastBitsOfAFunctionDoNotChangeTheModel()
    {
        static double Nudged(double value) => (BitConverter.DoubleToInt64Bits(value) / 16 % 3) switch
        {
            0 => Math.BitIncrement(value),
            1 => Math.BitDecrement(value),
            _ => value,
        };

        foreach (Func<double, double> shape in Shapes.Values)
        {
            Assert.Equal(
                DiscreteModel.ApproximateSpectrum(shape, 0.01, 1e4).Coefficients(50),
                DiscreteModel.ApproximateSpectrum(omega => Nudged(shape(omega)), 0.01, 1e4).Coefficients(50));
        }
    }

    [Fact]
    public void TheSearchCanBeCancelled()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        var part = new SpectralPart(Target, 1e-6);

        Assert.ThrowsAny<OperationCanceledException>(() => new SpectrumApproximator(1, 0.01, source.Token).Solve(part));
        Assert.InRange(calls, 100, 103);

        double Target(double angle)
        {
            if (++calls == 100)
                source.Cancel();
            return 1 / angle;
        }
    }

    private static double Resonance(double x, double quality) => 1 / (Math.Pow(1 - x * x, 2) + Math.Pow(x / quality, 2));
}
