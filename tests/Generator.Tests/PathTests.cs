using System.Numerics;

namespace KernelGen.Tests;

/// <summary>What generated classes compute.</summary>
public class PathTests
{
    public static TheoryData<string> Loops => Declare.LoopNames;

    public static TheoryData<string> ReferenceModels => ReferenceModel.StationaryNames;

    [Fact]
    public void RandomModelsAgreeWithThePlainLoopAndTheRunTimeSimulator() =>
        Gen.Select(RandomModels.Model, RandomModels.OneOf(0.02, 0.05, 0.1), RandomModels.AnyScheme).ForAll(50, drawn =>
        {
            (MemoryModel model, double timeStep, Scheme scheme) = drawn;
            GeneratedClass process = TestProject.Of(Declare.Attributes(model, timeStep, scheme)).Run().Class("P", "KG013");
            DiscreteModel discrete = model.Discretize(timeStep, scheme);
            Close.All(discrete.Coefficients(300), process.Discrete.Coefficients(300), 1e-15);

            double[] samples = process.New(8).Take(2500);
            Paths.Agree(Paths.Reference(discrete, 8, samples.Length), samples, 1e-10);
            Paths.Agree(discrete.CreateSimulator(8).Take(samples.Length), samples, 1e-10);
            AssertStepperAgrees(process);
            foreach (Complex rate in (Complex[])[0, 1e-9, new(0.3, 2), new(-1, 9)])
            {
                Close.Absolute(
                    0,
                    (process.Characteristic(rate) - model.Characteristic(rate)).Magnitude,
                    1e-12 * (10 + model.Characteristic(rate).Magnitude));
            }
        });

    [Fact]
    public void RandomModelsHaveTheirOwnCorrelationInTheExactScheme() =>
        Gen.Select(RandomModels.Model, RandomModels.OneOf(0.1, 0.7)).ForAll(6, drawn =>
        {
            (MemoryModel model, double timeStep) = drawn;
            GeneratedClass process = TestProject.Of(Declare.Attributes(model, timeStep, Scheme.Exact)).Run().Class();

            Close.All([.. Enumerable.Range(0, 201).Select(lag => model.Correlation(lag * timeStep))], process.Discrete.Autocovariance(200), 1e-6 * model.Variance);
            Paths.Agree(Paths.Reference(process.Discrete, 8, 2500), process.New(8).Take(2500), 1e-10);
            AssertStepperAgrees(process);
        });

    [Theory]
    [MemberData(nameof(Loops))]
    public void EveryLoopKeepsEveryPromise(string name)
    {
        GeneratorRun run = Declare.Built(name);
        Assert.Contains(Declare.Loops[name].Loop, run.Source.Replace("\n// ", " ", StringComparison.Ordinal));
        GeneratedClass process = run.Class();
        Paths.Agree(Paths.Reference(process.Discrete, 4, 6000), process.New(4).Take(6000));
        Paths.HasSameBitsInAnySizes(process.New(0), 6000);
        AssertStepperAgrees(process);
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void ADebugBuildAgreesWithReleaseAndNeitherAllocates(string name)
    {
        GeneratorRun run = Declare.Loops[name].Project.InDebug().Run();
        Assert.DoesNotContain("Block256", run.Source);
        GeneratedClass debug = run.Class(), release = Declare.Built(name).Class();
        Paths.Agree(release.New(3).Take(3000), debug.New(3).Take(3000));

        GeneratedClass.Ensemble expected = release.NewEnsemble(11, 3, 2), actual = debug.NewEnsemble(11, 3, 2);
        for (int i = 0; i < 1600; i++)
        {
            expected.Step();
            actual.Step();
        }

        Paths.Agree(expected.Values().ToArray(), actual.Values().ToArray());
        AssertNothingAllocates(debug);
        AssertNothingAllocates(release);
    }

    [Theory]
    [MemberData(nameof(ReferenceModels))]
    public void SampledCorrelationsMatchTheReference(string name)
    {
        const double TimeStep = 0.02;
        const int Count = 1 << 23;
        ReferenceModel reference = ReferenceModel.Named(name);
        double[] x = TestProject.Of(Declare.Attributes(reference.Model, TimeStep)).Run().Class().New(1).Take(Count);
        double Sampled(int lag) => Numerics.Vectors.Dot(x.AsSpan(lag), x) / (Count - lag);

        // Bartlett's variance is at most 2∫C²dt/T, and ∫C²dt is about C(0)²/Re λ or less. The scheme adds 0.3%.
        double error = Math.Sqrt(2 / (reference.Roots[0].Real * Count * TimeStep));
        Close.All(
            reference.Correlation!,
            [.. ReferenceModel.Times.Select(t => Sampled((int)Math.Round(t / TimeStep)))],
            (4 * error + 0.003) * reference.Correlation![0]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ADelayOf48000StepsRuns()
    {
        GeneratedClass process = TestProject.Of("[MemoryProcess(1.0 / 48000), DeltaKernel(1, 1)]").Run().Class();
        Close.Relative(ReferenceModel.Named("delta, ringing").Correlation![0], process.Discrete.Variance, 1e-7);
        Paths.Agree(Paths.Reference(process.Discrete, 1, 150_000), process.New(1).Take(150_000), 1e-10);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(30)]
    public void VarianceIsMetAtAnyRate(int hertz)
    {
        GeneratedClass process = TestProject.Of(
            $"[MemoryProcess(1.0 / {hertz}, Damping = 1, Variance = 2.5), StepKernel(1, 1)]").Run().Class();
        Close.Relative(2.5, process.Discrete.Variance, 1e-14);
        Close.Relative(process.Model.Discretize(1.0 / hertz).Innovation, process.Discrete.Innovation, 1e-15);

        // 10⁵ units of time hold about as many independent samples: a standard error of 0.45%.
        Close.Relative(2.5, process.New(1).Take(100_000 * hertz).Average(x => x * x), 0.02);
    }

    [Fact]
    public void VanishingDampingKeepsItsNoise() => Close.Relative(
        3 * Math.Sqrt(0.1),
        TestProject.Of("[MemoryProcess(0.1, Damping = 1e-18, Sigma = 3, AllowNonStationary = true)]").Run().Class()
            .NewStepper().Step(1, 0),
        1e-15);

    [Fact]
    public void AMarginalModelStartsAtRestWhateverItsRecurrence()
    {
        var model = new MemoryModel(0, 1, MemoryKernel.Step(Math.PI * Math.PI / 2, 1));
        GeneratedClass process = TestProject.Of(Declare.Attributes(model, 0.05)).Run().Class();
        Assert.True(process.Discrete.IsStationary);
        double[] samples = process.New(1).Take(100);
        Assert.InRange(Math.Abs(samples[0]), 0, 5 * process.Discrete.Innovation);
        Paths.Agree(samples, process.Discrete.CreateSimulator(1).Take(100));
        Paths.Agree(samples, model.Discretize(0.05).CreateSimulator(1).Take(100));
    }

    [Theory]
    [InlineData("Trapezoid", 3)]
    [InlineData("Euler", 2.98)]
    public void AConstantForceIsBalancedByDampingAndMemory(string scheme, double pull)
    {
        // At rest, force = (ν + ∫μ)·V. Euler's sum leaves out one step of the 100.
        GeneratedClass.Stepper stepper = TestProject.Of(
            $"[MemoryProcess(0.01, Damping = 1, Scheme = Scheme.{scheme}), StepKernel(2, 1)]").Run().Class("P", "KG013")
            .NewStepper();
        for (int i = 0; i < 10_000; i++)
            stepper.Step(0, 6);
        Close.Relative(6 / pull, stepper.Value(), 1e-12);
    }

    [Fact]
    public void ARunningSumForgetsAHugeKick()
    {
        GeneratedClass.Stepper stepper = TestProject.Of("[MemoryProcess(0.025, Damping = 3), StepKernel(1, 1)]").Run()
            .Class().NewStepper();
        stepper.Step(1e20, 0);
        for (int i = 0; i < 10_000; i++)
            stepper.Step(0, 0);
        Close.Absolute(0, stepper.Value(), 1e-30);
    }

    [Fact]
    public void AConstructorThatDoesNotSeedIsCaught()
    {
        Type type = TestProject.Of("[MemoryProcess(0.1, Damping = 1)]", "public P() { }").Run().Class().Type;
        Assert.Contains(
            "this(seed)",
            Assert.Throws<InvalidOperationException>(
                () => ((IMemoryProcess)Activator.CreateInstance(type)!).Next()).Message);
    }

    private static void AssertNothingAllocates(GeneratedClass process)
    {
        IMemoryProcess path = process.New(1);
        GeneratedClass.Stepper stepper = process.NewStepper();
        GeneratedClass.Ensemble ensemble = process.NewEnsemble(9, 1);
        double[] buffer = new double[3000];
        Assert.Equal(0, Paths.Allocation(() =>
        {
            path.Reset(2, 3);
            path.Fill(buffer);
            stepper.Reset(buffer);
            for (int i = 0; i < 2500; i++)
            {
                stepper.Step(path.Next(), 1);
                ensemble.Step();
                ensemble.StepForced(buffer.AsSpan(0, 9));
            }
        }));
    }

    private static void AssertStepperAgrees(GeneratedClass process)
    {
        GeneratedClass.Stepper stepper = process.NewStepper();
        var random = new Random(2);
        double[] Random(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        foreach (int known in (int[])[0, 3, 2000])
        {
            double[] history = Random(known), noise = Random(4500), force = Random(4500);
            if (known > 0)
                stepper.Reset(history);
            Assert.Equal(history.LastOrDefault(), stepper.Value());
            double[] input =
                [.. noise.Zip(force, (n, f) => process.Discrete.Innovation * n + process.Discrete.Filter.ForceGain * f)];
            Paths.Agree(Paths.Plain(process.Discrete, history, input), [.. noise.Zip(force, stepper.Step)], 1e-10);
        }
    }
}
