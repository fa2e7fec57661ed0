using KernelGen.Discrete;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests.Discrete;

public class StationaryLawTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void AutocovarianceIsTheSumOverTheImpulseResponse() => RandomModels.Stationary.ForAll(60, discrete =>
    {
        double[] f = discrete.Coefficients(6000), response = new double[60_000];
        int order = Array.FindLastIndex(f, coefficient => Math.Abs(coefficient) > 1e-19) + 1;
        response[0] = discrete.Innovation;
        int end = 1;
        for (double recent = 1; end < response.Length && (recent > 1e-9 || end < 2 * order); end++)
        {
            double sum = 0;
            for (int r = 1; r <= Math.Min(order, end); r++)
                sum += f[r - 1] * response[end - r];
            response[end] = sum;
            recent = Math.Max(0.99 * recent, Math.Abs(sum));
        }

        double[] expected =
            [.. Enumerable.Range(0, 400).Select(lag => response.Take(end).Zip(response.Skip(lag)).Sum(pair => pair.First * pair.Second))];
        Close.All(expected, discrete.Autocovariance(399), 1e-9 * expected[0]);
    });

    [Fact]
    public void StationarityIsWhatTheEigenvaluesSay()
    {
        int unstable = 0;
        RandomModels.Kernel.Array[1, 5].ForAll(80, kernels =>
        {
            DiscreteModel discrete = new MemoryModel(-0.4, 1, kernels).Discretize(0.5);
            double[] f = discrete.Coefficients(120);
            double radius = Matrix<double>.Build.Dense(120, 120, (i, j) => i == 0 ? f[j] : i == j + 1 ? 1 : 0)
                .Evd().EigenValues.Max(value => value.Magnitude);
            Assert.Equal(radius < 1, discrete.IsStationary);
            unstable += radius < 1 ? 0 : 1;
        });
        Assert.InRange(unstable, 10, 70);
    }

    [Fact]
    public void TheStartHasTheStationaryCovariance() => RandomModels.Stationary.ForAll(25, discrete =>
    {
        // Drawing is linear in the normals, so its covariance is the sum over unit inputs.
        Lattice lattice = ((RecurrenceLaw)discrete.Law!).Lattice;
        int order = lattice.Order, size = lattice.Core.Size;
        double[] withLast = new double[order];
        for (int input = 1; input < order + size; input++)
        {
            double[] normals = new double[order + size];
            normals[input] = 1;
            lattice.Draw(
                normals.AsSpan(0, order),
                normals.AsSpan(order),
                new double[lattice.ScratchLength],
                discrete.Innovation);
            for (int lag = 0; lag < order; lag++)
                withLast[lag] += normals[order - 1] * normals[order - 1 - lag];
        }

        Close.All(discrete.Autocovariance(order - 1), withLast, 1e-10 * discrete.Variance);
    });

    [Fact]
    public void LikelihoodIsTheMultivariateNormalDensity() => RandomModels.Stationary.ForAll(40, discrete =>
    {
        foreach (int length in (int[])[1, 2, 7, 150])
        {
            double[] c = discrete.Autocovariance(length);
            var series = Vector<double>.Build.Dense(length, i => Math.Sin(0.2 * i + 1) + 0.1 * Math.Cos(i * i));
            var factor = Matrix<double>.Build.Dense(length, length, (i, j) => c[Math.Abs(i - j)]).Cholesky();
            double expected = -(series * factor.Solve(series) + factor.DeterminantLn + length * Math.Log(2 * Math.PI)) / 2;
            Close.Absolute(expected, discrete.LogLikelihood(series.ToArray()), 1e-8 * (1 + Math.Abs(expected)));
        }
    });

    [Fact]
    public void TransitionWeighsTheWholeHistory() => RandomModels.Stationary.ForAll(30, discrete =>
    {
        double[] history = [.. Enumerable.Range(0, 300).Select(i => Math.Cos(i * i))];
        (double mean, double variance) = discrete.Transition(history);
        Close.Absolute(discrete.Coefficients(300).Select((f, i) => f * history[299 - i]).Sum(), mean, 1e-13);
        Assert.Equal(discrete.Innovation * discrete.Innovation, variance);
        Assert.Equal(0, discrete.Transition([]).Mean);
    });

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e-12)]
    public void APersistentRecurrenceKeepsItsDigits(double strength)
    {
        // AR(2) in closed form, with 1 − f₁ − f₂ taken exactly.
        DiscreteModel discrete = new MemoryModel(0.5, 1, MemoryKernel.Delta((strength - 0.5) * 0.1, 0.1)).Discretize(0.1);
        double[] f = discrete.Coefficients(2);
        double expected = Math.Pow(discrete.Innovation, 2) * (1 - f[1]) / ((1 + f[1]) * (1 - f[0] - f[1]) * (1 + f[0] - f[1]));
        Close.Relative(expected, discrete.Variance, 1e-13);
    }

    [Theory]
    [InlineData("delta, ringing")]
    [InlineData("figure 1b")]
    [InlineData("damped cosine")]
    [InlineData("sum of four")]
    [Trait("Speed", "Slow")]
    public void AVeryShortStepReachesTheContinuousCorrelation(string name)
    {
        // The scheme's own error is about Δt², 1e-9 here; the reference is good to 1e-8.
        const int PerUnit = 30_000;
        ReferenceModel reference = ReferenceModel.Named(name);
        double[] c = reference.Model.Discretize(1.0 / PerUnit).Autocovariance(5 * PerUnit);
        Close.All(reference.Correlation!, [.. ReferenceModel.Times.Select(t => c[(int)Math.Round(t * PerUnit)])], 1e-7 * c[0]);
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(1.2)]
    [InlineData(1.001)]
    [InlineData(1 + 1e-7)]
    [InlineData(1 + 1e-12)]
    public void ManyExponentialsBesideADelayConverge(double spread)
    {
        MemoryKernel[] kernels =
        [
            MemoryKernel.Delta(0.3, 0.5),
            MemoryKernel.Exponential(1, 0.5, 3),
            .. Enumerable.Range(0, 8).Select(i => MemoryKernel.Exponential(0.1, 0.05 * Math.Pow(spread, i))),
        ];
        double Variance(double timeStep) => new MemoryModel(1, 1, kernels).Discretize(timeStep).Variance;

        // Richardson's limit from two long steps, where nothing is ill-conditioned.
        Close.Relative((4 * Variance(0.001) - Variance(0.002)) / 3, Variance(0.0001), 1e-7);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, -1)]
    [InlineData(0, 5.2)]
    public void ANonStationaryRecurrenceSaysSo(double damping, double strength)
    {
        DiscreteModel discrete = new MemoryModel(damping, 1, MemoryKernel.Step(strength, 1)).Discretize(0.025);
        Assert.False(discrete.IsStationary);
        Assert.Contains("not stationary", Assert.Throws<InvalidOperationException>(() => discrete.Variance).Message);
        Assert.Throws<InvalidOperationException>(() => discrete.LogLikelihood([1.0]));
    }
}
