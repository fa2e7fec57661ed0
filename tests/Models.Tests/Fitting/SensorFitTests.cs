using KernelGen.Fitting;

namespace KernelGen.Tests.Fitting;

public class SensorFitTests
{
    [Fact]
    public void TenHoursOfAGyroGiveBackItsTerms()
    {
        var sensor = SensorModel.Fit(Series.Sensor(900_000, 0.04, 1e-3, 2e-4, 2e-5, seed: 1), 0.04);

        Close.Relative(1e-3, sensor.Density, 0.02);
        Close.Relative(2e-4, sensor.BiasInstability, 0.15);
        Close.Relative(2e-5, sensor.RandomWalk, 0.4);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(70_001)]
    [InlineData(42 * 32_768 - 1)]
    [InlineData(42 * 32_768 + 8000)]
    public void WhiteNoiseGivesItsOwnDeviationHoweverTheRecordIsCut(int length)
    {
        double[] series = Series.White(length, 1, 5);

        ParameterEstimate density = SensorFit.Of(series, 1).Terms[0];

        // The two differ by the twentieth of the values that are tapered or left over, so by a quarter of an error.
        Close.Absolute(Math.Sqrt(series.Average(value => value * value)), density.Value, density.StandardError);
        Close.Relative(1 / Math.Sqrt(2.0 * length), density.StandardError, 0.3);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.2, 0)]
    [InlineData(0, 0.01)]
    public void ATermThatIsAbsentIsZero(double biasInstability, double randomWalk)
    {
        var sensor = SensorModel.Fit(Series.Sensor(40_000, 1, 1, biasInstability, randomWalk, seed: 2).WithGaps(0.02, 1), 1);

        Close.Relative(1, sensor.Density, 0.02);
        Close.Absolute(biasInstability, sensor.BiasInstability, 0.2 * biasInstability);
        Close.Absolute(randomWalk, sensor.RandomWalk, 0.4 * randomWalk);
    }

    [Fact]
    public void TheSensorsOwnFilterDoesNotLowerTheDensity()
    {
        double[] series = Series.White(200_000, 1, 3);
        for (int n = 1; n < series.Length; n++)
            series[n] = (series[n] + series[n - 1]) / 2;

        var fit = SensorFit.Of(series, 1);

        // The filter leaves a third of the variance, and all of the power at low frequencies.
        Close.Relative(1, fit.Terms[0].Value, 0.04);
        Assert.Null(fit.Misfit);
        Assert.InRange(fit.FastMisfit!.Ratio, 0.1, 0.15);
    }
}
