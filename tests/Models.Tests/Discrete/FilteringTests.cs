using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests.Discrete;

/// <summary>Forecasts, filled gaps and state-space forms, against dense Gaussian conditioning.</summary>
public class FilteringTests
{
    private static readonly Dictionary<string, Func<DiscreteModel>> Models = new()
    {
        ["white"] = () => DiscreteModel.FromCoefficients([], [], 2, 1),
        ["damping"] = () => new MemoryModel(1, 2).Discretize(0.1),
        ["step"] = () => new MemoryModel(0.3, 1, MemoryKernel.Step(4, 1)).Discretize(0.025),
        ["tails"] = () => new MemoryModel(1, 1, MemoryKernel.Exponential(1, 1), MemoryKernel.Exponential(2, 2, 3)).Discretize(0.05),
        ["tails and a delay"] = () => new MemoryModel(1, 1, MemoryKernel.Exponential(1, 1), MemoryKernel.Delta(0.5, 0.8)).Discretize(0.05),
        ["table"] = () => DiscreteModel.FromCorrelation([.. Enumerable.Range(0, 61).Select(lag => 3 * Math.Pow(1 + lag, -0.4))], 1),
        ["long memory"] = () => DiscreteModel.PowerLaw(1, 0.1, 0.01, 1e4),
        ["moving average"] = () => DiscreteModel.FromCoefficients([0.5, -0.3], [-1], 0.7, 1),
    };

    private static readonly Func<int, bool>[] Gaps =
        [_ => false, _ => true, n => n % 3 == 0, n => n * n % 11 < 2, n => n is < 4 or (> 20 and < 110), n => n > 140];

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AForecastIsTheConditionalLaw(string name)
    {
        const int Steps = 90;
        DiscreteModel model = Models[name]();
        foreach (double[] series in AllSeries())
        {
            (double[] mean, Matrix<double> covariance) = Conditional(model, [.. series, .. Enumerable.Repeat(double.NaN, Steps)]);
            (double[] Mean, double[] Variance) forecast = model.Forecast(series, Steps);
            Close.All(mean.AsSpan(^Steps), forecast.Mean, 1e-8);
            Close.All(covariance.Diagonal().ToArray().AsSpan(^Steps), forecast.Variance, 1e-9 * model.Variance);
        }
    }

    // The filled values are linear in the normals, so zeros give their mean, and each unit normal a column of a root of their covariance.
    [Theory]
    [MemberData(nameof(Names))]
    public void FilledGapsHaveTheConditionalLaw(string name)
    {
        DiscreteModel model = Models[name]();
        foreach (double[] series in AllSeries().Where(series => series.Any(double.IsNaN)))
        {
            int drawn = 0;
            Vector<double> Filled(int unit)
            {
                double[] filled = [.. series];
                drawn = 0;
                model.DrawGaps(filled, () => drawn++ == unit ? 1 : 0);
                Assert.Equal(series.Where(double.IsFinite), filled.Where((_, n) => double.IsFinite(series[n])));
                return Vector<double>.Build.DenseOfEnumerable(filled.Where((_, n) => double.IsNaN(series[n])));
            }

            Vector<double> centre = Filled(-1);
            var root = Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, drawn).Select(unit => Filled(unit) - centre));
            (double[] mean, Matrix<double> covariance) = Conditional(model, series);
            Close.All(mean, centre.ToArray(), 1e-8);
            Close.All(covariance.ToRowMajorArray(), root.TransposeAndMultiply(root).ToRowMajorArray(), 1e-9 * model.Variance);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TheLikelihoodWithGapsIsTheNormalDensity(string name)
    {
        DiscreteModel model = Models[name]();
        foreach (double[] series in AllSeries().Where(series => series.Any(double.IsFinite)))
        {
            int[] known = Places(series, double.IsFinite);
            var factor = Covariance(model, known, known).Cholesky();
            var values = Vector<double>.Build.Dense(known.Length, i => series[known[i]]);
            double expected = -(values * factor.Solve(values) + factor.DeterminantLn + known.Length * Math.Log(2 * Math.PI)) / 2;
            Close.Absolute(expected, model.LogLikelihood(series), 1e-8 * (1 + Math.Abs(expected)));
        }
    }

    // From rest, the values are the impulse response times independent noises.
    [Theory]
    [InlineData("step")]
    [InlineData("tails and a delay")]
    [InlineData("long memory")]
    public void ATransitionAfterGapsIsTheConditionalLawFromRest(string name)
    {
        const int Length = 80;
        DiscreteModel model = Models[name]();
        double[] f = model.Coefficients(Length), history = Series(Length, n => n % 7 == 2 || n > 77);
        var root = Matrix<double>.Build.Dense(Length + 1, Length + 1, (i, j) => i == j ? 1 : i > j ? -f[i - j - 1] : 0).Inverse() * model.Innovation;
        var all = root.TransposeAndMultiply(root);
        int[] known = Places(history, double.IsFinite);
        var cross = Vector<double>.Build.Dense(known.Length, i => all[Length, known[i]]);
        var weights = Matrix<double>.Build.Dense(known.Length, known.Length, (i, j) => all[known[i], known[j]]).Solve(cross);
        (double mean, double variance) = model.Transition(history);
        Close.Absolute(known.Select((n, i) => weights[i] * history[n]).Sum(), mean, 1e-9);
        Close.Relative(all[Length, Length] - weights * cross, variance, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TheStateSpaceGivesBackTheAutocovariance(string name)
    {
        DiscreteModel model = Models[name]();
        StateSpaceModel space = model.ToStateSpace();
        Matrix<double> f = Dense(space.Transition), p = Dense(space.Covariance);
        var h = Vector<double>.Build.Dense(space.Output);
        Close.All(p.ToRowMajorArray(), (f * p * f.Transpose() + Dense(space.ProcessNoise)).ToRowMajorArray(), 1e-11 * p.InfinityNorm());
        Assert.Equal(0, space.MeasurementNoise);
        Vector<double> state = p * h;
        foreach (double expected in model.Autocovariance(200))
        {
            Close.Absolute(expected, h * state, 1e-10 * model.Variance);
            state = f * state;
        }
    }

    [Fact]
    public void ALongSeriesAndALongForecastAreQuickAndFadeToTheStationaryLaw()
    {
        DiscreteModel model = Models["table"]();
        (double[] mean, double[] variance) = model.Forecast(Series(50_000, n => n % 50 == 0), 50_000);
        Close.Absolute(0, mean[^1], 1e-12);
        Close.Relative(3, variance[^1], 1e-9);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        DiscreteModel model = Models["damping"](), walk = DiscreteModel.FromCoefficients([1], [], 1, 1);
        Assert.Contains("series[1] is infinite", Assert.Throws<ArgumentException>(() => model.Forecast([0, double.NegativeInfinity], 1)).Message);
        Assert.Contains("history[0] is infinite", Assert.Throws<ArgumentException>(() => model.Transition([double.PositiveInfinity])).Message);
        Assert.Contains("steps", Assert.Throws<ArgumentException>(() => model.Forecast([0], -1)).Message);
        Assert.Contains("too large", Assert.Throws<ArgumentException>(() => model.Scale(1e-200).Forecast([1e200], 1)).Message);
        Assert.Contains("not stationary", Assert.Throws<InvalidOperationException>(() => walk.Forecast([0], 1)).Message);
        Assert.Throws<InvalidOperationException>(walk.ToStateSpace);
        foreach (int gaps in (int[])[513, 520, 1030])
            Assert.Contains("overflows", Assert.Throws<ArgumentException>(() => DiscreteModel.FromCoefficients([2], [], 1, 1).Transition([1, .. Enumerable.Repeat(double.NaN, gaps)])).Message);
        (double Mean, double Variance) Fibonacci(int gaps) => DiscreteModel.FromCoefficients([1, 1], [], 1, 1).Transition([1, .. Enumerable.Repeat(double.NaN, gaps), 3]);
        Close.Relative(3 * (1 + Math.Sqrt(5)) / 2, Fibonacci(40).Mean, 1e-6);
        Assert.Contains("after the gap", Assert.Throws<ArgumentException>(() => Fibonacci(80)).Message);
        Assert.Equal((1.0, 2.0), walk.Transition([1, double.NaN]));
        Assert.Contains("1,024", Assert.Throws<InvalidOperationException>(new MemoryModel(1, 1, MemoryKernel.Delta(0.1, 2)).Discretize(0.001).ToStateSpace).Message);
    }

    private static IEnumerable<double[]> AllSeries() => from length in (int[])[0, 1, 9, 170] from isGap in Gaps select Series(length, isGap);

    private static double[] Series(int length, Func<int, bool> isGap) =>
        [.. Enumerable.Range(0, length).Select(n => isGap(n) ? double.NaN : Math.Sin(0.2 * n + 1) + 0.1 * Math.Cos(n * n))];

    private static int[] Places(double[] series, Func<double, bool> has) => [.. Enumerable.Range(0, series.Length).Where(n => has(series[n]))];

    private static Matrix<double> Dense(double[,] entries) => Matrix<double>.Build.DenseOfArray(entries);

    private static Matrix<double> Covariance(DiscreteModel model, int[] rows, int[] columns)
    {
        double[] c = model.Autocovariance(rows.Concat(columns).Max());
        return Matrix<double>.Build.Dense(rows.Length, columns.Length, (i, j) => c[Math.Abs(rows[i] - columns[j])]);
    }

    private static (double[] Mean, Matrix<double> Covariance) Conditional(DiscreteModel model, double[] series)
    {
        int[] known = Places(series, double.IsFinite), gaps = Places(series, double.IsNaN);
        if (known.Length == 0)
            return (new double[gaps.Length], Covariance(model, gaps, gaps));
        Matrix<double> cross = Covariance(model, known, gaps), weights = Covariance(model, known, known).Cholesky().Solve(cross);
        return ([.. Vector<double>.Build.Dense(known.Length, i => series[known[i]]) * weights], Covariance(model, gaps, gaps) - cross.TransposeThisAndMultiply(weights));
    }
}
