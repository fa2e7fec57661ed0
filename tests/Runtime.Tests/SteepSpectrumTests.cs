namespace KernelGen.Tests;

/// <summary>Spectra that fall steeply or far are followed, and the samples of the real loop keep the model's variance.</summary>
public class SteepSpectrumTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    /// <summary>A part of the benchmark's sweep. Statistical checks allow five standard errors.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Speed", "Slow")]
    public void ARandomSpectrumIsFollowedAndItsSamplesAreTheModels(int seed)
    {
        const int Paths = 200, Count = 5000;
        var target = RandomSpectrum.Of(seed);
        var model = DiscreteModel.ApproximateSpectrum(target.At, 1, target.Depth);

        Spectra.FollowsDown(target.At, model, target.Depth);
        (double first, double late) = RandomSpectrum.MeanSquares(model, Paths, 200_000);
        Close.All([1, 1], [first, late], 5 * Math.Sqrt(2.0 / Paths));
        Close.Absolute(1, RandomSpectrum.MeanSquareError(model, Count), 5 * Math.Sqrt(2.0 / Count), target.Name);
    }

    [Theory]
    [InlineData("sea", 20_000)]
    [InlineData("sea", 300)]
    [InlineData("high-pass", 20_000)]
    [InlineData("band-pass", 20_000)]
    [InlineData("slow low-pass", 40)]
    [InlineData("violet", 20_000)]
    [InlineData("red", 10)]
    [InlineData("red", 100)]
    [Trait("Speed", "Slow")]
    public void APathThatIsContinuedAfterItsOwnSamplesKeepsItsSize(string kind, int length)
    {
        Func<double, double> spectrum = kind switch
        {
            "sea" => omega => Math.Pow(omega, -5) * Math.Exp(-1.25 * Math.Pow(0.02 / omega, 4)),
            "high-pass" => omega => 1 / (1 + Math.Pow(0.3 / omega, 8)),
            "band-pass" => omega => 1 / (1 + Math.Pow((omega * omega - 0.25) / (0.1 * omega), 8)),
            "slow low-pass" => omega => 1 / (1 + Math.Pow(omega / 0.003, 6)),
            "red" => omega => Math.Pow(omega, -5),
            _ => omega => Math.Pow(omega, 6),
        };
        var model = DiscreteModel.ApproximateSpectrum(spectrum, 1, 1e4);
        IMemoryProcess process = model.CreateSimulator(1);
        double[] history = process.Take(length);
        double deviation = Math.Sqrt(model.Variance), next = process.Next();

        foreach (Func<double, double> rounded in (Func<double, double>[])[x => x, x => (float)x, x => Math.Round(1000 * x / deviation) * deviation / 1000])
        {
            double[] known = [.. history.Select(rounded)];
            process.Continue(known, seed: 7);

            // One normal number in 500 million lies beyond six standard deviations.
            Assert.InRange(process.Take(200_000).Max(Math.Abs), 0, 6 * deviation);
            Close.Absolute(next, model.Transition(known).Mean, 6 * model.Innovation + 0.3 * deviation);
        }

        Close.Absolute(next, model.Transition(history).Mean, 6 * model.Innovation + 0.01 * deviation);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void ASlowPathGoesOnFromAFewLargeValues(int count)
    {
        var model = DiscreteModel.ApproximateSpectrum(omega => Math.Pow(omega, -5), 1, 1e4);
        double value = 3 * Math.Sqrt(model.Variance);
        Close.Relative(value, model.Transition([.. Enumerable.Repeat(value, count)]).Mean, 1e-3);
    }

    [Fact]
    public void AStateOfAModelWithOtherPowerAboveTheBandIsRefused()
    {
        static IMemoryProcess With(double line) => DiscreteModel.ApproximateSpectrum(
            omega => 1 / (1 + 100 * omega * omega) + line * Math.Exp(-Math.Pow((omega - 3.05) / 0.005, 2)), 1, 1e4).CreateSimulator(1);
        IMemoryProcess plain = With(0), lined = With(100);
        Assert.Contains("another model", Assert.Throws<ArgumentException>(() => lined.Restore(plain.Save())).Message);
        Assert.Contains("another model", Assert.Throws<ArgumentException>(() => plain.Restore(lined.Save())).Message);
    }

    [Theory]
    [InlineData(2, 0.01, 1e7)]
    [InlineData(6, 0.001, 1e5)]
    public void AHighPassHasItsVarianceAtOnceAndForGood(int order, double corner, double depth)
    {
        var model = DiscreteModel.ApproximateSpectrum(omega => 1 / (1 + Math.Pow(corner / omega, 2 * order)), 1, depth);

        double variance = 1 - LowPassVariance(order, corner);
        AssertKeeps(variance, model);
        Close.Relative(variance, model.CreateSimulator(1).Take(1_000_000).Skip(100_000).Average(sample => sample * sample), 0.02);
    }

    [Theory]
    [InlineData(5, 0.02)]
    [InlineData(8, 0.15)]
    [InlineData(10, 0.15)]
    [InlineData(10, 0.01)]
    public void ASteepLowPassNeedsNoFloor(int order, double corner)
    {
        double Target(double omega) => 1 / (1 + Math.Pow(omega / corner, 2 * order));
        var model = DiscreteModel.ApproximateSpectrum(Target, 1, 100 / corner);

        Spectra.FollowsDown(Target, model, 100 / corner);
        AssertKeeps(LowPassVariance(order, corner), model);
    }

    [Fact]
    public void APiersonMoskowitzSeaIsFollowed()
    {
        static double Sea(double omega) => Math.Exp(-1.25 / Math.Pow(omega, 4)) / Math.Pow(omega, 5);
        var model = DiscreteModel.ApproximateSpectrum(Sea, 0.1, 1000);

        Spectra.FollowsDown(Sea, model, 1000);
        AssertKeeps(0.2 / Math.PI, model);
    }

    [Fact]
    public void ALineAboveTheBandKeepsItsPowerAndItsFrequency()
    {
        const double Hum = 2 * Math.PI * 60;
        var model = DiscreteModel.ApproximateSpectrum(omega => 1e-4 + 1 / (0.01 + Math.Pow(omega - Hum, 2)), 1 / 128.0, 600);

        // The line has the area 10π less its far wings, and the floor adds 128e-4.
        Close.Relative(10, model.Variance, 0.01);
        Close.Relative(100, model.Spectrum(Hum), 0.12);
        AssertKeeps(10, model);
    }

    [Fact]
    public void ASpectrumThatEndsWithTheBandGainsNoPowerAboveIt() =>
        Close.Relative(0.9, DiscreteModel.ApproximateSpectrum(omega => omega <= 0.90001 * Math.PI ? 1 : 0, 1, 1e4).Variance, 0.02);

    [Fact]
    [Trait("Speed", "Slow")]
    public void PowerAboveTheBandThatCannotBeKeptIsRefusedWithItsShare()
    {
        static double Comb(double omega) => omega < 0.91 * Math.PI ? 1 : 1e-3 + 1e4 * Math.Pow(Math.Sin(700 * omega), 8);

        Assert.Contains("where 100% of the variance lies", Assert.Throws<ArgumentException>(() => DiscreteModel.ApproximateSpectrum(Comb, 1, 1e4)).Message);
    }

    [Fact]
    public void TheAllanDeviationOfASteepPowerLawIsThatOfItsSamples()
    {
        var model = DiscreteModel.ApproximateSpectrum(omega => Math.Pow(omega, -3), 1, 1e9);
        Spectra.Follows(omega => Math.Pow(omega, -3), model, 1e9);

        // The steps are flicker noise, so many paths are needed and not one long one.
        const int Paths = 20_000;
        IMemoryProcess process = model.CreateSimulator(0);
        double square = Enumerable.Range(0, Paths).Average(path =>
        {
            process.Reset(1, path);
            return Math.Pow(process.Next() - process.Next(), 2) / 2;
        });
        Close.Relative(Math.Sqrt(square), model.AllanDeviation(1), 5 / Math.Sqrt(2 * Paths));
        foreach (int steps in (int[])[1, 100, 1_000_000])
            Close.Relative(Spectra.AllanDeviation(model, steps), model.AllanDeviation(steps), 1e-4, $"{steps} steps");
    }

    [Fact]
    public void AFitOfFilteredNoiseKeepsItsVariance()
    {
        // White noise through a Butterworth filter of order 8, as four pairs of poles and zeros.
        double[] series = new double[32_000];
        DiscreteModel.FromCorrelation([1], 1).CreateSimulator(seed: 1).Fill(series);
        double k = Math.Tan(0.025 * Math.PI);
        for (int pair = 0; pair < 4; pair++)
        {
            double damping = 2 * Math.Sin((2 * pair + 1) * Math.PI / 16) * k, x1 = 0, x2 = 0, y1 = 0, y2 = 0;
            foreach (ref double value in series.AsSpan())
            {
                double y = (k * k * (value + 2 * x1 + x2) - 2 * (k * k - 1) * y1 - (1 - damping + k * k) * y2) / (1 + damping + k * k);
                (x2, x1, y2, y1, value) = (x1, value, y1, y, y);
            }
        }

        AssertKeeps(TimeSeries.Autocovariance(series.AsSpan(2000), 0)[0], DiscreteModel.Fit(series.AsSpan(2000), 1).Model);
    }

    private static double LowPassVariance(int order, double corner) => corner / (2 * order * Math.Sin(Math.PI / (2 * order)));

    // Five standard errors of a variance over the paths, since there are many steps.
    private static void AssertKeeps(double variance, DiscreteModel model)
    {
        const int Count = 1000;
        Summary[] moments = new MonteCarlo(() => model.CreateSimulator(0)) { Paths = Count, Steps = 2000 }.Moments();
        Assert.All(moments, step => Close.Relative(variance, step.Variance, 5 * Math.Sqrt(2.0 / Count)));
    }
}
