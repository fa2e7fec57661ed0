using KernelGen.Discrete;
using KernelGen.Fitting;
using KernelGen.Inverse;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests.Fitting;

public class GapTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(12)]
    public void ThePrecisionIsTheInverseOfTheCovariance(int length)
    {
        double[] covariance = DiscreteModel.FromCorrelation([1, 0.7, 0.2, 0.1], 1).Autocovariance(length);
        Matrix<double> inverse = Matrix<double>.Build.Dense(length, length, (i, j) => covariance[Math.Abs(i - j)]).Inverse();
        double[] values = Series.Autoregression([], length, 1);

        var precision = new Precision(Schur.Solve(covariance[..4]).Reflections, 1);

        Close.All(
            (inverse * Vector<double>.Build.Dense(values) * precision.Innovation * precision.Innovation).ToArray(),
            [.. values.Select((_, i) => precision.Times(i, values))],
            1e-12);
    }

    // Each case compares with the fit to the whole series, so only the gaps' own noise and bias are left.
    [Theory]
    [InlineData(new[] { 0.9 }, 0.05, 1, FitMethod.Burg)]
    [InlineData(new[] { 1.8, -0.9 }, 0.05, 1, FitMethod.YuleWalker)]
    [InlineData(new[] { 1.8, -0.9 }, 0.4, 1, FitMethod.Burg)]
    [InlineData(new[] { 1.8, -0.9 }, 0.3, 20, FitMethod.Burg)]
    [InlineData(new[] { 2.97, -2.9403, 0.970299 }, 0.05, 1, FitMethod.Burg)]
    public void GapsLeaveNoBias(double[] coefficients, double gaps, int run, FitMethod method)
    {
        const int trials = 20, length = 4000;
        double[][] shifts = [.. Enumerable.Range(0, trials).Select(Shift)];
        double[] Shift(int seed)
        {
            double[] series = Series.Autoregression(coefficients, length, seed);
            DiscreteModel whole = DiscreteModel.Fit(series, 1, coefficients.Length, method).Model;
            DiscreteModel holed = DiscreteModel.Fit(series.WithGaps(gaps, seed, run), 1, coefficients.Length, method).Model;
            return [holed.Coefficients(1)[0] - whole.Coefficients(1)[0], holed.Innovation / whole.Innovation - 1];
        }

        // Losing a fraction g of the data moves an estimate by about √(2g/n); four standard errors of the mean.
        double tolerance = 4 * Math.Sqrt(2 * gaps / length / trials);
        Close.Absolute(0, shifts.Average(shift => shift[0]), tolerance, "f₁");
        Close.Absolute(0, shifts.Average(shift => shift[1]), tolerance, "innovation");
    }

    [Theory]
    [InlineData(FitMethod.Burg, 300)]
    [InlineData(FitMethod.Burg, null)]
    [InlineData(FitMethod.YuleWalker, 300)]
    public void FindsALagThatNoUnbrokenStretchSpans(FitMethod method, int? order)
    {
        double[] coefficients = [0.5, .. new double[298], -0.4];
        double[] series = Series.Autoregression(coefficients, 120_000, 1).WithGaps(0.05, 1);

        FitResult fit = DiscreteModel.Fit(series, 1, order, method);

        // A coefficient has a standard error of about √(1.25/0.9n) = 0.0034.
        Assert.All(Stretch.Of(series), stretch => Assert.InRange(stretch.Length, 1, 300));
        Close.All(coefficients, fit.Model.Coefficients(300), 4.5 * 0.0034);
        Close.Absolute(1, fit.Model.Innovation, 0.01);
        Assert.InRange(fit.Order, 300, 305);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void EveryThirdValueMissingGivesTheGreatestLikelihood(int? order)
    {
        double[] series = [.. Series.Autoregression([1.5, -0.8], 9000, 1).Select((value, n) => n % 3 == 2 ? double.NaN : value)];

        FitResult fit = DiscreteModel.Fit(series, 1, order);

        double[] f = fit.Model.Coefficients(2), centred = [.. series.Select(value => value - fit.Mean)];
        Close.All([1.5, -0.8, 1], [.. f, fit.Model.Innovation], 0.03);
        foreach (double[] move in (double[][])[[1, 0, 0], [0, 1, 0], [1, -1, 0], [0, 0, 1]])
        {
            foreach (double size in (double[])[-0.001, 0.001])
            {
                var other = Recurrence.Autoregressive(1, [f[0] + size * move[0], f[1] + size * move[1]], fit.Model.Innovation + size * move[2]);
                Assert.True(new DiscreteModel(other).LogLikelihood(centred) < fit.Model.LogLikelihood(centred));
            }
        }
    }

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(0.6, 1)]
    [InlineData(0.4, 9)]
    public void TheLikelihoodWithGapsIsThatOfTheOtherValues(double gaps, int run)
    {
        MemoryKernel[][] kernels = [[], [MemoryKernel.Step(2, 1.2)], [MemoryKernel.Exponential(2, 1, 3), MemoryKernel.Delta(0.3, 0.7)]];
        foreach ((MemoryKernel[] memory, int seed) in kernels.SelectMany(memory => Enumerable.Range(0, 4).Select(seed => (memory, seed))))
        {
            DiscreteModel model = new MemoryModel(1, 0.7, memory).Discretize(0.2);
            double[] series = Series.White(60, 0.3, seed).WithGaps(gaps, seed, run), covariance = model.Autocovariance(60);
            int[] known = [.. Enumerable.Range(0, 60).Where(n => !double.IsNaN(series[n]))];
            var factor = Matrix<double>.Build.Dense(known.Length, known.Length, (i, j) => covariance[Math.Abs(known[i] - known[j])]).Cholesky();
            var values = Vector<double>.Build.Dense([.. known.Select(n => series[n])]);

            double expected = -(values * factor.Solve(values) + factor.DeterminantLn + known.Length * Math.Log(2 * Math.PI)) / 2;

            Close.Absolute(expected, model.LogLikelihood(series), 1e-9);
        }
    }

    [Fact]
    public void AnOrderTooLowGetsWhatTheWholeSeriesWouldGive()
    {
        double[] series = Series.Autoregression([0.1, 0.8], 100_000, 2);

        Close.All(
            DiscreteModel.Fit(series, 1, 1).Model.Coefficients(1),
            DiscreteModel.Fit(series.WithGaps(0.2, 2), 1, 1).Model.Coefficients(1),
            0.004);
    }

    [Theory]
    [InlineData(6000, 5)]
    [InlineData(90_000, 20)]
    public void LongGapsPartTheSeriesIntoStretches(int length, int order)
    {
        double[] series = Series.Autoregression([1.2, -0.5], length, 3).WithGaps(0.4, 3, run: 600);
        series.AsSpan(2400, 2000).Fill(double.NaN);
        (series[3400], series[3401], series[3402]) = (1, 2, 4);

        Close.All(Series.Burg(series, order), DiscreteModel.Fit(series, 1, order).Model.Coefficients(order), 1e-12);

        // Yule–Walker's coefficients have a standard error of about 1.6/√known here.
        Close.All(
            [1.2, -0.5],
            DiscreteModel.Fit(series, 1, order, FitMethod.YuleWalker).Model.Coefficients(2),
            6 / Math.Sqrt(series.Count(double.IsFinite)));
    }

    [Theory]
    [InlineData(FitMethod.Burg)]
    [InlineData(FitMethod.YuleWalker)]
    public void GapsAtTheEndsChangeNothing(FitMethod method)
    {
        double[] series = Series.Autoregression([0.7], 100, 4);

        Close.All(
            DiscreteModel.Fit(series, 1, 3, method).Model.Coefficients(3),
            DiscreteModel.Fit([double.NaN, .. series, double.NaN, double.NaN], 1, 3, method).Model.Coefficients(3),
            1e-14);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AnyPatternOfGapsGivesTheSameStationaryFitEachTimeOrARefusal()
    {
        int fitted = 0;
        Gen.Select(Gen.Int[2, 150], RandomModels.Between(0, 0.8), Gen.Int[1, 8], Gen.Int[-8, 12], Gen.Enum<FitMethod>()).ForAll(400, test =>
        {
            (int length, double gaps, int run, int order, FitMethod method) = test;
            double[] series =
                Series.Autoregression(order % 2 == 0 ? [1.98, -0.9801] : [-0.5], length, length).WithGaps(gaps, length, run);
            FitResult Fit() => DiscreteModel.Fit(series, 1, order < 0 ? null : order, method);
            if (Record.Exception(Fit) is ArgumentException refusal)
            {
                Assert.Matches("gaps|too short", refusal.Message);

                // Half the series in one stretch, with ten values for each coefficient, is plainly enough.
                int enough = Math.Max(length / 2, 10 * Math.Max(order, 2));
                Assert.All(Stretch.Of(series), stretch => Assert.InRange(stretch.Length, 0, enough));
                return;
            }

            FitResult fit = Fit();
            Assert.True(fit.Model.IsStationary);
            Assert.Equal(fit.Model.Innovation, Fit().Model.Innovation);
            Assert.InRange(fit.Model.Variance / Series.Autocovariance(series, 0)[0], 0.2, 5);
            Assert.InRange(fit.WhitenessPValue, 0, 1);
            fitted++;
        });

        // Most cases have enough data, and some have too little.
        Assert.InRange(fitted, 300, 399);
    }
}
