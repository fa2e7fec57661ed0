namespace KernelGen.Tests.Fitting;

public class BurstTests
{
    // White noise whose size wanders is still white. At the 1% level, over 5 rejections in 100 have a chance of 0.0005.
    [Fact]
    public void TheWhitenessTestKeepsItsLevelWhenTheNoiseComesInBursts()
    {
        int rejected = Enumerable.Range(0, 100).Count(seed =>
        {
            double[] size = Series.Relaxing(3000, 0.1, 0.6, 1000 + seed);
            double[] series = [.. Series.White(3000, 1, seed).Zip(size, (noise, logSize) => noise * Math.Exp(logSize))];
            return DiscreteModel.Fit(series, timeStep: 1, order: 0).WhitenessPValue < 0.01;
        });

        Assert.InRange(rejected, 0, 5);
    }
}
