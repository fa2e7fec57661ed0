using KernelGen.Compiler;
using static KernelGen.MemoryKernel;

namespace KernelGen.Tests.Analysis;

public class TimeStepAdviceTests
{
    [Theory]
    [InlineData(Scheme.Euler, 0.25)]
    [InlineData(Scheme.Trapezoid, 0.0035)]
    public void TheErrorOfFigure1b(Scheme scheme, double expected)
    {
        MemoryModel model = Examples.Step(0, 4);
        Close.Relative(expected, Error(model, 0.025, scheme), 0.02);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheErrorIsTheGreatestOverAllLags() => Gen
        .Select(Examples.Stationary, RandomModels.AnyScheme, Gen.Bool, (model, scheme, rescaled) =>
            (model, discrete: model.Discretize(0.1, scheme), rescaled))
        .Where(test => test.discrete.IsStationary && test.model.Roots(1)[0].Real > 0.05)
        .ForAll(25, test =>
        {
            double[] values = test.discrete.Autocovariance(1000);
            double scale = test.rescaled ? test.model.Variance / values[0] : 1;
            double Gap(double value, int n) => Math.Abs(scale * value - test.model.Correlation(0.1 * n));
            double expected = values.Select(Gap).Max() / test.model.Variance;
            Close.Absolute(
                expected,
                TimeStepAdvice.Error(test.model, test.discrete, test.rescaled) ?? double.NaN,
                0.03 * expected + 2e-5);
        });

    [Fact]
    public void ThePhaseErrorOfASlowOscillationPeaksLate()
    {
        // The decay takes 200,000 steps. C is e^(−t/2000)·cos ωt closely enough, and the gap is widest at t = 2000.
        var model = new MemoryModel(0, 1, Exponential(1, 1e-3));
        double[] values = model.Discretize(0.01).Autocovariance(200_400);
        double expected =
            Enumerable.Range(200_000, 400).Max(n => Math.Abs(values[n] - model.Correlation(0.01 * n))) / model.Variance;
        Assert.True(expected > 0.005);
        Close.Relative(expected, Error(model, 0.01, Scheme.Trapezoid), 0.02);
    }

    [Fact]
    public void AnAccurateStepIsRoundAndNoShorterThanItMustBe()
    {
        MemoryModel model = Examples.Step(0, 4);
        Assert.Equal(0.001, TimeStepAdvice.Accurate(model, 0.025, Scheme.Euler, rescaled: false));
        Assert.InRange(Error(model, 0.001, Scheme.Euler), 0.005, 0.01);
        Assert.Equal(0.025, TimeStepAdvice.Accurate(model, 0.1, Scheme.Trapezoid, rescaled: false));
    }

    [Theory]
    [InlineData(0, 1, 3, Scheme.Euler)]
    [InlineData(0, 1.5, 0.25, Scheme.Euler)]
    [InlineData(50, 0, 1, Scheme.Euler)]
    [InlineData(1e-18, 0, 0.1, Scheme.Trapezoid)]
    [InlineData(0, 1e-18, 0.1, Scheme.Euler)]
    public void AStableStepIsAlsoAccurate(double damping, double strength, double timeStep, Scheme scheme)
    {
        MemoryModel model = Examples.Delta(damping, strength);
        Assert.False(model.Discretize(timeStep, scheme).IsStationary);
        Assert.InRange(Error(model, TimeStepAdvice.Stable(model, timeStep, scheme) ?? double.NaN, scheme), 0, 0.01);
    }

    [Fact]
    public void NoStepIsOfferedBeyondTheLimitOnMemory()
    {
        var model = new MemoryModel(1e6, 1, Delta(1, 1));
        Assert.Null(TimeStepAdvice.Stable(model, 0.01, Scheme.Euler));
        Assert.Null(TimeStepAdvice.Accurate(model, 2e-5, Scheme.Euler, rescaled: false));
    }

    [Fact]
    public void ASuitableStepResolvesTheProcess()
    {
        Assert.Equal(0.025, TimeStepAdvice.Suitable(Examples.Step(0, 4), Scheme.Trapezoid));
        Assert.Equal(1e-4, TimeStepAdvice.Suitable(new(1000, 0), Scheme.Trapezoid));
        Assert.Equal(0.05, TimeStepAdvice.Suitable(Examples.Delta(0, 1.6), Scheme.Trapezoid));
        Assert.NotNull(TimeStepAdvice.Suitable(new(0, 1), Scheme.Euler));
    }

    private static double Error(MemoryModel model, double timeStep, Scheme scheme) =>
        TimeStepAdvice.Error(model, model.Discretize(timeStep, scheme), rescaled: false) ?? double.NaN;
}
