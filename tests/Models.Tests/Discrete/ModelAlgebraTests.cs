namespace KernelGen.Tests.Discrete;

/// <summary>Models that are put together at run time.</summary>
public class ModelAlgebraTests
{
    public static TheoryData<double[], double[]> Armas => new()
    {
        { [0.6, -0.2], [] },
        { [], [0.4] },
        { [0.9], [-0.5] },
        { [0.5], [-0.5] },
        { [1.8, -0.81], [1, 0.25] },
        { [-0.95], [1] },
        { [0.3], [-2, 1] },
        { [0.5], [2.5] },
        { [0.2, 0, 0, 0.5], [0.3, 4, -1] },
        { [0.4], [.. Enumerable.Range(1, 64).Select(r => Math.Cos(r * r))] },
        { [.. new double[99], 0.5], [0.6, 0.2] },
    };

    [Theory]
    [MemberData(nameof(Armas))]
    public void CoefficientsGiveTheAutocovarianceOfTheirImpulseResponse(double[] ar, double[] ma)
    {
        double[] response = new double[6000];
        for (int n = 0; n < response.Length; n++)
            response[n] = (n == 0 ? 1.5 : n <= ma.Length ? 1.5 * ma[n - 1] : 0) + ar.Take(n).Select((f, r) => f * response[n - 1 - r]).Sum();
        double[] expected = [.. Enumerable.Range(0, 120).Select(lag => response.Zip(response.Skip(lag)).Sum(pair => pair.First * pair.Second))];
        DiscreteModel model = DiscreteModel.FromCoefficients(ar, ma, 1.5, 0.1);
        Close.All(expected, model.Autocovariance(119), 1e-10 * expected[0]);
        Assert.All(model.Coefficients(500), f => Assert.InRange(f, -1000, 1000));
    }

    [Fact]
    public void AnIntegratedMovingAverageIsExponentialSmoothing()
    {
        DiscreteModel model = DiscreteModel.FromCoefficients([1], [-0.7], 1, 1);
        Assert.False(model.IsStationary);
        Close.All([.. Enumerable.Range(0, 50).Select(r => 0.3 * Math.Pow(0.7, r))], model.Coefficients(50), 1e-15);
        Assert.Contains("unit circle", Assert.Throws<ArgumentException>(() => DiscreteModel.FromCoefficients([1.1], [1], 1, 1)).Message);
        Assert.Contains("ma.Length", Assert.Throws<ArgumentException>(() => DiscreteModel.FromCoefficients([], new double[65], 1, 1)).Message);
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void APowerLawHasItsDensity(double exponent)
    {
        DiscreteModel model = DiscreteModel.PowerLaw(exponent, 0.3, 0.01, 100);
        for (double f = 0.01; f < 45; f *= 1.3)
            Close.Relative(0.3 / Math.Pow(f, exponent), 2 * model.Spectrum(2 * Math.PI * f), 0.01);
    }

    [Fact]
    public void APowerLawThatIsTooWideNamesADepthThatWorks()
    {
        string message = Assert.Throws<ArgumentException>(() => DiscreteModel.PowerLaw(6, 1, 1, 1e9)).Message;
        double depth = double.Parse(message.Split("With depth: ")[1].Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);
        Assert.True(DiscreteModel.PowerLaw(6, 1, 1, depth).IsStationary);
    }

    [Theory]
    [InlineData("sensor")]
    [InlineData("resonance")]
    [InlineData("comb")]
    public void ASumHasTheSumOfTheSpectra(string name)
    {
        DiscreteModel white = DiscreteModel.FromCoefficients([], [], 0.5, 0.01);
        DiscreteModel[] parts = name switch
        {
            "sensor" => [white, DiscreteModel.PowerLaw(1, 1e-3, 0.01, 1e4), new MemoryModel(1e-3, 0.01).Discretize(0.01), white.Scale(0)],
            "resonance" => [white, DiscreteModel.FromCoefficients([2 * 0.9995 * Math.Cos(0.7), -0.9995 * 0.9995], [], 0.01, 0.01)],
            _ => [white, DiscreteModel.FromCoefficients([.. new double[89], 0.6], [], 1, 0.01)],
        };
        DiscreteModel sum = DiscreteModel.Sum(parts);
        Close.Relative(parts.Sum(part => part.Variance), sum.Variance, 0.01);
        for (double omega = 1e-7; omega < 280; omega *= 1.01)
            Close.Relative(parts.Sum(part => part.Spectrum(omega)), sum.Spectrum(omega), 0.01, $"spectrum at {omega}");
    }

    [Fact]
    public void ScalingChangesOnlyTheNoise()
    {
        DiscreteModel model = DiscreteModel.PowerLaw(1, 1, 1, 100), silent = model.Scale(0);
        Close.All([.. model.Autocovariance(9).Select(c => 9 * c)], model.Scale(3).Autocovariance(9), 1e-12);
        Assert.Equal(0, silent.Variance);
        Assert.Equal(0, new SensorModel(0, 0, 0).Discretize(0.01, 100).Variance);
        Assert.Same(model, DiscreteModel.Sum([silent, model]));
        Assert.Equal(0, DiscreteModel.Sum([silent, silent]).Variance);
    }

    [Fact]
    public void BadInputIsNamed()
    {
        DiscreteModel model = DiscreteModel.FromCoefficients([0.5], [], 1, 1);
        (Func<object> Call, string Cause)[] cases =
        [
            (() => model.Scale(-1), "gain"),
            (() => model.Scale(1e200), "overflows"),
            (() => DiscreteModel.FromCoefficients([], [1e200], 1, 1), "overflows"),
            (() => DiscreteModel.Sum([]), "at least one"),
            (() => DiscreteModel.Sum([model, DiscreteModel.FromCoefficients([0.5], [], 1, 2)]), "one time step"),
            (() => DiscreteModel.Sum([model, DiscreteModel.FromCoefficients([1], [], 1, 1)]), "Part 1 is not stationary"),
            (() => DiscreteModel.PowerLaw(7, 1, 1, 10), "exponent"),
            (() => DiscreteModel.PowerLaw(1, 1, 10, 1), "swapped"),
            (() => DiscreteModel.FromSpectrum(_ => 1, 10, 1), "swapped"),
            (() => new SensorModel(1, 1, 1).Discretize(timeStep: 1e4, depth: 0.005), "swapped"),
            (() => new SensorModel(1, 1, 1).ToStateSpace(0.01, 100, 0), "states"),
        ];
        Assert.All(cases, bad => Assert.Contains(bad.Cause, Assert.Throws<ArgumentException>(bad.Call).Message));
    }

    [Fact]
    public void ARandomWalkAloneIsOneSlowBiasWithItsOwnNoise() =>
        Close.Relative(1e-10 * 0.1, new SensorModel(0, 0, 1e-5).ToStateSpace(0.1, 1e5, 1).ProcessNoise[0, 0], 0.05);

    [Theory]
    [InlineData(1e-3, 1e-4, 1e-6, 1, 0.25)]
    [InlineData(1e-3, 1e-4, 1e-6, 3, 0.02)]
    [InlineData(1e-3, 1e-4, 0, 4, 0.01)]
    [InlineData(1e-3, 0, 1e-5, 1, 0.03)]
    [InlineData(0, 1e-4, 0, 7, 0.02)]
    [InlineData(1e-3, 0, 0, 2, 1e-12)]
    public void ASensorsBiasesFollowItsAllanCurve(double density, double instability, double walk, int states, double tolerance)
    {
        var sensor = new SensorModel(density, instability, walk);
        StateSpaceModel space = sensor.ToStateSpace(0.1, 1e5, states);
        Assert.Equal(density * density / 0.1, space.MeasurementNoise);
        DiscreteModel[] biases =
            [.. Enumerable.Range(0, states).Select(k => DiscreteModel.FromCoefficients([space.Transition[k, k]], [], space.Output[k] * Math.Sqrt(space.ProcessNoise[k, k]), 0.1))];
        Assert.All(biases, (bias, k) => Close.Relative(space.Covariance[k, k], bias.Variance, 1e-8));
        for (int steps = 1; steps <= 100_000; steps += (steps + 1) / 2)
        {
            double variance = space.MeasurementNoise / steps + biases.Sum(bias => Math.Pow(bias.AllanDeviation(steps), 2));
            Close.Relative(sensor.AllanDeviation(0.1 * steps), Math.Sqrt(variance), tolerance, $"deviation at {steps} steps");
        }
    }
}
