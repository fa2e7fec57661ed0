namespace KernelGen.Tests.Discrete;

public class DiscretizeTests
{
    private static readonly MemoryModel Figure1b = ReferenceModel.Named("figure 1b").Model;

    public static TheoryData<double, MemoryKernel, double, double[], double> Recurrences => new()
    {
        {
            0, MemoryKernel.Step(4, 1), 0.25,
            [0.7647058823529411, -0.23529411764705882, -0.23529411764705882, -0.17647058823529413, -0.058823529411764705, 0, 0, 0],
            0.47058823529411764
        },
        {
            0.5, MemoryKernel.Step(1, 0.6), 0.25,
            [0.7288901886901594, -0.1422790939778893, -0.06929564683925728, -0.006136408222816997, 0, 0, 0, 0],
            0.45151293862543285
        },
        {
            1, MemoryKernel.Delta(0.5, 0.25), 0.1,
            [0.9048374180359595, -0.04837418035959578, -0.09516258196404043, -0.046788401604444654, 0, 0, 0, 0],
            0.30105584774425004
        },
        {
            0, MemoryKernel.Delta(0.2, 0.3), 0.1,
            [1, 0, -0.03333333333333334, -0.03333333333333332, 0, 0, 0, 0],
            0.31622776601683794
        },
        {
            0.8, MemoryKernel.Exponential(3, 1, 2), 0.1,
            [
                0.8970094280080674, -0.023429078264748934, -0.019506389367553494, -0.015414460862414719,
                -0.011368635038574094, -0.0075431386860185, -0.004070673402547499, -0.0010439541530399454,
            ],
            0.3018641572570102
        },
    };

    [Theory]
    [MemberData(nameof(Recurrences), DisableDiscoveryEnumeration = true)]
    public void MatchesTheReference(
        double damping, MemoryKernel kernel, double timeStep, double[] coefficients, double innovation)
    {
        DiscreteModel discrete = new MemoryModel(damping, 1, kernel).Discretize(timeStep);
        Close.All(coefficients, discrete.Coefficients(8), 1e-14);
        Close.Relative(innovation, discrete.Innovation, 1e-14);
    }

    [Theory]
    [InlineData("figure 1b")]
    [InlineData("delta, ringing")]
    [InlineData("long delay")]
    [InlineData("damped cosine")]
    [InlineData("triangle")]
    public void HalvingTheStepQuartersTheTrapezoidError(string name)
    {
        ReferenceModel reference = ReferenceModel.Named(name);
        double Error(double timeStep)
        {
            double[] covariance = reference.Model.Discretize(timeStep).Autocovariance((int)Math.Round(5 / timeStep));
            return ReferenceModel.Times.Zip(reference.Correlation!)
                .Max(point => Math.Abs(covariance[(int)Math.Round(point.First / timeStep)] - point.Second));
        }

        // The next order of the error is a few per cent of this one at these steps.
        Close.Absolute(4, Error(0.02) / Error(0.01), 0.15);
    }

    [Fact]
    public void Figure1bDecaysTooSlowlyUnderEuler()
    {
        // Far out only the slowest pair is left, for which C_n² − C_{n−1}C_{n+1} falls as e^(−2·rate·t).
        double[] c = Figure1b.Discretize(0.025, Scheme.Euler).Autocovariance(801);
        double Envelope(int n) => c[n] * c[n] - c[n - 1] * c[n + 1];
        Close.Absolute(0.131, Math.Log(Envelope(400) / Envelope(800)) / 20, 0.0005);
    }

    [Fact]
    public void EulerGivesBackTheModelInTheAppendixTerms()
    {
        MemoryKernel[] kernels =
            [MemoryKernel.Step(2, 0.4), MemoryKernel.Exponential(3, 1, 2), MemoryKernel.Tabulated([4, 2, 1], 0.15)];
        DiscreteModel discrete = new MemoryModel(0.7, 1.5, kernels).Discretize(0.1, Scheme.Euler);
        double[] finite = [12.5 + 8 / 3.0, 12.5 + 5 / 3.0, 12.5, 0, 0];
        Close.All(
            [.. finite.Select((mu, i) => mu + 3 * Math.Exp(-0.1 * (i + 1)) * Math.Cos(0.2 * (i + 1)))],
            discrete.Kernel(5),
            1e-12);
        Close.Absolute(0.7, discrete.Damping, 1e-14);
        Close.Absolute(1.5, discrete.Sigma, 1e-14);
    }

    [Fact]
    public void EulerSharesADelayBetweenItsNeighbours() => Close.All(
        [1, 0, -0.1 * 0.75, -0.1 * 0.25, 0],
        new MemoryModel(0, 1, MemoryKernel.Delta(0.225, 0.225)).Discretize(0.1, Scheme.Euler).Coefficients(5),
        1e-15);

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.3)]
    [InlineData(7.77)]
    public void AFlatTableIsAStep(double depth) => Close.All(
        new MemoryModel(0.2, 1, MemoryKernel.Step(depth * depth, depth)).Discretize(0.1).Coefficients(90),
        new MemoryModel(0.2, 1, MemoryKernel.Tabulated([1, 1, 1, 1], depth / 3)).Discretize(0.1).Coefficients(90),
        1e-15);

    [Fact]
    public void ADelayFarBelowOneStepActsAsDamping() =>
        Close.Relative(0.25, new MemoryModel(0, 1, MemoryKernel.Delta(2e-9, 1e-9)).Discretize(0.001).Variance, 1e-5);

    [Fact]
    public void VanishingDampingKeepsItsNoise() =>
        Close.Relative(3 * Math.Sqrt(0.1), new MemoryModel(1e-18, 3).Discretize(0.1).Innovation, 1e-15);

    [Theory]
    [InlineData(500, 0.1)]
    [InlineData(2, 1 / 8.0)]
    [InlineData(2, 1 / 30.0)]
    public void DampingAloneIsExactAtAnyStep(double damping, double timeStep) =>
        Close.Relative(9 / (2 * damping), new MemoryModel(damping, 3).Discretize(timeStep).Variance, 1e-14);

    [Fact]
    public void RefusalsNameTheCause()
    {
        static void Refuses(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message);

        Refuses("65,536", () => new MemoryModel(0, 1, MemoryKernel.Delta(1, 1e12)).Discretize(1));
        Refuses("timeStep must be positive", () => Figure1b.Discretize(0));
        Refuses("scheme", () => Figure1b.Discretize(0.1, (Scheme)7));
        Refuses("overflow", () => new MemoryModel(-1e4, 1).Discretize(1));
        Refuses("too long", () => new MemoryModel(0, 1, MemoryKernel.Step(-100, 1)).Discretize(1));
        Refuses("delay must be positive", () => MemoryKernel.Delta(1, 0));
        Refuses("values[1]", () => MemoryKernel.Tabulated([1, double.NaN], 1));
        Refuses("at least 2", () => MemoryKernel.Tabulated([1], 1));
        Refuses("sigma", () => new MemoryModel(1, -1));
        Refuses("kernels[0]", () => new MemoryModel(1, 1, [null!]));
    }
}
