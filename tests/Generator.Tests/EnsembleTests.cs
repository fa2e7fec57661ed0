namespace KernelGen.Tests;

public class EnsembleTests
{
    public static TheoryData<string> Loops => Declare.LoopNames;

    [Theory]
    [MemberData(nameof(Loops))]
    public void StatisticsMatchTheModelFromTheStart(string name)
    {
        const int Count = 3000;
        GeneratedClass process = Declare.Built(name).Class();
        double timeStep = process.Discrete.TimeStep;
        Func<double, double> correlation = name == "prescribed" ? t => (1 - t) * Math.Exp(-1.1 * t)
            : name.EndsWith("chain", StringComparison.Ordinal) ? t => process.Discrete.Autocovariance((int)Math.Round(t / timeStep))[^1]
            : process.Model.Correlation;
        GeneratedClass.Ensemble ensemble = process.NewEnsemble(Count, 1);
        double[] first = ensemble.Values().ToArray();

        // 4.5 standard errors of at most √(2/Count)·C(0); the scheme's own error is far smaller.
        double tolerance = 4.5 * Math.Sqrt(2.0 / Count) * correlation(0);
        for (int n = 0; n <= 120; n++, ensemble.Step())
        {
            ReadOnlySpan<double> values = ensemble.Values();
            Close.Absolute(correlation(n * timeStep), Numerics.Vectors.Dot(first, values) / Count, tolerance, $"C at step {n}");
            Close.Absolute(correlation(0), Numerics.Vectors.Dot(values, values) / Count, tolerance, $"variance at step {n}");
            Close.Absolute(0, Numerics.Vectors.Dot(values[1..], values) / Count, tolerance, $"neighbours at step {n}");
        }
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void ForcesFollowThePlainLoopAndPathsIgnoreTheEnsemble(string name)
    {
        const int Steps = 3300;
        GeneratedClass process = Declare.Built(name).Class();
        GeneratedClass.Ensemble free = process.NewEnsemble(21, 5), alone = process.NewEnsemble(1, 5, 13), forced = process.NewEnsemble(11, 5, 10);
        GeneratedClass.Ensemble forcedAlone = process.NewEnsemble(1, 5, 13);
        double[] force = [.. Enumerable.Range(0, Steps).Select(n => Math.Cos(n * n))];
        double[] response = new double[Steps], forces = new double[11];
        for (int n = 0; n < Steps; n++)
        {
            forces[3] = force[n];
            free.Step();
            alone.Step();
            forced.StepForced(forces);
            forcedAlone.StepForced([force[n]]);
            Assert.Equal(
                (free.Values()[13], free.Values()[20], forced.Values()[3]),
                (alone.Values()[0], forced.Values()[10], forcedAlone.Values()[0]));
            response[n] = forced.Values()[3] - free.Values()[13];
        }

        Paths.Agree(
            Paths.Plain(process.Discrete, [], [.. force.Select(f => f * process.Discrete.Filter.ForceGain)]),
            response,
            1e-9);
    }

    [Theory]
    [InlineData("step")]
    [InlineData("exponentials")]
    [InlineData("short table")]
    [InlineData("table and tail")]
    public void ResetPathStartsOnePathAfreshAndLeavesTheOthers(string name)
    {
        GeneratedClass process = Declare.Built(name).Class();
        GeneratedClass.Ensemble ensemble = process.NewEnsemble(11, 5, 10), untouched = process.NewEnsemble(11, 5, 10), fresh = process.NewEnsemble(1, 6, 19);
        for (int n = 0; n < 77; n++, ensemble.Step())
            untouched.Step();
        Assert.Equal(0, Paths.Allocation(() => ensemble.ResetPath(9, 6)));
        Assert.Throws<ArgumentException>(() => ensemble.ResetPath(11, 6));
        for (int n = 0; n < 2000; n++, ensemble.Step(), untouched.Step(), fresh.Step())
        {
            Close.Absolute(fresh.Values()[0], ensemble.Values()[9], 1e-12);
            Assert.Equal((untouched.Values()[8], untouched.Values()[10]), (ensemble.Values()[8], ensemble.Values()[10]));
        }
    }

    [Fact]
    public void TheNoiseOfAPathIsWhiteAndNormal()
    {
        const int Count = 400_000;
        GeneratedClass.Ensemble ensemble = TestProject.Of("[MemoryProcess(1), PrescribedCorrelation(Values = [1])]")
            .Run().Class().NewEnsemble(1, 1);
        double[] x = [.. Enumerable.Range(0, Count).Select(_ => { ensemble.Step(); return ensemble.Values()[0]; })];
        Close.All([1, 0, 0, 0, 0], TimeSeries.Autocovariance(x, 4), 4.5 * Math.Sqrt(2.0 / Count));
        Close.Absolute(3, x.Average(value => Math.Pow(value, 4)), 4.5 * Math.Sqrt(96.0 / Count));
    }

    [Fact]
    public void BrownianMotionSpreadsFromRestAndDivergenceIsReported()
    {
        GeneratedClass.Ensemble walk = TestProject.Of("[MemoryProcess(0.1, AllowNonStationary = true)]").Run().Class()
            .NewEnsemble(20_000, 1);
        Assert.All(walk.Values().ToArray(), value => Assert.Equal(0, value));
        for (int n = 0; n < 50; n++)
            walk.Step();
        Close.Relative(5, walk.Values().ToArray().Average(x => x * x), 4.5 * Math.Sqrt(2.0 / 20_000));

        GeneratedClass.Ensemble runaway = TestProject.Of("[MemoryProcess(1, Damping = -10, AllowNonStationary = true)]")
            .Run().Class().NewEnsemble(5, 1);
        Assert.Throws<OverflowException>(() => Array.ForEach(new int[100], _ => runaway.Step()));
    }

    [Fact]
    public void RefusalsNameTheCause()
    {
        GeneratedClass process = Declare.Built("long step").Class();
        Assert.Matches(
            @"would need 19,8\d\d,\d{3},\d{3},\d{3} bytes",
            Assert.Throws<ArgumentException>(() => process.NewEnsemble(2_000_000_000, 1)).Message);
        Assert.Contains("paths must be", Assert.Throws<ArgumentException>(() => process.NewEnsemble(0, 1)).Message);
        Assert.Contains("firstPath", Assert.Throws<ArgumentException>(() => process.NewEnsemble(2, 1, long.MaxValue)).Message);
        Assert.Contains(
            "2 forces for 3 paths",
            Assert.Throws<ArgumentException>(() => process.NewEnsemble(3, 1).StepForced([1, 2])).Message);
    }
}
