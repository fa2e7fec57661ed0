using System.Globalization;
using System.Text.RegularExpressions;
using KernelGen.Inverse;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests.Inverse;

public class FromCorrelationTests
{
    private static double[] Sampled(Func<double, double> correlation, double timeStep, int lags) =>
        [.. Enumerable.Range(0, lags + 1).Select(lag => correlation(lag * timeStep))];

    private static double Figure2(double t) => (1 - t) * Math.Exp(-1.1 * t);

    private static string Refusal(double[] values, double timeStep = 1, double whiteNoise = 0) =>
        Assert.Throws<ArgumentException>(() => DiscreteModel.FromCorrelation(values, timeStep, whiteNoise)).Message;

    [Theory]
    [InlineData(100, 1.8432355289693159, 1.862012203805771,
        new[] { 0.6422023262069598, 0.6267167027526932, 0.6115991248635083, 0.5968407145928158, 0.582432804918702 })]
    [InlineData(200, 1.8438961303653278, 1.8619521768114644,
        new[] { 0.6435824479666071, 0.6281731931845883, 0.6131328393060234, 0.5984525537348852, 0.5841237153287595 })]
    public void MatchesTheReferenceForFigure2(int lags, double damping, double sigma, double[] kernel)
    {
        var model = DiscreteModel.FromCorrelation(Sampled(Figure2, 0.1, lags), 0.1);

        Close.Absolute(damping, model.Damping, 1e-9);
        Close.Absolute(sigma, model.Sigma, 1e-9);
        Close.All(kernel, model.Kernel(5), 1e-9);
        Close.Absolute(1, model.Variance, 1e-12);
    }

    [Fact]
    public void Figure2TendsToTheClosedFormAsTheStepShrinks()
    {
        const double a = 1.1, b = 1;
        double c = a * Math.Sqrt((a - b) / (a + b));
        double Error(double timeStep)
        {
            int lags = (int)Math.Round(40 / timeStep);
            var model = DiscreteModel.FromCorrelation(Sampled(Figure2, timeStep, lags), timeStep);
            double kernel =
                model.Kernel(lags).Select((mu, r) => Math.Abs(mu - (a - c) * (a - c) * Math.Exp(-c * (r + 1) * timeStep))).Max();
            return kernel + Math.Abs(model.Damping - (2 * a - c)) + Math.Abs(model.Sigma - Math.Sqrt(2 * (a + b)));
        }

        // The appendix's ν, μ and σ are of first order in the step.
        Close.Relative(4, Error(0.04) / Error(0.01), 0.05);
        Assert.InRange(Error(0.01), 0, 0.05);
    }

    [Fact]
    public void ReturnsTheKernelOfARecurrenceFromItsAutocovariance() => RandomModels.Stationary.ForAll(60, model =>
    {
        // Exponential kernels have faded below 1e-13 by then.
        int lags = (int)(80 / model.TimeStep);

        var found = DiscreteModel.FromCorrelation(model.Autocovariance(lags), model.TimeStep);

        Close.All(model.Kernel(lags), found.Kernel(lags), 1e-7);
        Close.Absolute(model.Damping, found.Damping, 1e-9);
        Close.Relative(model.Sigma, found.Sigma, 1e-9);
    });

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-10)]
    public void AnExponentialCostsOneTap(double timeStep)
    {
        double[] values = Sampled(t => 3 * Math.Exp(-t), timeStep, 65_536);

        Prescription found = new Prescriber(timeStep).FromCorrelation(values);

        Assert.Equal(1, new DiscreteModel(found).Recurrence.Order);
        Assert.Equal(0, found.AddedWhiteNoise);
        Close.All(values, new DiscreteModel(found).Autocovariance(65_536), 1e-10);
    }

    [Theory]
    [InlineData(1, 0.025)]
    [InlineData(1.54, 0.025)]
    [InlineData(0.01, 0.025)]
    [InlineData(1, 0.001)]
    public void APureDelayKeepsOnlyItsOwnTaps(double strength, double timeStep)
    {
        DiscreteModel model = new MemoryModel(0, 1, MemoryKernel.Delta(strength, 1)).Discretize(timeStep);
        int lags = (int)(3 / timeStep);
        double[] values = model.Autocovariance(lags);

        var found = DiscreteModel.FromCorrelation(values, timeStep);

        Assert.Equal(model.Coefficients(lags).Select(f => f != 0), found.Coefficients(lags).Select(f => f != 0));
        Close.All(values, found.Autocovariance(lags), 1e-9 * values[0]);
    }

    [Theory]
    [InlineData("gaussian", 0.1, 100)]
    [InlineData("gaussian", 0.005, 2000)]
    [InlineData("bessel", 0.3, 300)]
    [InlineData("bessel", 0.06, 4096)]
    [InlineData("sinc", 0.5, 1000)]
    [InlineData("cauchy", 0.05, 1000)]
    public void ASmoothCorrelationGetsTheLeastWhiteNoiseThatWorks(string shape, double timeStep, int lags)
    {
        double[] values = Sampled(
            shape switch
            {
                "gaussian" => t => Math.Exp(-t * t),
                "bessel" => t => SpecialFunctions.BesselJ(0, t),
                "sinc" => Trig.Sinc,
                _ => t => 1 / (1 + t * t),
            },
            timeStep,
            lags);

        Prescription found = new Prescriber(timeStep).FromCorrelation(values);

        Assert.InRange(found.AddedWhiteNoise, 1e-14, 1e-8);
        Assert.Equal(1 + found.AddedWhiteNoise, found.Target[0]);
        Assert.True(new DiscreteModel(found).IsStationary);
        Close.All(values, new DiscreteModel(found).Autocovariance(lags), 1e-6);
        if (found.AddedWhiteNoise > 1e-14)
            Assert.Null(new CorrelationSolver(values, timeStep, default).Attempt(0, found.AddedWhiteNoise / 10));
    }

    [Fact]
    public void ASmoothCorrelationThatDiesOutCostsNoMoreAtAGreaterDepth()
    {
        int Order(int lags) => DiscreteModel.FromCorrelation(Sampled(t => Math.Exp(-t * t), 0.1, lags), 0.1).Recurrence.Order;

        Assert.Equal(Order(1000), Order(65_536));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(0.3)]
    [InlineData(Math.PI)]
    public void APureToneGetsAStationaryModel(double frequency)
    {
        double[] values = Sampled(Math.Cos, frequency, 200);

        Close.All(values, DiscreteModel.FromCorrelation(values, 1).Autocovariance(200), 1e-6);
    }

    [Fact]
    public void WhiteNoiseIsAFractionOfTheVariance() =>
        Close.All([5, 2, 1], DiscreteModel.FromCorrelation([4, 2, 1], 1, whiteNoise: 0.25).Autocovariance(2), 1e-14);

    [Fact]
    public void AVarianceAloneIsWhiteNoise() => Close.All([4, 0, 0], DiscreteModel.FromCorrelation([4], 1).Autocovariance(2), 0);

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void TheUnitDoesNotMatter(double variance)
    {
        var model = DiscreteModel.FromCorrelation([variance, 0.5 * variance, 0.1 * variance], 1);

        Close.All([0.6, -0.2], model.Coefficients(2), 1e-15);
        Close.Relative(variance, model.Variance, 1e-14);
    }

    public static TheoryData<double[], int> Impossible => new()
    {
        { [1, 0.9, 0], 2 },
        { [1, 1.5], 1 },
        { [2, -700, 3], 1 },
        { Sampled(t => (1 - t) * Math.Exp(-0.9 * t), 0.1, 200), 110 },
    };

    [Theory]
    [MemberData(nameof(Impossible))]
    public void ARefusalGivesTheLagAndTheWhiteNoiseThatMends(double[] values, int lag)
    {
        string message = Refusal(values, 0.1);
        double mend = double.Parse(Regex.Match(message, @"WhiteNoise = (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
        double needed = -Matrix<double>.Build.Dense(values.Length, values.Length, (i, j) => values[Math.Abs(i - j)] / values[0])
            .Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);

        Assert.Contains("not positive definite", message);
        Assert.Contains($"lag {lag} ", message);
        Assert.InRange(mend, needed, 1.11 * needed);
        Close.All(
            values.AsSpan(1), DiscreteModel.FromCorrelation(values, 0.1, mend).Autocovariance(values.Length - 1).AsSpan(1), 1e-6);
    }

    [Theory]
    [InlineData(0.9, 0.005)]
    [InlineData(0.5, 0.0005)]
    [Trait("Speed", "Slow")]
    public void ALongRefusalGivesWhiteNoiseThatMendsAndIsNearlyTheLeast(double decay, double timeStep)
    {
        double[] values = Sampled(t => (1 - t) * Math.Exp(-decay * t), timeStep, 9000);
        double mend = double.Parse(Regex.Match(Refusal(values), @"WhiteNoise = (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);

        Close.All(values.AsSpan(1), DiscreteModel.FromCorrelation(values, 1, mend).Autocovariance(9000).AsSpan(1), 1e-6);
        Assert.Contains("not positive definite", Refusal(values, 1, mend / 1.26));
    }

    [Fact]
    public void BadArgumentsAreRefusedByName()
    {
        Assert.Contains("empty", Refusal([]));
        Assert.Contains("C(0)", Refusal([0, 0]));
        Assert.Contains("C(0)", Refusal([-1, 0.5]));
        Assert.Contains("C(0)", Refusal([1e-300, 1e300]));
        Assert.Contains("NaN at lag 1", Refusal([1, double.NaN]));
        Assert.Contains("Infinity at lag 2", Refusal([1, 0, double.PositiveInfinity]));
        Assert.Contains("65,536", Refusal(new double[65_538]));
        Assert.Contains("timeStep", Refusal([1], timeStep: 0));
        Assert.Contains("whiteNoise", Refusal([1], whiteNoise: -1));
        Assert.Contains("overflows", Refusal([1e300], whiteNoise: 1e300));
    }

    [Fact]
    public void DepartureTellsACutCorrelationFromOneThatGoesOnByItself()
    {
        double Departure(Func<double, double> correlation)
        {
            double[] values = Sampled(correlation, 0.1, 20);
            return new Prescriber(0.1).FromCorrelation(values.AsSpan(0, 2)).Departure(values.AsSpan(2));
        }

        Assert.InRange(Departure(t => 5 * Math.Exp(-t)), 0, 1e-14);
        Close.Absolute(1 / 3.0 - Math.Pow(1.1, -20), Departure(t => 5 / (1 + t)), 1e-12);
    }

    [Fact]
    public void StopsWhenCancelled() =>
        Assert.Throws<OperationCanceledException>(() => new Prescriber(1, 0, new(canceled: true)).FromCorrelation([1, 0.5]));
}
