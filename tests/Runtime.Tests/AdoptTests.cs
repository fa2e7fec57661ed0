using KernelGen.CompilerServices;
using KernelGen.Loops;
using KernelGen.Saving;
using KernelGen.Scalar;

namespace KernelGen.Tests;

public class AdoptTests
{
    private static readonly Dictionary<string, Func<double, DiscreteModel>> Families = new()
    {
        ["variance"] = x => new MemoryModel(1, x).Discretize(0.1),
        ["damping"] = x => new MemoryModel(x, 1).Discretize(0.1),
        ["step"] = x => new MemoryModel(1, 1, MemoryKernel.Step(2, x)).Discretize(0.05),
        ["tails"] = x => new MemoryModel(1, 1, MemoryKernel.Exponential(x, 0.1 * x), MemoryKernel.Exponential(2, 1, 3 * x)).Discretize(0.05),
        ["level"] = x => DiscreteModel.PowerLaw(1, 1, 1, 1000).Scale(x),
        ["exponent"] = x => DiscreteModel.PowerLaw(x, 1, 1, 1000),
        ["sensor"] = x => new SensorModel(0.1, 0.02 * x, 1e-3).Discretize(1, 1000),
        ["low-pass"] = x => DiscreteModel.ApproximateSpectrum(omega => 1 / (1 + Math.Pow(omega / (0.1 * x), 6)), 1, 1000),
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    // The saved state knows less than the whole path does, but what it lacks must be small beside the noise that is to come.
    [Theory]
    [MemberData(nameof(Names))]
    public void ThePathGoesOnAsTheNewModelForecastsFromTheOldSamples(string name)
    {
        (DiscreteModel old, DiscreteModel model) = (Families[name](1), Families[name](1.2));
        var scalar = new ScalarSimulator(DiscreteModelExtensions.Compiled(old), ScalarLoop.Of(DiscreteModelExtensions.Compiled(old)));
        scalar.Reset(2);
        foreach (IMemoryProcess process in (IMemoryProcess[])[old.CreateSimulator(1), scalar])
        {
            List<double> history = [];
            foreach (int count in (int[])[4096, 100, 412, 30, 481, 1])
            {
                history.AddRange(Enumerable.Range(0, count).Select(_ => process.Next()));
                (double[] mean, double[] variance) = model.Forecast([.. history], 200);
                Assert.All(MeanPath(model, process.Save(), 200), (value, n) => Close.Absolute(mean[n], value, 0.5 * Math.Sqrt(variance[n]), $"after {history.Count} values, step {n}"));
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASmoothProcessGoesOnFromARoughPastWithoutSwingingOut(bool isChain)
    {
        DiscreteModel smooth = isChain
            ? DiscreteModel.ApproximateSpectrum(omega => 100 / (1 + Math.Pow(omega / 0.03, 12)), 1, 1e4)
            : DiscreteModel.FromCorrelation([.. Enumerable.Range(0, 100).Select(lag => Math.Exp(-lag * lag / 400.0))], 1);
        IMemoryProcess rough = DiscreteModel.PowerLaw(1, 0.1, 1, 1000).CreateSimulator(1), adopting = smooth.CreateSimulator(2);
        for (int round = 0; round < 5; round++)
        {
            double last = rough.Take(333)[^1];
            adopting.Adopt(rough.Save());
            double[] samples = adopting.Take(3000);
            Close.Absolute(last, samples[0], 0.5);
            Assert.InRange(samples.Max(Math.Abs), 0, 8 * Math.Sqrt(smooth.Variance));
        }
    }

    // A slider adopts at every sample, and so at every place of a chunk. The errors of prediction have the standard error √(2/n).
    [Theory]
    [InlineData(3, 1e4)]
    [InlineData(4, 1e4)]
    [InlineData(6, 100)]
    [InlineData(-4, 1e3)]
    public void ASteepChainThatIsAdoptedAgainAndAgainKeepsItsLaw(double exponent, double depth)
    {
        DiscreteModel model = DiscreteModel.PowerLaw(exponent, 1, 0.02, depth);
        CompiledProcess other = DiscreteModelExtensions.Compiled(model.Scale(1.0001));
        IMemoryProcess[] both = [model.CreateSimulator(1), new ScalarSimulator(other, ScalarLoop.Of(other))];
        List<double> path = [];
        for (int turn = 0; turn < 200; turn++)
        {
            path.AddRange(both[turn % 2].Take(1 + turn * turn % 37));
            both[1 - turn % 2].Adopt(both[turn % 2].Save());
        }

        double squares = 2 * (model.LogLikelihood(new double[path.Count]) - model.LogLikelihood([.. path])) / path.Count;
        Close.Absolute(1, squares, 4 * Math.Sqrt(2.0 / path.Count));
    }

    [Fact]
    public void TheNewLawHoldsFromTheNextSample()
    {
        IMemoryProcess loud = Families["variance"](1).CreateSimulator(1), silent = Families["variance"](0).CreateSimulator(2), same = Families["variance"](1).CreateSimulator(3);
        double last = loud.Next(), decay = Families["variance"](1).Coefficients(1)[0];
        silent.Adopt(loud.Save());
        same.Adopt(loud.Save());
        Close.All([.. Enumerable.Range(1, 300).Select(n => last * Math.Pow(decay, n))], silent.Take(300), 1e-14);
        Assert.Equal(loud.Take(600), same.Take(600));
    }

    [Fact]
    public void AnotherTimeStepIsRefusedAndChangesNothing()
    {
        IMemoryProcess process = Families["damping"](1).CreateSimulator(1);
        Assert.Contains("time step", Assert.Throws<ArgumentException>(() => process.Adopt(Families["step"](1).CreateSimulator(1).Save())).Message);
        Assert.Equal(Families["damping"](1).CreateSimulator(1).Take(5), process.Take(5));
    }

    private static double[] MeanPath(DiscreteModel model, byte[] saved, int steps)
    {
        CompiledProcess process = DiscreteModelExtensions.Compiled(model);
        PathState state = StateFormat.Read(saved).AdoptedBy(process, Traits.None);
        double[] values = [.. state.Values, .. new double[steps]];
        ScalarLoop.Of(process).Advance(values, state.Values.Length, steps, state.Slots);
        return values[^steps..];
    }
}
