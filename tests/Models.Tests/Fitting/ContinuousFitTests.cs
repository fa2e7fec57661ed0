using KernelGen.Fitting;

namespace KernelGen.Tests.Fitting;

public class ContinuousFitTests
{
    // Of ν = 1 and σ = 1.
    private static readonly double Deviation = Math.Sqrt(0.5);

    [Theory]
    [InlineData(0.001, 1_000_000, 0.01, 0.05)]
    [InlineData(1, 100_000, 0.01, 0.025)]
    [InlineData(1, 100_000, 0.5, 0.03)]
    public void TheDampingDependsOnNeitherTimeStepNorNoise(double timeStep, int length, double noise, double mostError)
    {
        double[] series = Series.Relaxing(length, timeStep, Deviation, 1).Plus(Series.White(length, noise * Deviation, 2));

        MemoryFit fit = MemoryModel.Fit([.. series.Select(value => value + 7)], timeStep);

        AssertCovers(fit, ("damping", 1), ("sigma", 1), ("noise", noise * Deviation));
        Assert.InRange(fit.Estimates["damping"].StandardError, 0, mostError);
        Assert.Equal((fit.Estimates["damping"].Value, fit.Estimates["sigma"].Value), (fit.Model.Damping, fit.Model.Sigma));
        Close.Relative(series.Average() + 7, fit.Mean, 1e-12);
    }

    [Theory]
    [InlineData(KernelKind.Step, 1, "strength", 2, "depth", 1, 1)]
    [InlineData(KernelKind.Step, 0, "strength", 4, "depth", 1, 50)]
    [InlineData(KernelKind.Delta, 0.5, "strength", 1, "delay", 2, 100)]
    [InlineData(KernelKind.Delta, 2, "strength", -8, "delay", 7.3, 50)]
    [InlineData(KernelKind.Exponential, 0.5, "amplitude", 3, "rate", 1.5, 20)]
    public void AKernelIsFoundWithoutStartingValues(
        KernelKind kind, double damping, string first, double size, string last, double second, int every)
    {
        int length = 1_000_000 / every;
        double[] series = Series.Integrated(damping, kind, size, second, length, every, 3).Plus(Series.White(length, 0.05, 4));

        MemoryFit fit = MemoryModel.Fit(series, 0.001 * every, kind);

        AssertCovers(fit, ("damping", damping), ("sigma", 1), ("noise", 0.05), (first, size), (last, second));
        Assert.InRange(fit.Estimates[first].StandardError, 0, 0.15 * Math.Abs(size));
        Assert.InRange(fit.Estimates[last].StandardError, 0, 0.15 * second);
        Assert.True(fit.Model.IsStationary);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void StandardErrorsCoverTheTruthAtTheirRateAndOnlyAWrongModelIsRejected()
    {
        ContinuousFit[] fits =
        [
            .. Enumerable.Range(0, 150).Select(seed => ContinuousFit.Of(
                Series.Relaxing(3000, 0.1, Deviation, seed).Plus(Series.White(3000, 0.2, ~seed)), 0.1, KernelKind.None)),
        ];

        // Of 150 trials, 102 ± 5.7 lie within one error, and 143 ± 2.6 within two.
        foreach ((string name, double truth) in ((string, double)[])[("damping", 1), ("sigma", 1), ("noise", 0.2)])
        {
            double[] scores = [.. fits.Select(fit => Math.Abs(fit.Estimates[name].Value - truth) / fit.Estimates[name].StandardError)];
            Assert.InRange(scores.Count(score => score < 1), 85, 119);
            Assert.InRange(scores.Count(score => score < 2), 135, 150);
        }

        Assert.InRange(fits.Count(fit => fit.Misfit is not null), 0, 5);
        Assert.NotNull(ContinuousFit.Of(Series.Integrated(1, KernelKind.Step, 2, 1, 10_000, 50, 1), 0.05, KernelKind.None).Misfit);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(50)]
    public void AProcessThatForgetsWithinAStepGetsNoConfidentDamping(double timeStep) => Assert.All(
        Enumerable.Range(0, 20).Select(seed => MemoryModel.Fit(Series.Relaxing(10_000, timeStep, Deviation, seed), timeStep)),
        fit => AssertCovers(fit, ("damping", 1), ("sigma", 1), ("noise", 0)));

    [Fact]
    public void ASharpResonanceDoesNotLeakIntoTheLowFrequencies()
    {
        // Only the power far below the resonance, which is 1e-5 of its peak, tells the kernel's rate from the damping.
        double[] scores =
        [
            .. Enumerable.Range(0, 8).Select(seed => Series.Integrated(0, KernelKind.Exponential, 25, 0.2, 10_000, 50, seed))
                .Select(series => MemoryModel.Fit(series, 0.05, KernelKind.Exponential).Estimates["rate"])
                .Select(rate => (rate.Value - 0.2) / rate.StandardError),
        ];

        Close.Absolute(0, scores.Average(), 3.5 / Math.Sqrt(scores.Length));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    [Trait("Speed", "Slow")]
    public void GapsLeaveNoBias(int run)
    {
        double[] series = Series.Relaxing(200_000, 0.05, Deviation, 5).Plus(Series.White(200_000, 0.1, 6));

        AssertCovers(MemoryModel.Fit(series.WithGaps(0.3, 1, run), 0.05), ("damping", 1), ("sigma", 1), ("noise", 0.1));
    }

    [Fact]
    public void AKernelThatIsAbsentIsNotClaimed()
    {
        MemoryFit fit = MemoryModel.Fit(Series.Relaxing(5000, 0.1, Deviation, 7), 0.1, KernelKind.Delta);

        Assert.InRange(Math.Abs(fit.Estimates["strength"].Value), 0, fit.Estimates["strength"].StandardError);
        Assert.Equal(double.PositiveInfinity, fit.Estimates["delay"].StandardError);
    }

    [Fact]
    public void UnitsOnlyRescaleTheResult()
    {
        double[] series = Series.Integrated(0.5, KernelKind.Exponential, 3, 1.5, 4000, 50, 8);
        MemoryFit plain = MemoryModel.Fit(series, 1, KernelKind.Exponential);

        MemoryFit scaled = MemoryModel.Fit([.. series.Select(value => value * 1e-30)], 1e-12, KernelKind.Exponential);

        foreach ((string name, double unit) in ((string, double)[])[("damping", 1e12), ("sigma", 1e-24), ("amplitude", 1e24), ("rate", 1e12)])
            Close.Absolute(plain.Estimates[name].Value, scaled.Estimates[name].Value / unit, 0.02 * plain.Estimates[name].StandardError, name);
    }

    [Fact]
    public void BadArgumentsAreRefusedByName()
    {
        static string Refusal(double[] series, double timeStep = 1, KernelKind kind = default) =>
            Assert.Throws<ArgumentException>(() => MemoryModel.Fit(series, timeStep, kind)).Message;

        Assert.Contains("at least 16 values", Refusal([1, 2, 4]));
        Assert.Contains("constant", Refusal(new double[20]));
        Assert.Contains("timeStep", Refusal(Series.White(20, 1, 1), timeStep: -1));
        Assert.Contains("kernel must be", Refusal(Series.White(20, 1, 1), kind: (KernelKind)9));
    }

    private static void AssertCovers(MemoryFit fit, params (string Name, double Value)[] truth)
    {
        Assert.Equal(truth.Select(parameter => parameter.Name).Order(), fit.Estimates.Keys.Order());
        foreach ((string name, double value) in truth)
            Close.Absolute(value, fit.Estimates[name].Value, 3.5 * fit.Estimates[name].StandardError, name);
    }
}
