using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests;

public class SimulateAndFitTests
{
    private const int Length = 50_000;

    // Models that forget within a small part of the series, so that the large-sample errors hold.
    private static readonly Gen<DiscreteModel> Models = RandomModels.Model.Select(model => model.Discretize(0.1))
        .Where(model => model.IsStationary && model.Autocovariance(600).Skip(400).Max(Math.Abs) < 0.01 * model.Variance);

    private static double[] Simulate(DiscreteModel model, int seed, double gaps)
    {
        var random = new Random(seed);
        return [.. model.CreateSimulator(seed).Take(Length).Select(value => random.NextDouble() < gaps ? double.NaN : 5 + value)];
    }

    [Theory]
    [InlineData(FitMethod.Burg, 0)]
    [InlineData(FitMethod.Burg, 0.05)]
    [InlineData(FitMethod.YuleWalker, 0)]
    [InlineData(FitMethod.YuleWalker, 0.05)]
    public void AFitRecoversTheKernel(FitMethod method, double gaps) => Gen.Select(Models, Gen.Int).ForAll(12, test =>
    {
        (DiscreteModel model, int seed) = test;

        // Past the longest delay, and where the slowest exponential kernel is far below the sampling error.
        const int order = 120;
        FitResult fit = DiscreteModel.Fit(Simulate(model, seed, gaps), 0.1, order, method);

        // The errors have the covariance innovation²·R⁻¹/n, so this is χ² with 120 degrees of freedom: 120 ± 15.5.
        // Gaps take about twice their share of the information.
        double[] covariance = model.Autocovariance(order);
        var error =
            Vector<double>.Build.Dense(fit.Model.Coefficients(order)) - Vector<double>.Build.Dense(model.Coefficients(order));
        double chiSquared = error * Matrix<double>.Build.Dense(order, order, (i, j) => covariance[Math.Abs(i - j)]) * error
            * Length * (1 - 2 * gaps) / (model.Innovation * model.Innovation);
        Assert.InRange(chiSquared, 60, 195);
        Close.Relative(model.Innovation, fit.Model.Innovation, 5 / Math.Sqrt(2 * Length));
        Close.Absolute(5, fit.Mean, 5 * Math.Sqrt(2 * model.Autocovariance(600).Sum(Math.Abs) / Length));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [Trait("Speed", "Slow")]
    public void TheChosenOrderPredictsAsWellAsTheTrueModel(double gaps) => Gen.Select(Models, Gen.Int).ForAll(12, test =>
    {
        (DiscreteModel model, int seed) = test;
        double[] fresh = model.CreateSimulator(seed, 1).Take(Length);

        FitResult fit = DiscreteModel.Fit(Simulate(model, seed, gaps), 0.1);

        // Each coefficient estimated costs 1/2 in log-likelihood, and each one left out at most 3/2.
        Assert.InRange(model.LogLikelihood(fresh) - fit.Model.LogLikelihood(fresh), -10, 90);
        Assert.InRange(fit.Order, 1, 120);
    });
}
