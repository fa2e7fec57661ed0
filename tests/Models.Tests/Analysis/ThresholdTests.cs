using static KernelGen.MemoryKernel;

namespace KernelGen.Tests.Analysis;

public class ThresholdTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    [InlineData(1e8)]
    public void ReferenceThresholdsMatchInAnyUnit(double unit)
    {
        Check(Examples.Rescale(Examples.Delta(0, 1), 1, unit), 0, 1 / Math.E, Math.PI / 2);
        Check(Examples.Rescale(Examples.Step(0, 1), 1, unit), 0, 0.6476102378919149, Math.PI * Math.PI / 2);
        Check(Examples.Rescale(Examples.Delta(1, 1), 1, unit), -1, 0.1353352832366127, 2.2618263341147657);
        Check(Examples.Rescale(Examples.Step(1, 1), 1, unit), -1, 0.3355139134430303, 7.246178573252416);
    }

    [Theory]
    [InlineData(1.6)]
    [InlineData(1e12)]
    [InlineData(1e-18)]
    public void TheyAreFactorsOnTheStrength(double strength)
    {
        Check(Examples.Delta(0, strength), 0, 1 / Math.E / strength, Math.PI / 2 / strength);
        Check(Examples.Delta(0, -strength), -Math.PI / 2 / strength, -1 / Math.E / strength, 0);
    }

    // (λ − ν)(rate − λ) = k·amplitude has a root at zero for k = −ν·rate/amplitude, and a double one at (ν − rate)²/4.
    [Theory]
    [InlineData(1, 2, 0.5)]
    [InlineData(-0.5, 2, 1)]
    [InlineData(1, 1, 1e-12)]
    public void ExponentialMemoryHasNoUpperEnd(double damping, double amplitude, double rate) => Check(
        new(damping, 1, Exponential(amplitude, rate)),
        -damping * rate / amplitude,
        (damping - rate) * (damping - rate) / 4 / amplitude,
        double.PositiveInfinity);

    [Fact]
    public void ATriangleEndsOnlyWhereARootTouchesTheAxis()
    {
        // Its transform has the real part (1 − cos ω)/ω², so without damping a root grazes the axis at 2π.
        Close.Relative(4 * Math.PI * Math.PI, new MemoryModel(0, 1, Tabulated([1, 0], 1)).Thresholds()!.Upper, 1e-8);
        Assert.Equal(double.PositiveInfinity, new MemoryModel(0.3, 1, Tabulated([1, 0], 1)).Thresholds()!.Upper);
    }

    [Fact]
    public void StiffModelsHaveThresholds()
    {
        // The crossing is at ω = −ν tan ω, with k = |iω − ν|; the double root is at ν + 1.
        Check(Examples.Delta(500, 1), -500, Math.Exp(-501), Math.Sqrt(500 * 500 + 3.13532209159395 * 3.13532209159395));
        Check(Examples.Delta(1e9, 1), -1e9, 0, 1e9);
    }

    [Fact]
    public void WithoutMemoryTheFactorDoesNotMatter()
    {
        Check(new(1, 1), double.NegativeInfinity, null, double.PositiveInfinity);
        Assert.Null(new MemoryModel(0, 1).Thresholds());
    }

    [Fact]
    public void SomeProcessesCannotBeHeld()
    {
        Assert.Null(Examples.Delta(-2, 1).Thresholds());
        Assert.Null(new MemoryModel(-1, 1, Exponential(2, 1)).Thresholds());
        Assert.Null(new MemoryModel(0, 1, Delta(1, 1), Step(-1, 1)).Thresholds());
    }

    [Fact]
    public void TheRegimeChangesAtEachThreshold() =>
        Examples.AnyRegime.Where(model => model.Kernels.Count > 0).ForAll(60, Consistent);

    [Fact]
    public void ARoughTableHasThresholds() => Consistent(Examples.Rough(1000));

    private static void Consistent(MemoryModel model)
    {
        Regime At(double factor) => Examples.Rescale(model, factor).Regime;
        bool Holds(double factor) => Examples.Rescale(model, factor).IsStationary;
        if (model.Thresholds() is not { } thresholds)
        {
            Assert.DoesNotContain(Enumerable.Range(-40, 80), i => Holds(0.37 * i));
            return;
        }

        Assert.Equal(model.IsStationary, thresholds.Lower < 1 && thresholds.Upper > 1);
        double lower = double.IsFinite(thresholds.Lower) ? thresholds.Lower : Math.Min(thresholds.Upper, 0) - 1e3;
        double upper = double.IsFinite(thresholds.Upper) ? thresholds.Upper : Math.Max(thresholds.Lower, 0) + 1e3;
        Assert.All([1e-7, 0.2, 0.5, 0.8, 1 - 1e-7], share => Assert.True(Holds(lower + share * (upper - lower))));
        Assert.All(
            new[] { thresholds.Lower, thresholds.Upper }.Where(double.IsFinite),
            end => Assert.Equal(Regime.Marginal, At(end)));
        if (thresholds.Oscillation is double onset and not 0)
            Assert.NotEqual(At(onset * (1 - 1e-7)), At(onset * (1 + 1e-7)));

        double gap = Math.Max(lower - 1, 1 - upper);
        Assert.DoesNotContain(Enumerable.Range(-9, 19), i => gap > 0 && Holds(1 + gap * i / 10));
    }

    private static void Check(MemoryModel model, double lower, double? oscillation, double upper)
    {
        Thresholds thresholds = Assert.IsType<Thresholds>(model.Thresholds());
        Same(lower, thresholds.Lower);
        Same(oscillation, thresholds.Oscillation);
        Same(upper, thresholds.Upper);

        static void Same(double? expected, double? actual)
        {
            if (expected is double value && double.IsFinite(value))
                Close.Relative(value, actual ?? double.NaN, 1e-11);
            else
                Assert.Equal(expected, actual);
        }
    }
}
