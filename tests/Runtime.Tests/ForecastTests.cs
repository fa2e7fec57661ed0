using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests;

/// <summary>Forecasts, filled gaps and Kalman filters, against the samples of the real loops.</summary>
public class ForecastTests
{
    private static readonly DiscreteModel Ringing = new MemoryModel(0.5, 1, MemoryKernel.Step(4, 1), MemoryKernel.Exponential(1, 1)).Discretize(0.05);

    [Theory]
    [InlineData("ringing", 400, false)]
    [InlineData("ringing", 400, true)]
    [InlineData("ringing", 9, true)]
    [InlineData("pink", 30, true)]
    [InlineData("smooth table", 2, false)]
    [InlineData("sea", 300, false)]
    [InlineData("sea", 300, true)]
    [Trait("Speed", "Slow")]
    public void PathsThatContinueAHistoryHaveTheMomentsOfItsForecast(string name, int length, bool hasGaps)
    {
        const int Count = 2000;
        DiscreteModel model = name switch
        {
            "ringing" => Ringing,
            "pink" => DiscreteModel.PowerLaw(1, 1, 1, 1e4),
            "smooth table" => DiscreteModel.FromCorrelation([.. Enumerable.Range(0, 200).Select(lag => 0.05 * lag).Select(x => (1 + x + x * x / 3) * Math.Exp(-x))], 1),
            _ => DiscreteModel.ApproximateSpectrum(omega => Math.Pow(omega, -5) * Math.Exp(-1.25 * Math.Pow(0.8 / omega, 4)), 0.02, 200),
        };
        double[] history = [.. model.CreateSimulator(1).Take(length).Select((value, n) => hasGaps && (n % 7 == 0 || n > length - 3) ? double.NaN : value)];
        (double[] mean, double[] variance) = model.Forecast(history, 60);
        Summary[] moments = new MonteCarlo(() => model.CreateSimulator(0)) { Paths = Count, Steps = 60, History = history, Seed = 5 }.Moments();
        Assert.All(moments, (summary, n) =>
        {
            Close.Absolute(mean[n], summary.Mean, 4 * Math.Sqrt(variance[n] / Count));
            Close.Relative(variance[n], summary.Variance, 4 * Math.Sqrt(2.0 / Count));
        });
    }

    [Fact]
    public void PathIIsWhatContinueGivesWithStreamI()
    {
        double[] history = [0.3, 0.5, 0.4];
        IMemoryProcess process = Ringing.CreateSimulator(0);
        process.Continue(history, seed: 5, stream: 8);
        Summary[] moments = new MonteCarlo(() => Ringing.CreateSimulator(0)) { Paths = 1, FirstPath = 8, Steps = 1500, History = history, Seed = 5 }.Moments();
        Assert.Equal(process.Take(1500), moments.Select(summary => summary.Mean));
        Assert.Contains("History[0]", Assert.Throws<ArgumentException>(() => new MonteCarlo(() => process) { History = [double.PositiveInfinity] }).Message);
    }

    // A filled series is a path of the process, so its squared prediction errors have the mean 1 and the standard error √(2/n).
    [Fact]
    public void AFilledSeriesIsAsLikelyAsATruePath()
    {
        DiscreteModel pink = DiscreteModel.PowerLaw(1.5, 1, 1, 1e4);
        double[] series = [.. pink.CreateSimulator(1).Take(20_000).Select((value, n) => n % 100 < 60 ? double.NaN : value)], again = [.. series], other = [.. series];
        pink.FillGaps(series, seed: 2);
        pink.FillGaps(again, seed: 2);
        pink.FillGaps(other, seed: 2, stream: 1);
        Close.Absolute(1, 2 * (pink.LogLikelihood(new double[series.Length]) - pink.LogLikelihood(series)) / series.Length, 4 * Math.Sqrt(2.0 / series.Length));
        Assert.Equal(series, again);
        Assert.NotEqual(series[0], other[0]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ATextbookKalmanFilterHasWhiteInnovationsOfTheRightSize(bool isSensor)
    {
        const int Count = 10_000;
        var sensor = new SensorModel(0.01, 0.02, 0.002);
        StateSpaceModel space = isSensor ? sensor.ToStateSpace(0.05, 1000, states: 3) : Ringing.ToStateSpace();
        Matrix<double> f = CreateMatrix.DenseOfArray(space.Transition), q = CreateMatrix.DenseOfArray(space.ProcessNoise), p = CreateMatrix.DenseOfArray(space.Covariance);
        Vector<double> h = CreateVector.Dense(space.Output), x = 0 * h;
        double[] scores = [.. (isSensor ? sensor.Discretize(0.05, 1000) : Ringing).CreateSimulator(3).Take(Count).Select(sample =>
        {
            Vector<double> cross = p * h;
            double error = sample - h * x, variance = h * cross + space.MeasurementNoise;
            (x, p) = (f * (x + cross * (error / variance)), (f * (p - cross.OuterProduct(cross) / variance)).TransposeAndMultiply(f) + q);
            return error / Math.Sqrt(variance);
        })];
        Close.All([1, .. new double[20]], TimeSeries.Autocovariance(scores, 20), 4 * Math.Sqrt(2.0 / Count));
    }
}
