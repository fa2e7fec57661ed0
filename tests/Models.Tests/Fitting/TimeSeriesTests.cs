namespace KernelGen.Tests.Fitting;

public class TimeSeriesTests
{
    private static string Refusal(double[] series, int maxLag) =>
        Assert.Throws<ArgumentException>(() => TimeSeries.Autocovariance(series, maxLag)).Message;

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(2, 1, 0)]
    [InlineData(513, 512, 0)]
    [InlineData(1024, 0, 0)]
    [InlineData(5000, 24, 0)]
    [InlineData(9000, 700, 0)]
    [InlineData(5000, 300, 0.2)]
    public void MatchesTheDefinition(int length, int maxLag, double gaps)
    {
        double[] series = Series.Autoregression([0.8], length, 1).WithGaps(gaps, 1);

        Close.All(Series.Autocovariance(series, maxLag), TimeSeries.Autocovariance(series, maxLag), 1e-13);
    }

    [Theory]
    [InlineData(1e10, 1)]
    [InlineData(0, 1e-150)]
    [InlineData(0, 1e153)]
    [InlineData(1e10, 1e153)]
    public void KeepsItsDigitsAtAnyMeanAndUnit(double mean, double roughUnit)
    {
        // On this grid and with a power of two, the shifted and scaled series is exact.
        double unit = Math.ScaleB(1, Math.ILogB(roughUnit));
        double[] series = [.. Series.Autoregression([0.8], 20_000, 2).Select(value => Math.Round(value * 1024) / 1024)];

        double[] found = TimeSeries.Autocovariance([.. series.Select(value => (value + mean) * unit)], 10);

        Close.All(Series.Autocovariance(series, 10), [.. found.Select(value => value / unit / unit)], 1e-12);
    }

    [Fact]
    public void AConstantSeriesHasNone() => Close.All([0, 0], TimeSeries.Autocovariance([1e200, 1e200, 1e200], 1), 0);

    [Fact]
    public void BadArgumentsAreRefusedByName()
    {
        Assert.Contains("empty", Refusal([], 0));
        Assert.Contains("only gaps", Refusal([double.NaN], 0));
        Assert.Contains("series[1] is infinite", Refusal([0, double.NegativeInfinity], 0));
        Assert.Contains("maxLag", Refusal([1, 2], 2));
        Assert.Contains("maxLag", Refusal([1, 2], -1));
        Assert.Contains("lag 1", Refusal([1, double.NaN, 2], 2));
        Assert.Contains("overflows", Refusal([1e200, -1e200], 1));
    }
}
