namespace KernelGen.Tests.Approximation;

public class AllanDeviationTests
{
    private static readonly double[] Nine = [892, 809, 823, 798, 671, 644, 883, 903, 677];

    // NIST SP 1065.
    [Fact]
    public void TheEstimateHasThePublishedValues()
    {
        long n = 1234567890;
        double[] thousand = new double[1000];
        for (int i = 0; i < thousand.Length; i++, n = n * 16807 % int.MaxValue)
            thousand[i] = (double)n / int.MaxValue;

        Close.Relative(91.22945, TimeSeries.AllanDeviation(Nine, 1), 2e-7);
        Close.Relative(85.95287, TimeSeries.AllanDeviation(Nine, 2), 2e-7);
        Close.Relative(0.2922319, TimeSeries.AllanDeviation(thousand, 1), 2e-7);
        Close.Relative(0.09159953, TimeSeries.AllanDeviation(thousand, 10), 2e-7);
        Close.Relative(0.03241343, TimeSeries.AllanDeviation(thousand, 100), 2e-7);
    }

    [Fact]
    public void TheEstimateIgnoresAHugeMeanAndPairsThatTouchAGap()
    {
        Close.Relative(85.95287, TimeSeries.AllanDeviation([.. Nine.Select(value => value + 1e15)], 2), 2e-7);
        Close.Relative(85.95287, TimeSeries.AllanDeviation([5, double.NaN, .. Nine, double.NaN, 1, 2, 3], 2), 2e-7);
        Assert.Contains("10 values in a row", Assert.Throws<ArgumentException>(() => TimeSeries.AllanDeviation(Nine, 5)).Message);
        Assert.Throws<ArgumentException>(() => TimeSeries.AllanDeviation([1, double.NaN, 2], 1));
        Assert.Throws<ArgumentException>(() => TimeSeries.AllanDeviation(Nine, 0));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(100_000)]
    public void TheModelHasTheClosedFormOfOrnsteinUhlenbeck(int m)
    {
        const double Ratio = 0.999;
        static double Sum(double count) =>
            count * (1 + Ratio) / (1 - Ratio) - 2 * Ratio * (1 - Math.Pow(Ratio, count)) / Math.Pow(1 - Ratio, 2);

        Close.Relative(
            Math.Sqrt((4 * Sum(m) - Sum(2 * m)) / 2) / m, DiscreteModel.FromCorrelation([1, Ratio], 1).AllanDeviation(m), 1e-6);
    }

    // The short kernel goes by squaring, and the long one lag by lag until it has faded.
    [Theory]
    [InlineData(0.05)]
    [InlineData(0.005)]
    public void TapsWindowsAndTailsAllCount(double timeStep)
    {
        DiscreteModel model = new MemoryModel(
            1, 1, MemoryKernel.Step(1, 1), MemoryKernel.Delta(0.3, 0.5), MemoryKernel.Exponential(2, 1, 3)).Discretize(timeStep);

        foreach (int steps in (int[])[3, 100, 20_000, 2_000_000_000])
            Close.Relative(Spectra.AllanDeviation(model, steps), model.AllanDeviation(steps), 1e-4, $"{steps} steps");
    }

    [Fact]
    public void AGyroFollowsItsCurveFromOneStepToHours()
    {
        var gyro = new SensorModel(density: 3e-3, biasInstability: 1e-3, randomWalk: 2e-5);
        DiscreteModel model = gyro.Discretize(timeStep: 0.005, depth: 1e6);

        Close.Relative(Math.Sqrt(9e-8 + 0.44127e-6 + 4e-8 / 3), gyro.AllanDeviation(100), 1e-5);
        for (int steps = 1; steps < 4e6; steps *= 3)
            Close.Relative(gyro.AllanDeviation(steps * 0.005), model.AllanDeviation(steps), 0.005, $"{steps} steps");
    }

    [Fact]
    public void BadInputIsRefused()
    {
        Assert.Throws<ArgumentException>("randomWalk", () => new SensorModel(1, 1, -1));
        Assert.Throws<ArgumentException>("tau", () => new SensorModel(1, 1, 1).AllanDeviation(0));
        Assert.Throws<ArgumentException>(() => new SensorModel(0, 0, 0).Discretize(-1, 100));
        Assert.Throws<InvalidOperationException>(() => new MemoryModel(0, 1).Discretize(1).AllanDeviation(1));
    }
}
