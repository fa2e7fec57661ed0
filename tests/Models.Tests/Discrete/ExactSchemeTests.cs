namespace KernelGen.Tests.Discrete;

public class ExactSchemeTests
{
    private static readonly Dictionary<string, (MemoryModel Model, double TimeStep, int MostTaps)> Hard = new()
    {
        ["no memory, a step of 1e-9 decay times"] = (new(1e-9, 2), 1, 1),
        ["a step far beyond the correlation"] = (new(3, 1, MemoryKernel.Step(4, 1)), 100, 4),
        ["a short step"] = (new(0, 1, MemoryKernel.Step(4, 1)), 0.01, 600),
        ["a very short step"] = (new(0, 1, MemoryKernel.Delta(1, 1)), 1e-4, 10_002),
        ["near the threshold"] = (new(0, 1, MemoryKernel.Step(4.93, 1)), 0.3, 64),
        ["a sharp echo"] = (new(50, 1, MemoryKernel.Delta(400, 10.01)), 0.1, 2000),
        ["slow exponentials"] = (new(1, 1, MemoryKernel.Exponential(0.01, 1e-6), MemoryKernel.Exponential(3, 1e-3, 2)), 0.7, 1),
        ["a double root"] = (new(3, 1, MemoryKernel.Exponential(1, 1)), 0.5, 1),
        ["negative memory past the trapezoid scheme"] = (new(1, 1, MemoryKernel.Exponential(-90, 100)), 50, 8),
        ["a delay and a slow exponential"] = (new(1, 1, MemoryKernel.Delta(0.5, 1), MemoryKernel.Exponential(0.05, 0.01)), 0.5, 32),
        ["a delay and an exponential that outlasts any table"] = (new(1, 1, MemoryKernel.Delta(0.5, 1), MemoryKernel.Exponential(0.01, 0.001)), 0.01, 400),
        ["a step and a lasting oscillation"] = (new(1, 1, MemoryKernel.Step(2, 1), MemoryKernel.Exponential(0.3, 1e-4, 2)), 0.5, 32),
    };

    public static TheoryData<string> HardNames => [.. Hard.Keys];

    [Theory]
    [MemberData(nameof(ReferenceModel.StationaryNames), MemberType = typeof(ReferenceModel))]
    public void TheSamplesHaveTheReferenceCorrelation(string name)
    {
        var reference = ReferenceModel.Named(name);
        double half = reference.Model.Kernels.Max(kernel => kernel.Length > 0 ? kernel.Length : kernel.Extent / 5) / 2;

        foreach (double timeStep in (double[])[half, 0.5, 0.1])
        {
            DiscreteModel exact = reference.Model.Discretize(timeStep, Scheme.Exact);
            HasTheCorrelation(reference.Model, exact, 120);
            foreach ((double time, double value) in ReferenceModel.Times.Zip(reference.Correlation!))
            {
                int lag = (int)Math.Round(time / timeStep);
                if (Math.Abs(lag * timeStep - time) < 1e-9)
                    Close.Absolute(value, exact.Autocovariance(lag)[lag], 1e-6 * reference.Correlation![0], $"C({time})");
            }
        }
    }

    [Theory]
    [MemberData(nameof(HardNames))]
    [Trait("Speed", "Slow")]
    public void AnyTimeStepWorksWithFewTaps(string name)
    {
        (MemoryModel model, double timeStep, int mostTaps) = Hard[name];
        DiscreteModel exact = model.Discretize(timeStep, Scheme.Exact);

        HasTheCorrelation(model, exact, 100_000);
        Assert.InRange(exact.Recurrence.Order, 1, mostTaps);
    }

    [Fact]
    public void AConstantForceMovesTheSamplesAsItMovesTheModel()
    {
        DiscreteModel exact = new MemoryModel(0.5, 0, MemoryKernel.Step(2, 1), MemoryKernel.Exponential(1, 4)).Discretize(0.5, Scheme.Exact);

        Close.Relative(1 / (0.5 + 2 + 0.25), exact.Recurrence.ForceGain / (1 - exact.Coefficients(1000).Sum()), 1e-12);
        Assert.Equal(0, exact.Innovation);
    }

    [Fact]
    public void AModelWithoutACorrelationOrBeyondATableIsRefused()
    {
        Assert.Contains("not stationary", Assert.Throws<InvalidOperationException>(() => new MemoryModel(0, 1).Discretize(1, Scheme.Exact)).Message);
        Assert.Contains("65,536", Assert.Throws<ArgumentException>(() => new MemoryModel(0, 1, MemoryKernel.Step(1, 1)).Discretize(1e-6, Scheme.Exact)).Message);
    }

    private static void HasTheCorrelation(MemoryModel model, DiscreteModel exact, int lags)
    {
        double[] own = exact.Autocovariance(lags);
        for (int lag = 0; lag <= lags; lag += lag < 320 ? 1 : lag / 17)
            Close.Absolute(model.Correlation(lag * exact.TimeStep), own[lag], 1e-6 * model.Variance, $"lag {lag} of {exact.TimeStep}");
    }
}
