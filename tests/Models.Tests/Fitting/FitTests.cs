using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests.Fitting;

public class FitTests
{
    public static TheoryData<FitMethod> Methods => [FitMethod.Burg, FitMethod.YuleWalker];

    private static string Refusal(double[] series, int? order = null, double timeStep = 1, FitMethod method = default) =>
        Assert.Throws<ArgumentException>(() => DiscreteModel.Fit(series, timeStep, order, method)).Message;

    [Theory]
    [InlineData(new[] { 1.2, -0.5 }, 50, 7, 1e-12)]
    [InlineData(new[] { 1.2, -0.5 }, 700, 300, 1e-11)]
    [InlineData(new[] { 1.2, -0.5 }, 60_000, 40, 1e-12)]
    [InlineData(new[] { 1.98, -0.9801 }, 60_000, 40, 1e-7)]
    [InlineData(new[] { 2.97, -2.9403, 0.970299 }, 60_000, 40, 1e-8)]
    public void BurgMatchesTheTextbookLoop(double[] coefficients, int length, int order, double tolerance)
    {
        // The long series go through lag sums, but for the last, which is too smooth for them.
        double[] series = Series.Autoregression(coefficients, length, 1);

        FitResult fit = DiscreteModel.Fit(series, 0.5, order);

        Close.All(Series.Burg(series, order), fit.Model.Coefficients(order), tolerance);
        Close.Relative(Series.Autocovariance(series, 0)[0], fit.Model.Variance, 1e-10);
        Close.Relative(series.Average(), fit.Mean, 1e-9);
        Assert.Equal((order, 0.5), (fit.Order, fit.Model.TimeStep));
    }

    [Fact]
    public void YuleWalkerSolvesItsEquations()
    {
        double[] series = Series.Autoregression([1.2, -0.5], 3000, 2), covariance = Series.Autocovariance(series, 30);
        var toeplitz = Matrix<double>.Build.Dense(30, 30, (i, j) => covariance[Math.Abs(i - j)]);

        DiscreteModel model = DiscreteModel.Fit(series, 1, 30, FitMethod.YuleWalker).Model;

        Close.All(toeplitz.Solve(Vector<double>.Build.Dense(covariance[1..])).ToArray(), model.Coefficients(30), 1e-12);
        Close.All(covariance, model.Autocovariance(30), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    [Trait("Speed", "Slow")]
    public void FindsTheOrderOfShortAndLongSeries(FitMethod method)
    {
        // A charge of 3 a coefficient overfits about one series in eight.
        int Hits(double[] coefficients, int length) => Enumerable.Range(0, 40)
            .Count(seed => DiscreteModel.Fit(Series.Autoregression(coefficients, length, seed), 1, null, method).Order == coefficients.Length);

        Assert.InRange(Hits([], 20), 29, 40);
        Assert.InRange(Hits([1.2, -0.6], 60), 29, 40);
        Assert.InRange(Hits([0.5, .. new double[58], -0.3], 5000), 29, 40);
    }

    [Fact]
    public void TheWhitenessTestIsLjungAndBox()
    {
        double[] series = Series.Autoregression([0.5], 400, 3);
        FitResult fit = DiscreteModel.Fit(series, 1, 1);
        double f = fit.Model.Coefficients(1)[0];
        double[] c = Series.Autocovariance([.. series.Zip(series.Skip(1), (older, value) => value - f * older)], 22);

        double statistic = 399 * 401 * Enumerable.Range(1, 22).Sum(lag => Math.Pow(c[lag] / c[0], 2) / (399 - lag));

        Close.Absolute(1 - ChiSquared.CDF(21, statistic), fit.WhitenessPValue, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void TheWhitenessTestIsFairToTheTrueOrderAndCatchesALowOne(double gaps)
    {
        double[][] series =
            [.. Enumerable.Range(0, 100).Select(seed => Series.Autoregression([1.2, -0.5], 1000, seed).WithGaps(gaps, seed))];

        // The mean of 100 uniform numbers has a standard deviation of 0.029.
        Close.Absolute(0.5, series.Average(values => DiscreteModel.Fit(values, 1, 2).WhitenessPValue), 0.1);
        Assert.All(series.Take(5), values => Assert.InRange(DiscreteModel.Fit(values, 1, 1).WhitenessPValue, 0, 1e-10));
    }

    [Theory]
    [InlineData(1, 200, 40, 0)]
    [InlineData(1, 400, 40, 0)]
    [InlineData(12, 60, 12, 0)]
    [InlineData(12, 150, 12, 0)]
    [InlineData(1, 2000, 1, 0.5)]
    public void TheWhitenessTestKeepsItsLevelOnFewValues(int lag, int length, int order, double gaps)
    {
        int rejected = Enumerable.Range(0, 100).Count(seed => DiscreteModel.Fit(
            Series.Autoregression([.. new double[lag - 1], 0.8], length, seed).WithGaps(gaps, seed), 1, order).WhitenessPValue < 0.01);

        // At a level of 1%, more than 4 in 100 have a chance of 0.3%.
        Assert.InRange(rejected, 0, 4);
    }

    [Theory]
    [InlineData(1e10, 1)]
    [InlineData(0, 1e200)]
    [InlineData(0, 1e-200)]
    public void TheMeanAndUnitDoNotMatter(double mean, double unit)
    {
        double[] series = [.. Series.Autoregression([1.2, -0.5], 2000, 4).Select(value => Math.Round(value * 1024) / 1024)];
        FitResult plain = DiscreteModel.Fit(series, 1);

        FitResult fit = DiscreteModel.Fit([.. series.Select(value => (value + mean) * unit)], 1);

        Close.All(plain.Model.Coefficients(10), fit.Model.Coefficients(10), 1e-12);
        Close.Relative(plain.Model.Innovation * unit, fit.Model.Innovation, 1e-12);
        Close.Relative((plain.Mean + mean) * unit, fit.Mean, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    [Trait("Speed", "Slow")]
    public void ASeriesWithoutNoiseStillFitsToAStationaryModel(FitMethod method)
    {
        Func<int, double>[] shapes = [n => n, n => n % 2, n => n * n, n => Math.Sin(0.1 * n), n => Math.Pow(1.1, n), n => n == 1 ? 1 : 0];
        foreach ((Func<int, double> shape, int length) in shapes.SelectMany(shape => ((int[])[2, 4, 30, 500]).Select(length => (shape, length))))
        {
            double[] whole = [.. Enumerable.Range(0, length).Select(shape)];
            foreach (double[] series in length < 30 ? [whole] : (double[][])[whole, [.. whole.Select((x, n) => n % 13 == 5 ? double.NaN : x)]])
            {
                foreach (int? order in (int?[])[null, 0, 1, Math.Min(length - 1, 3), Math.Min(length - 1, 20)])
                {
                    FitResult fit = DiscreteModel.Fit(series, 1, order, method);

                    Assert.True(fit.Model.IsStationary);
                    Assert.InRange(fit.Model.Variance / Series.Autocovariance(series, 0)[0], 0.7, 1.3);
                    Assert.InRange(fit.WhitenessPValue, 0, 1);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AFitComesBackFromItsAutocovariance(FitMethod method)
    {
        foreach (double[] coefficients in (double[][])[[0.5], [0.9999], [1.98, -0.9801], [0.5, .. new double[58], -0.3]])
        {
            // Left to itself, Fit would mend the bias that Yule–Walker has on a smooth series with exponential states.
            FitResult fit = DiscreteModel.Fit(Series.Autoregression(coefficients, 20_000, 5), 0.1, method == FitMethod.Burg ? null : coefficients.Length + 1, method);

            var again = DiscreteModel.FromCorrelation(fit.Model.Autocovariance(fit.Order), 0.1);

            Close.All(fit.Model.Coefficients(fit.Order + 1), again.Coefficients(fit.Order + 1), 1e-8);
            Close.Relative(fit.Model.Innovation, again.Innovation, 1e-8);
        }
    }

    [Fact]
    public void BadArgumentsAreRefusedByName()
    {
        const double gap = double.NaN;
        Assert.Contains("constant", Refusal([0.1, 0.1, gap, 0.1]));
        Assert.Contains("order 3 needs at least 4 values, but it has 3", Refusal([1, 2, gap, 4], 3));
        Assert.Contains("at least 2 values", Refusal([1]));
        Assert.Contains("empty", Refusal([]));
        Assert.Contains("only gaps", Refusal([gap, gap]));
        Assert.Contains("series[2] is infinite", Refusal([1, 2, double.PositiveInfinity]));
        Assert.Contains("lag 1", Refusal([1, gap, 2, gap, 4, gap, 3]));
        Assert.Contains("order", Refusal([1, 2, 3], -1));
        Assert.Contains("timeStep", Refusal([1, 2, 3], timeStep: 0));
        Assert.Contains("method", Refusal([1, 2, 3], method: (FitMethod)7));
    }
}
