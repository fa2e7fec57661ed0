using System.Numerics;
using static KernelGen.MemoryKernel;

namespace KernelGen.Tests.Analysis;

public class RegimeTests
{
    [Theory]
    [InlineData(0, 1e-18, Regime.Decaying)]
    [InlineData(0, -1e-18, Regime.Diverging)]
    [InlineData(0, 0, Regime.Marginal)]
    [InlineData(1e-7, 0, Regime.Decaying)]
    [InlineData(1e-18, 0, Regime.Decaying)]
    [InlineData(0, 1 / Math.E, Regime.Decaying)]
    [InlineData(0, 1 / Math.E + 1e-12, Regime.Oscillating)]
    [InlineData(0, Math.PI / 2 - 1e-12, Regime.Oscillating)]
    [InlineData(0, Math.PI / 2, Regime.Marginal)]
    [InlineData(0, Math.PI / 2 + 1e-12, Regime.Diverging)]
    [InlineData(-1, 1, Regime.Marginal)]
    [InlineData(500, 500.009, Regime.Oscillating)]
    [InlineData(500, 500.01, Regime.Diverging)]
    [InlineData(1e12, -5e11, Regime.Decaying)]
    [InlineData(0, 1e300, Regime.Diverging)]
    [InlineData(0, 1e-300, Regime.Decaying)]
    public void OneDelay(double damping, double strength, Regime regime) =>
        Check(regime, Examples.Delta(damping, strength));

    [Theory]
    [InlineData(0, 1e-18, Regime.Decaying)]
    [InlineData(0, 0.647, Regime.Decaying)]
    [InlineData(0, 0.648, Regime.Oscillating)]
    [InlineData(0, Math.PI * Math.PI / 2, Regime.Marginal)]
    [InlineData(1, -1, Regime.Marginal)]
    [InlineData(1, -1 + 1e-12, Regime.Decaying)]
    [InlineData(1, -1 - 1e-12, Regime.Diverging)]
    [InlineData(0, 1e12, Regime.Diverging)]
    public void OneStep(double damping, double strength, Regime regime) => Check(regime, Examples.Step(damping, strength));

    [Fact]
    public void ARootOnTheAxisDoesNotHideOneBeyondIt()
    {
        Check(Regime.Marginal, new(0, 1));
        Check(Regime.Diverging, Examples.Delta(-2, 2));

        // 5π/2 puts the second pair of roots on the axis.
        Check(Regime.Diverging, Examples.Delta(0, 2.5 * Math.PI));
    }

    [Fact]
    public void AMarginalRootIsExactlyOnTheAxis()
    {
        Assert.Equal(0, Examples.Delta(0, Math.PI / 2).Roots(1)[0].Real);
        Assert.Equal([0], Examples.Step(1, -1).Roots(1));
        Assert.Equal([0, 0], Examples.Delta(-1, 1).Roots(2));
    }

    [Fact]
    public void TheRegimeFollowsTheSlowestRoot() => Examples.AnyRegime.ForAll(200, model =>
    {
        Complex root = model.Roots(1)[0];
        Regime stationary = root.Imaginary == 0 ? Regime.Decaying : Regime.Oscillating;
        Check(root.Real > 0 ? stationary : root.Real < 0 ? Regime.Diverging : Regime.Marginal, model);
    });

    [Fact]
    public void TheCharacteristicFunctionIsNeverNaN()
    {
        Assert.Equal(double.PositiveInfinity, new MemoryModel(1, 1, Exponential(1, 2)).Characteristic(2).Real);
        Assert.Equal(double.PositiveInfinity, Examples.Step(0, 1).Characteristic(new(1e4, 1)).Magnitude);
        Assert.Throws<ArgumentException>(() => Examples.Step(0, 1).Characteristic(double.NaN));
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    public void AbsurdNumbersGiveAnAnswerOrAReason(double size)
    {
        MemoryModel[] models =
        [
            Examples.Delta(size, 1), Examples.Delta(-size, 1), Examples.Delta(1, size), new(1, 1, Delta(1, size)),
            new(1, 1, Exponential(size, 1)), new(1, 1, Exponential(1, size)), new(1, 1, Exponential(1, 1, size)),
        ];
        Func<MemoryModel, double>[] questions =
        [
            model => model.Roots(2).Sum(root => root.Magnitude), model => model.Correlation(1), model => model.Spectrum(1),
            model => model.Thresholds() is { } ends ? ends.Upper - ends.Lower + (ends.Oscillation ?? 0) : 0,
        ];
        foreach (Func<double> ask in models.SelectMany(_ => questions, (m, q) => (Func<double>)(() => q(m))))
        {
            if (Record.Exception(() => Assert.False(double.IsNaN(ask()))) is { } failure)
                Assert.Matches("^Cannot find|not stationary", Assert.IsType<InvalidOperationException>(failure).Message);
        }
    }

    private static void Check(Regime regime, MemoryModel model)
    {
        Assert.Equal(regime is Regime.Decaying or Regime.Oscillating, model.IsStationary);
        Assert.Equal(regime, model.Regime);
    }
}
