using KernelGen.Fitting;

namespace KernelGen.Tests.Fitting;

public class LongMemoryFitTests
{
    [Fact]
    public void FineSamplingIsNoWorseThanThinning()
    {
        double[] series = Series.Integrated(1, KernelKind.Step, 2, 1, 1_000_000, 1, seed: 1);
        double[] truth = Normalised(new MemoryModel(1, 1, MemoryKernel.Step(2, 1)).Discretize(0.05).Autocovariance(120));
        double Error(int every)
        {
            DiscreteModel model = DiscreteModel.Fit([.. series.Where((_, n) => n % every == 0)], 0.001 * every).Model;
            double[] fitted = Normalised(model.Autocovariance(6000 / every));
            return truth.Select((value, lag) => Math.Abs(value - fitted[lag * 50 / every])).Max();
        }

        // Over a time of 1,000 the data's own correlation has a standard error of 0.025, and two fits differ by half of that.
        Assert.InRange(Error(1), 0, Math.Min(Error(50) + 0.0125, 0.06));

        static double[] Normalised(double[] covariance) => [.. covariance.Select(value => value / covariance[0])];
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [Trait("Speed", "Slow")]
    public void ASlowBiasUnderWhiteNoiseIsFound(double gaps)
    {
        double[] series = Series.White(1_000_000, 0.002, 1).Plus(Series.Relaxing(1_000_000, 0.005 / 100, 4e-5, 2));

        FitResult fit = DiscreteModel.Fit(series.WithGaps(gaps, 1), 0.005);

        foreach (int steps in (int[])[1, 200, 4000, 40_000])
            Close.Relative(TimeSeries.AllanDeviation(series, steps), fit.Model.AllanDeviation(steps), steps > 4000 ? 0.25 : 0.05);
        Close.Relative(Series.Autocovariance(series.WithGaps(gaps, 1), 0)[0], fit.Model.Variance, 1e-9);
        Assert.InRange(fit.Order, 2, 5);
        Assert.NotEqual(0, fit.Model.Coefficients(1000)[^1]);
    }

    [Fact]
    public void APlainAutoregressionThatIsRightIsKept()
    {
        // The comparison has a level of 1%, so more than 4 alarms in 100 have a chance of 0.3%.
        Assert.InRange(
            Enumerable.Range(0, 100).Count(seed =>
                DiscreteModel.Fit(Series.Autoregression(seed % 2 == 0 ? [] : [1.5, -0.8], 2000, seed), 1).Model.Recurrence.Tails.Length > 0),
            0,
            4);
    }

    [Fact]
    public void AGivenOrderIsKeptAndItsFaultIsLocated()
    {
        double[] series = Series.White(100_000, 1, 3).Plus(Series.Relaxing(100_000, 1e-3, 0.15, 4));

        var fit = RecurrenceFit.Of(series, 1, 2, FitMethod.Burg, alwaysCompare: true);

        Close.All([.. Series.Burg(series, 2), 0], fit.Model.Coefficients(3), 1e-12);

        // Below its corner at 0.001 the bias adds 2·0.15²/0.001 = 45 times the white power.
        Assert.InRange(fit.Misfit!.Omega, 0, 1e-3);
        Assert.InRange(fit.Misfit.Ratio, 20, 120);
    }

    [PublicDataFact]
    public void AnOscillatorsAllanDeviationIsFollowed()
    {
        double[] series =
        [
            .. File.ReadLines(PublicData.PathOf("ocxo_frequency.txt")).Where(line => line[0] != '#')
                .Select(line => double.Parse(line, System.Globalization.CultureInfo.InvariantCulture)),
        ];

        DiscreteModel model = DiscreteModel.Fit(series, 1).Model;

        for (int steps = 1; steps <= series.Length / 30; steps *= 2)
            Close.Relative(TimeSeries.AllanDeviation(series, steps), model.AllanDeviation(steps), 0.15, $"{steps} steps");
    }
}
