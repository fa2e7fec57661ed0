using KernelGen.Compiler;
using static KernelGen.Tests.Specs;

namespace KernelGen.Tests;

/// <summary>Noises, long correlations and spectra, and their sums.</summary>
public class SumTests
{
    [Theory]
    [InlineData(0.8)]
    [InlineData(0.99)]
    [InlineData(0.3)]
    public void FractionalNoiseHasTheVarianceOfItsSums(double hurst)
    {
        DiscreteModel model = Process(1, Correlation().Of(t => Fractional(hurst, t), 1e8)).Plan().Discrete;

        for (double count = 1; count <= 1e6; count *= 10)
            Close.Relative(Math.Pow(count, 2 * hurst), Spectra.SumVariance(model, count), 0.01, $"sums of {count}");
    }

    [Fact]
    public void ACorrelationFromATableKeepsItsPower()
    {
        static double Curve(double t) => 4 * Math.Pow(1 + t, -0.4);
        DiscreteModel model = Process(1, Correlation().Of(Logarithmic(1, 7, 40), Curve)).Plan().Discrete;

        foreach (int count in (int[])[1, 30, 100_000])
        {
            double sum = count * Curve(0) + 2 * Enumerable.Range(1, count).Sum(lag => (count - lag) * Curve(lag));
            Close.Relative(sum, Spectra.SumVariance(model, count), 0.01, $"sums of {count}");
        }
    }

    [Fact]
    public void ACorrelationNeedNotBeDefinedBeyondItsDepth() => Close.Relative(
        1, Process(1, Correlation().Of(t => t <= 1e6 ? Math.Pow(1 + t, -0.5) : double.NaN, 1e6)).Plan().Discrete.Variance, 0.01);

    [Fact]
    [Trait("Speed", "Slow")]
    public void AFormulaMayLoseItsDigitsBeyondItsDepth()
    {
        DiscreteModel model = Process(
            1, Correlation().Of(t => (Math.Pow(t + 1, 1.6) - 2 * Math.Pow(t, 1.6) + Math.Pow(Math.Abs(t - 1), 1.6)) / 2, 1e5)).Plan().Discrete;

        Close.Relative(Math.Pow(1000, 1.6), Spectra.SumVariance(model, 1000), 0.01);
    }

    [Fact]
    public void ASpectrumFromATableIsFollowedWithItsWhiteNoise()
    {
        static double Line(double omega) => Math.Max(0, 2 - omega);

        // The triangle has the variance 2/π.
        Spectra.Follows(omega => Line(omega) + 0.5 * 2 / Math.PI * 0.1, Process(0.1, Spectrum(0.5).Of([0, 2], Line, 1e6)).Plan().Discrete, 1e6);
        Spectra.Follows(omega => Line(omega) + 0.5 * 2 / Math.PI * 0.1, Process(0.1, Spectrum(0.5).Of(Line, 1e6)).Plan().Discrete, 1e6);
    }

    [Fact]
    public void PartsOfEveryKindAddUpInAnyOrderWithinTheLeastTolerance()
    {
        PartSpec[] parts =
        [
            PowerLaw(1, 2, 1e5, tolerance: 0.1),
            new SensorSpec(default, Given(0.1), null, Given(0.01)) { Depth = Given(1e5), Tolerance = Given(0.002) },
            Correlation(whiteNoise: 0.5).Of(t => 3 * Math.Exp(-t), 20),
            Spectrum().Of(omega => 5 / (1 + Math.Pow(omega - 30, 2)), 20),
        ];
        double ratio = Math.Exp(-0.01);
        double Total(double omega) => 2 * Math.PI / omega + 0.01 + 1e-4 / (omega * omega) + 5 / (1 + Math.Pow(omega - 30, 2))
            + 0.03 * (0.5 + (1 - ratio * ratio) / (1 + ratio * ratio - 2 * ratio * Math.Cos(0.01 * omega)));
        DiscreteModel model = Process(0.01, parts).Plan().Discrete;

        Spectra.Follows(Total, model, 1e5, 0.002);
        Assert.Equal(model.Coefficients(9), Process(0.01, [.. Enumerable.Reverse(parts)]).Plan().Discrete.Coefficients(9));
    }

    [Fact]
    public void EachNoiseLevelsOffAtItsOwnDepth()
    {
        DiscreteModel model = Process(1, PowerLaw(2, 1, 100), PowerLaw(1, 1e-3, 1e8)).Plan().Discrete;

        Spectra.Follows(omega => 2 * Math.PI * Math.PI / (omega * omega) + 1e-3 * Math.PI / omega, model, 100);

        // Here the flicker noise gives 5e4, and a random walk that had not levelled off would give 5e15.
        Assert.InRange(model.Spectrum(2 * Math.PI / 1e8), 5e4, 1e6);
    }

    [Fact]
    public void AShortPartMeansInADeepSumWhatItMeansAlone()
    {
        static double Markov(double ratio, double omega) => (1 - ratio * ratio) / (1 + ratio * ratio - 2 * ratio * Math.Cos(omega));
        static void Check(PartSpec part, Func<double, double> spectrum) =>
            Spectra.Follows(omega => 1e-4 * Math.PI / omega + spectrum(omega), Process(1, PowerLaw(1, 1e-4, 1e6), part).Plan().Discrete, 1e6);

        Check(Correlation().Of([0, 1], t => Math.Pow(0.4, t)), omega => Markov(0.4, omega));
        Check(Correlation().Of(t => Math.Pow(0.995, t), 10), omega => Markov(0.995, omega));
        Check(Spectrum().Of(omega => 1 / (1 + 1e4 * omega * omega), 1000), omega => 1 / (1 + 1e4 * omega * omega));
    }

    [Fact]
    public void ANarrowLineWithoutWingsIsFound()
    {
        static double Line(double omega) => 1000 * Math.Exp(-Math.Pow((omega - 314.159) / 0.05, 2));

        Close.Relative(1000.5, Process(0.001, PowerLaw(0, 1, 1e4), Spectrum().Of(Line, 1e4)).Plan().Discrete.Spectrum(314.159), 0.01);
        Close.Relative(1000.5, DiscreteModel.ApproximateSpectrum(omega => 0.5 + Line(omega), 0.001, 1e4).Spectrum(314.159), 0.01);
    }

    [Theory]
    [InlineData(1, 1e5)]
    [InlineData(100, 1e5)]
    [InlineData(1, 1e6)]
    public void AConstantBiasKeepsTheVarianceOfItsSums(double fast, double depth)
    {
        int count = (int)(depth / 100);
        double[] own = Process(1, Correlation().Of(t => 1 + fast * Math.Exp(-t), depth)).Plan().Discrete.Autocovariance(count);
        double OfSum(Func<int, double> curve) => count * curve(0) + 2 * Enumerable.Range(1, count).Sum(lag => (count - lag) * curve(lag));

        Close.Relative(OfSum(lag => 1 + fast * Math.Exp(-lag)), OfSum(lag => own[lag]), 0.01);
    }

    [Fact]
    public void ARefusalSaysWhatTheCurveLacks()
    {
        static ProcessSpec Hum(double fading) => Process(0.01, PowerLaw(0, 1, 10), Correlation().Of(t => Math.Cos(31 * t) * Math.Exp(-fading * t / 10), 10));

        Assert.Contains("exp(-5t/depth)", Hum(0).Compile().Error!.Message);
        Close.Relative(51, Hum(5).Plan().Discrete.Variance, 0.01);
        Assert.Contains("from ω = 1 to 2,", Process(1, Spectrum().Of([1, 2], _ => 1, 1e6)).Compile().Error!.Message);
    }

    [Theory]
    [InlineData(6, 1e10)]
    [InlineData(-6, 1e9)]
    [InlineData(-4, 3e9)]
    public void APowerLawThatSpansTooMuchIsRefusedWithADepthThatWorks(double exponent, double depth)
    {
        string message = Process(1, PowerLaw(exponent, 2, depth)).Compile().Error!.Message;
        double shorter = double.Parse(message.Split("With Depth = ")[1].Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);

        Assert.InRange(10 * Math.Abs(exponent) * Math.Log10(10 * 0.45 * shorter), 200, 500);
        Spectra.Follows(omega => Math.Pow(omega / (2 * Math.PI), -exponent), Process(1, PowerLaw(exponent, 2, shorter)).Plan().Discrete, shorter);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ACurveThatFadesAwaySaysHowFarItIsFollowed()
    {
        static string Summary(CurveSpec curve) => ((ApproximatedOrigin)Process(0.1, curve).Plan().Origin).Accuracy.ToString();

        Assert.EndsWith("down to 200 dB below its peak", Summary(Spectrum().Of(omega => Math.Exp(-omega * omega), 1000, 0.01)));
        Assert.EndsWith("Nyquist frequency", Summary(Spectrum().Of(omega => Math.Exp(-omega / 2), 1000, 0.01)));

        // Far down, the spectrum of a correlation is lost in the rounding of its values.
        CurveSpec gaussian = Correlation().Of(t => Math.Exp(-t * t), 1000, 0.01);
        Assert.Matches("down to 1[0-7][05] dB", Summary(gaussian));
        Close.All([1, Math.Exp(-1)], [.. Process(0.1, gaussian).Plan().Discrete.Autocovariance(10).Where((_, lag) => lag % 10 == 0)], 0.01);
    }

    [Fact]
    public void ABugIsNotReportedAsTheUsersFault()
    {
        foreach (Exception bug in (Exception[])[new ArgumentException("bug"), new InvalidOperationException("bug")])
        {
            foreach (double? tolerance in (double?[])[null, 0.01])
                Assert.Same(bug, Record.Exception(() => Process(1, Spectrum().Of(_ => throw bug, 100, tolerance)).Compile()));
            Assert.Equal(Rule.Unexpected, Problem.Of(bug).Rule);
        }
    }

    [Fact]
    public void ExactPartsMakeAnExactTableAndVarianceRescalesTheTotal()
    {
        ProcessSpec spec = Process(
            0.1, Correlation(whiteNoise: 0.25).Of(t => 2 * Math.Exp(-t), 0.5), Correlation().Of(t => Math.Exp(-t / 2) * Math.Cos(3 * t), 20));
        double[] sum = [.. Enumerable.Range(0, 201).Select(lag => Math.Exp(-lag / 20.0) * Math.Cos(0.3 * lag))];
        double[] first = Process(0.1, spec.Parts[0]).Plan().Discrete.Autocovariance(200);

        Assert.IsType<PrescribedOrigin>(spec.Plan().Origin);
        Close.All([.. sum.Zip(first, (x, y) => x + y)], spec.Plan().Discrete.Autocovariance(200), 3.5e-6);
        Close.All([.. sum.Zip(first, (x, y) => 2 * (x + y))], (spec with { Variance = Given(7) }).Plan().Discrete.Autocovariance(200), 7e-6);
    }

    [Fact]
    public void ACurveIsExactUpToTheLimitOfATable()
    {
        Assert.IsType<PrescribedOrigin>(Process(0.1, Correlation().Of(t => Math.Exp(-t), 6553.6)).Plan().Origin);
        Assert.IsType<ApproximatedOrigin>(Process(0.1, Correlation().Of(t => Math.Exp(-t), 6553.7)).Plan().Origin);
        Assert.IsType<PrescribedOrigin>(Process(1, Correlation().Of([0, 1], t => 1 - t / 2, depth: 1e300)).Plan().Origin);
    }

    // For t > 8, the binomial series of the second difference of t^2H.
    private static double Fractional(double hurst, double t)
    {
        double p = 2 * hurst, sum = 0, term = 1;
        if (t <= 8)
            return (Math.Pow(t + 1, p) - 2 * Math.Pow(t, p) + Math.Pow(Math.Abs(t - 1), p)) / 2;
        for (int k = 2; k <= 18; k += 2)
            sum += term *= (p - k + 2) * (p - k + 1) / (k * (k - 1) * t * t);
        return sum * Math.Pow(t, p);
    }
}
