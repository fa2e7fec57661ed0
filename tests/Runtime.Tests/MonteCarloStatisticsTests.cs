namespace KernelGen.Tests;

// Each comparison allows 4.5 standard errors, so all of them together raise a false alarm about once in 300 seeds.
public class MonteCarloStatisticsTests
{
    private const int PathCount = 20_000, Steps = 101;
    private const double TimeStep = 0.02, Errors = 4.5;

    private static void Matches(DiscreteModel model, Func<double, double> correlation)
    {
        var job = new MonteCarlo(() => model.CreateSimulator(0)) { Paths = PathCount, Steps = Steps, Seed = 11 };
        foreach (int lag in (int[])[0, 25, 100])
        {
            Summary product = job.Measure(path => path[0] * path[lag]);
            Close.Absolute(correlation(lag * TimeStep), product.Mean, Errors * product.StandardError, $"lag {lag}");
        }

        foreach (Summary step in job.Moments().Where((_, index) => index % 4 == 0))
        {
            Close.Absolute(0, step.Mean, Errors * step.StandardError, "mean");
            Close.Relative(correlation(0), step.Variance, Errors * Math.Sqrt(2.0 / PathCount), "variance");
        }
    }

    [Theory]
    [InlineData("none")]
    [InlineData("delta")]
    [InlineData("step")]
    [InlineData("exponential")]
    [InlineData("tabulated")]
    [InlineData("sum")]
    [Trait("Speed", "Slow")]
    public void MatchesTheContinuousModel(string kind)
    {
        var model = new MemoryModel(0.3, 1.5, kind switch
        {
            "none" => [],
            "delta" => [MemoryKernel.Delta(1, 1)],
            "step" => [MemoryKernel.Step(4, 1)],
            "exponential" => [MemoryKernel.Exponential(2, 0.5)],
            "tabulated" => [MemoryKernel.Tabulated([2, 3, 0], 0.4)],
            _ => [MemoryKernel.Delta(0.3, 0.51), MemoryKernel.Step(1, 0.7), MemoryKernel.Exponential(3, 1, 2)],
        });

        Matches(model.Discretize(TimeStep), model.Correlation);
    }

    [Fact]
    public void MatchesAPrescribedCorrelation()
    {
        static double Correlation(double t) => (1 - t) * Math.Exp(-1.1 * t);

        Matches(
            DiscreteModel.FromCorrelation([.. Enumerable.Range(0, Steps).Select(lag => Correlation(lag * TimeStep))], TimeStep),
            Correlation);
    }

    [Fact]
    public void MatchesAPrescribedSpectrum() => Matches(
        DiscreteModel.FromSpectrum(omega => Math.Sqrt(Math.PI) * Math.Exp(-omega * omega / 4), TimeStep, 2),
        t => Math.Exp(-t * t));

    [Fact]
    public void BrownianMotionSpreadsInProportionToTime()
    {
        DiscreteModel model = new MemoryModel(0, 2).Discretize(TimeStep);

        Summary[] moments = new MonteCarlo(() => model.CreateSimulator(0)) { Paths = PathCount, Steps = Steps }.Moments();

        foreach (int step in (int[])[0, 10, 100])
            Close.Relative(4 * (step + 1) * TimeStep, moments[step].Variance, Errors * Math.Sqrt(2.0 / PathCount));
    }
}
