using KernelGen.Discrete;
using KernelGen.Planning;

namespace KernelGen.Tests;

public class SimulatorTests
{
    private static readonly Dictionary<string, Func<DiscreteModel>> Models = new()
    {
        ["damping"] = () => new MemoryModel(500, 1).Discretize(0.1),
        ["far delay"] = () => new MemoryModel(0, 1, MemoryKernel.Delta(1, 1)).Discretize(1 / 3000.0),
        ["damped delay"] = () => new MemoryModel(3, 1, MemoryKernel.Delta(1, 1.01)).Discretize(0.025),
        ["long step"] = () => new MemoryModel(0, 1, MemoryKernel.Step(4, 1)).Discretize(1 / 1500.5),
        ["many exponentials"] = () => new MemoryModel(
            1, 1, [.. Enumerable.Range(1, 5).Select(i => MemoryKernel.Exponential(1, i, i % 3))]).Discretize(0.05),
        ["bank and windows"] = () => Bank(9, MemoryKernel.Step(1, 0.22), MemoryKernel.Step(1, 1), MemoryKernel.Delta(0.2, 0.07)),
        ["bank and delays"] = () => Bank(4, MemoryKernel.Delta(0.3, 0.65), MemoryKernel.Delta(0.2, 3), MemoryKernel.Exponential(1, 1, 2)),
        ["bank and table"] = () => Bank(20, MemoryKernel.Tabulated([1, -1, 2, 0.5], 1)),
        ["40 taps"] = () => Table(40),
        ["200 taps"] = () => Table(200),
        ["64 taps"] = () => Table(64),
        ["256 taps"] = () => Table(256),
        ["257 taps"] = () => Table(257),
        ["513 taps"] = () => Table(513),
        ["4096 taps"] = () => Table(4096),
        ["12000 taps"] = () => Table(12_000),
        ["sparse"] = () => Table(5000, lag => lag % 450 == 0),
        ["two bumps"] = () => Table(11_000, lag => lag is < 100 or > 10_900),
        ["smooth"] = () =>
            DiscreteModel.FromCorrelation([.. Enumerable.Range(0, 31).Select(n => Math.Exp(-0.09 * n * n))], 0.3),
        ["table and tail"] = () => new MemoryModel(
            1,
            1,
            MemoryKernel.Tabulated([1, -1, 2, 0.5], 1),
            MemoryKernel.Exponential(1, 2),
            MemoryKernel.Step(1, 5)).Discretize(0.002),
    };

    public static TheoryData<string> Names => new(Models.Keys.Except(["smooth"]));

    [Fact]
    public void RandomModelsAgreeWithThePlainLoop() => RandomModels.Stationary.ForAll(
        100, model => Paths.Agree(Paths.Reference(model, 3, 2500), model.CreateSimulator(3).Take(2500)));

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryLoopKeepsEveryPromise(string name)
    {
        DiscreteModel model = Models[name]();
        double[] expected = Paths.Reference(model, 9, 3 * model.Recurrence.Order + 3000), buffer = new double[5000];
        List<LoopPlan> plans = [LoopPlanner.InBlocks(model.Recurrence)];
        if (model.Recurrence.Tails.Length == 0)
            plans.Add(LoopPlanner.ByFourier(model.Recurrence));
        if (model.Recurrence is { Tails: [], Windows: [] })
            plans.Add(LoopPlanner.InSequence(model.Recurrence));
        foreach (LoopPlan plan in plans)
        {
            BlockSimulator simulator = CompilerServices.Simulators.Factory(new(model, model.Start), plan)();
            simulator.Reset(9);
            Paths.Agree(expected, simulator.Take(expected.Length));
            Paths.HasSameBitsInAnySizes(simulator, expected.Length);
            Assert.Equal(0, Paths.Allocation(() =>
            {
                simulator.Reset(1);
                simulator.Next();
                simulator.Fill(buffer);
            }));
        }
    }

    [Theory]
    [InlineData("far delay", "Unrolled", 0, 0)]
    [InlineData("long step", "Unrolled", 0, 0)]
    [InlineData("many exponentials", "Bank", 0, 0)]
    [InlineData("bank and table", "Bank", 0, 1)]
    [InlineData("40 taps", "Fourier", 0, 1)]
    [InlineData("sparse", "Unrolled", 11, 0)]
    [InlineData("200 taps", "Fourier", 0, 1)]
    [InlineData("12000 taps", "Fourier", 0, 2)]
    [InlineData("smooth", "Sequential", 0, 0)]
    [InlineData("table and tail", "Blocked", 0, 2)]
    public void ThePlannerPicksTheLoop(string name, string kind, int directTaps, int levels)
    {
        LoopPlan plan = LoopPlanner.Plan(Models[name]().Recurrence);
        Assert.Equal(
            (kind, directTaps, levels),
            (plan.Kind.ToString(), plan.Far?.DirectLags.Length ?? 0, plan.Far?.Levels.Length ?? 0));
    }

    [Theory]
    [InlineData("figure 1b")]
    [InlineData("damped cosine")]
    [InlineData("sum of four")]
    [InlineData("delay holds an unstable system")]
    public void TheFirstSamplesAreStationary(string name) =>
        AssertStationaryFromTheStart(ReferenceModel.Named(name).Model.Discretize(0.05));

    [Fact]
    public void TheFirstSamplesOfTheFourierLoopAreStationary()
    {
        DiscreteModel model = new MemoryModel(0, 1, MemoryKernel.Tabulated([4, 5, 3, 0], 0.4)).Discretize(0.008);
        Assert.Equal(LoopKind.Fourier, LoopPlanner.Plan(model.Recurrence).Kind);
        AssertStationaryFromTheStart(model);
    }

    [Fact]
    public void ARunningSumDoesNotDrift()
    {
        // After 2·10⁸ steps a sum that was only ever updated fails this tolerance.
        DiscreteModel model = ReferenceModel.Named("figure 1b").Model.Discretize(0.025);
        IMemoryProcess process = model.CreateSimulator(1);
        var noise = new Noise.NormalSource();
        noise.Seed(1, 0, Noise.Purpose.Path);
        Paths.Normals(noise, model.Lattice().ScratchLength);
        double[] samples = new double[4096], input = new double[4096];
        for (int i = 0; i < 50_000; i++)
        {
            process.Fill(samples);
            noise.Fill(new(ref input[0]), input.Length, model.Innovation);
        }

        Paths.Agree(Paths.Plain(model, samples[..100], input[100..]), samples[100..], 2e-13);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(64)]
    [Trait("Speed", "Slow")]
    public void ABankOverNineDecadesKeepsItsDigits(int count)
    {
        // The reference takes single steps in decimals, which have 28 digits.
        const int Steps = 40_000;
        DiscreteModel model = Bank(count);
        IMemoryProcess process = model.CreateSimulator(0);
        process.Continue([], seed: 1);
        var noise = new Noise.NormalSource();
        noise.Seed(1, 0, Noise.Purpose.Path);
        static decimal Exact(double x) => decimal.Parse($"{x:E25}", System.Globalization.NumberStyles.Float, null);
        decimal[] weights = [.. model.Recurrence.Tails.Select(tail => Exact(tail.Weight.Real))];
        decimal[] ratios = [.. model.Recurrence.Tails.Select(tail => Exact(tail.Ratio.Real))], states = new decimal[count];
        decimal first = Exact(model.Recurrence.Taps.Single()), last = 0;
        double[] expected = Paths.Normals(noise, Steps, model.Innovation);
        for (int n = 0; n < Steps; n++)
        {
            decimal next = Exact(expected[n]) + first * last;
            for (int k = 0; k < count; k++)
            {
                next += weights[k] * states[k];
                states[k] = ratios[k] * states[k] + last;
            }

            expected[n] = (double)(last = next);
        }

        Paths.Agree(expected, process.Take(Steps), 1e-13);
    }

    [Fact]
    public void ABankStartsAfreshAfterAnOverflow()
    {
        DiscreteModel model = new MemoryModel(
            -10, 1, MemoryKernel.Exponential(1, 1), MemoryKernel.Exponential(1, 1, 2), MemoryKernel.Exponential(1, 2, 3)).Discretize(0.1);
        IMemoryProcess process = model.CreateSimulator(1);
        double[] before = process.Take(100), samples = new double[4096];
        Assert.Throws<OverflowException>(() => process.Fill(samples));
        Assert.All(samples, sample => Assert.True(double.IsFinite(sample)));
        process.Reset(1);
        Assert.Equal(before, process.Take(100));
    }

    [Fact]
    public void BrownianMotionStartsAtRest()
    {
        IMemoryProcess process = new MemoryModel(1e-18, 3).Discretize(0.1).CreateSimulator(0);
        double squares = 0;
        for (int stream = 0; stream < 20_000; stream++)
        {
            process.Reset(1, stream);
            squares += Math.Pow(process.Next(), 2);
        }

        // The standard error is √(2/20000), 1%.
        Close.Relative(0.9, squares / 20_000, 0.045);
    }

    [Fact]
    public void ADivergingPathStopsAtItsLastFiniteSample()
    {
        IMemoryProcess process = new MemoryModel(-10, 1).Discretize(1).CreateSimulator(1);
        Assert.All(process.Take(60), sample => Assert.True(double.IsFinite(sample)));
        Assert.Contains("not stationary", Assert.Throws<OverflowException>(() => process.Take(20)).Message);
        Assert.Throws<OverflowException>(() => process.Next());
        process.Reset(1);
        Assert.True(double.IsFinite(process.Next()));
    }

    private static void AssertStationaryFromTheStart(DiscreteModel model)
    {
        const int Count = 20_000, Steps = 160;
        IMemoryProcess process = model.CreateSimulator(0);
        double[] withFirst = new double[Steps], squares = new double[Steps], path = new double[Steps];
        for (int stream = 0; stream < Count; stream++)
        {
            process.Reset(11, stream);
            process.Fill(path);
            for (int n = 0; n < Steps; n++)
            {
                withFirst[n] += path[0] * path[n] / Count;
                squares[n] += path[n] * path[n] / Count;
            }
        }

        // 4.5 standard errors of at most √(2/Count)·C(0): a false alarm in under one run of 500.
        double tolerance = 4.5 * Math.Sqrt(2.0 / Count) * model.Variance;
        Close.All(model.Autocovariance(Steps - 1), withFirst, tolerance);
        Close.All([.. Enumerable.Repeat(model.Variance, Steps)], squares, tolerance);
    }

    private static DiscreteModel Bank(int count, params MemoryKernel[] others)
    {
        IEnumerable<double> rates = Enumerable.Range(0, count).Select(k => 10 * Math.Pow(10, -9.0 * k / (count - 1)));
        return new MemoryModel(2, 1, [.. rates.Select(rate => MemoryKernel.Exponential(rate / count, rate)), .. others]).Discretize(0.02);
    }

    private static DiscreteModel Table(int order, Func<int, bool>? present = null)
    {
        var random = new Random(order);
        double[] taps =
            [.. Enumerable.Range(1, order).Select(lag => present?.Invoke(lag) == false ? 0 : random.NextDouble() - 0.5)];
        double size = taps.Sum(Math.Abs);
        taps = [.. taps.Select((tap, i) => 0.4 * tap / size + (i == 0 ? 0.55 : 0))];
        return new(Recurrence.Autoregressive(0.1, taps, 0.7));
    }
}
