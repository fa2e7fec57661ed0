using KernelGen.Noise;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>Nonlinear memory.</summary>
public class ResponseTests
{
    private const string Identity = "static double G(double v) => v;";
    private const string Hill = "static double G(double x) => x / (1 + Math.Pow(x, 10));";
    private const string Mixed = """
        [MemoryProcess(0.05, Damping = 1, Sigma = 0.7, Response = nameof(G))]
        [DeltaKernel(0.5, 0.37), StepKernel(1, 1.2), ExponentialKernel(2, 1, Frequency = 3), ExponentialKernel(1, 0.5)]
        """;

    // With V = 1 the logarithm is zero, and so the memory adds nothing.
    [Fact]
    public void AResponseWithoutAValueAtZeroContinuesAHistory()
    {
        IMemoryProcess process = TestProject.Of(
            "[MemoryProcess(0.1, Sigma = 0, Response = nameof(G)), ExponentialKernel(1, 2), DeltaKernel(0.1, 1)]", "static double G(double x) => Math.Log(x);").Run().Class().New(1);
        process.Continue([1, 1, 1], seed: 1);
        Close.All([.. Enumerable.Repeat(1.0, 50)], process.Take(50), 1e-12);
    }

    [Fact]
    public void WithTheIdentityEveryFormFollowsTheLinearRecurrence() =>
        Gen.Select(RandomModels.Model, RandomModels.OneOf(0.01, 0.1), RandomModels.AnyScheme).ForAll(12, drawn =>
        {
            (MemoryModel model, double timeStep, Scheme scheme) = drawn;
            string attributes = Declare.Attributes(model, timeStep, scheme).Replace("AllowNonStationary = true", "Response = nameof(G)", StringComparison.Ordinal);
            AssertLinear(model.Discretize(timeStep, scheme), attributes);
        });

    [Fact]
    public void ADenseTableIsSummedByTheRuntime()
    {
        var model = new MemoryModel(1, 1, MemoryKernel.Tabulated([2, 0.5, 1, 0], 1));
        AssertLinear(model.Discretize(0.01), "[MemoryProcess(0.01, Damping = 1, Response = nameof(G)), TabulatedKernel(Values = [2, 0.5, 1, 0], Spacing = 1)]");
    }

    [Fact]
    public void MackeyGlassHasItsPublishedPathToSecondOrder()
    {
        double[] expected = [1.0609544, 1.0137240, 1.1867181];
        double[] Errors(int perUnit)
        {
            IMemoryProcess process = TestProject.Of($"[MemoryProcess(1.0 / {perUnit}, Damping = 0.1, Sigma = 0, Response = nameof(G)), DeltaKernel(-0.2 * 17, 17)]", Hill).Run().Class().New(0);
            process.Continue([.. Enumerable.Repeat(1.2, 20 * perUnit)], seed: 0);
            double[] path = process.Take(200 * perUnit);
            return [.. ((int[])[50, 100, 200]).Select((time, i) => path[time * perUnit - 1] - expected[i])];
        }

        Assert.All(Errors(5).Zip(Errors(10)), pair => Close.Absolute(4, pair.First / pair.Second, 0.1));
        Close.All([0, 0, 0], Errors(1000), 2e-7);
    }

    // dV = −G(V) dt with a kernel at lag 0 alone, so that each step is V + G(V)·Δt/2 = V₀ − G(V₀)·Δt/2 + force·Δt.
    [Theory]
    [InlineData("v * v * v")]
    [InlineData("1e4 * Math.Tanh(50 * v)")]
    [InlineData("Math.Exp(3 * v)")]
    [InlineData("40 * Math.Cbrt(v)")]
    public void AnImplicitStepIsSolvedToRoundingHoweverStiff(string body)
    {
        GeneratedClass generated = TestProject.Of("[MemoryProcess(0.5, Response = nameof(G)), DeltaKernel(1e-30, 1e-30)]", $"static double G(double v) => {body};").Run().Class();
        Func<double, double> g = generated.Static<Func<double, double>>("G");
        GeneratedClass.Stepper stepper = generated.NewStepper();
        var random = new Random(1);
        for (int i = 0; i < 500; i++)
        {
            double before = 6 * random.NextDouble() - 3, force = 40 * random.NextDouble() - 20, known = before - g(before) / 4 + force / 2;
            stepper.Reset([before]);
            double value = stepper.Step(0, force), margin = 1e-14 * (Math.Abs(before) + Math.Abs(g(before)) + Math.Abs(force));
            Assert.InRange(known, value - margin + g(value - margin) / 4, value + margin + g(value + margin) / 4);
        }
    }

    [Fact]
    public void TheMemoryHoldsTheResponseToZeroBeforeTheStart()
    {
        // A constant response is a constant force of −G·∫μ.
        const string Constant = "static double G(double v) => 3;";
        double force = -3 * (0.5 / 0.37 + 1 / 1.2 + 2.0 / 10 + 2);
        string quiet = Mixed.Replace("0.7", "0", StringComparison.Ordinal);
        double[] expected = [.. Enumerable.Range(1, 200).Select(n => force * (1 - Math.Exp(-0.05 * n)))];
        GeneratedClass generated = TestProject.Of(quiet, Constant).Run().Class();
        GeneratedClass.Stepper stepper = generated.NewStepper();
        GeneratedClass.Ensemble ensemble = generated.NewEnsemble(3, 1);
        Paths.Agree(expected, generated.New(1).Take(200));
        Paths.Agree(expected, TestProject.OfStruct(quiet, Constant).In(LanguageVersion.CSharp9).Run().Class().New(1).Take(200));
        Paths.Agree(expected, [.. expected.Select(_ => stepper.Step(1, 0))]);
        ensemble.Step();
        ensemble.ResetPath(1, 5);
        ensemble.Step();
        Paths.Agree([expected[1], expected[0], expected[1]], ensemble.Values().ToArray());
    }

    [Fact]
    public void ItIsSavedAtAnyMomentAndAllocatesNothing()
    {
        GeneratedClass generated = TestProject.Of(Mixed, "static double G(double v) => Math.Tanh(v) + 0.1;").Run().Class();
        IMemoryProcess process = generated.New(3), other = generated.New(4);
        foreach (int count in (int[])[0, 1, 63, 64, 100, 777])
        {
            process.Take(count);
            other.Restore(process.Save());
            Assert.Equal(process.Take(300), other.Take(300));
        }

        IMemoryProcess damped = TestProject.Of(Mixed.Replace("Damping = 1", "Damping = 1.1", StringComparison.Ordinal), Identity).Run().Class().New(1);
        Assert.Contains("another model", Assert.Throws<ArgumentException>(() => damped.Restore(process.Save())).Message);
        Paths.HasSameBitsInAnySizes(process, 2000);
        double[] samples = new double[500];
        Assert.Equal(0, Paths.Allocation(() =>
        {
            process.Reset(1);
            process.Fill(samples);
        }));
        Assert.All((string[])["Model", "Discrete", "Characteristic"], name => Assert.Empty(generated.Type.GetMember(name)));
    }

    [Theory]
    [InlineData("-v * v - 1", "DeltaKernel(1e-30, 1e-30)")]
    [InlineData("Math.Sqrt(v)", "StepKernel(1, 1)")]
    [InlineData("Math.Log(v + 1)", "DeltaKernel(1, 1)")]
    public void APathThatIsNoLongerFiniteThrows(string body, string kernel)
    {
        string attributes = $"[MemoryProcess(0.1, Response = nameof(G)), {kernel}]", response = $"static double G(double v) => {body};";
        foreach (TestProject project in (TestProject[])[TestProject.Of(attributes, response), TestProject.OfStruct(attributes, response)])
        {
            GeneratedClass generated = project.Run().Class();
            Assert.Contains("Response", Assert.Throws<OverflowException>(() => generated.New(1).Take(100_000)).Message);
        }
    }

    [Theory]
    [InlineData("[MemoryProcess(0.1, Response = nameof(G), Variance = 1), StepKernel(1, 1)]", "KG007", "Set Sigma")]
    [InlineData("[MemoryProcess(0.1, Response = nameof(G), Scheme = Scheme.Exact), StepKernel(1, 1)]", "KG007", "no scheme is exact")]
    [InlineData("[MemoryProcess(0.1, Response = nameof(G)), PrescribedCorrelation(Values = [1, 0.5])]", "KG007", "Remove Response")]
    [InlineData("[MemoryProcess(0.1, Response = \"H\"), StepKernel(1, 1)]", "KG016", "Response must name")]
    public void WhatCannotGoWithItIsRefused(string attributes, string id, string words)
    {
        GeneratorRun run = TestProject.Of(attributes, Identity).Run();
        Assert.Equal(id, Assert.Single(run.Reported).Id);
        Assert.Contains(words, run.Reported[0].GetMessage(null));
        Assert.Empty(run.FromCompiler);
    }

    [Fact]
    public void TheFunctionMayBePrivateToAGenericTypeAndCallAnything() => Assert.Contains("ImplicitStep", new TestProject("""
        partial class Outer<T>
        {
            [MemoryProcess(0.1, Response = nameof(At)), StepKernel(1, 1)]
            private partial struct Value<U> { private static double At(double value) => value * Environment.ProcessorCount; }

            [MemoryProcess(0.1, Response = nameof(Step)), StepKernel(1, 1)]
            private partial class Path : Parent { }
        }

        class Parent { protected static double Step(double v) => new Random(1).NextDouble() * v; }
        """).Run().Clean().Source);

    private static void AssertLinear(DiscreteModel linear, string attributes)
    {
        const int Count = 700;
        GeneratedClass generated = TestProject.Of(attributes, Identity).Run().Class(allowed: "KG027");
        double[] history = [.. Enumerable.Range(0, 150).Select(i => Math.Sin(i))];
        double[] Expected(double[] before, double[] normals) => Paths.Plain(linear, before, [.. normals.Select(x => x * linear.Innovation)]);
        static double[] Normals(NormalGenerator generator) => [.. Enumerable.Range(0, Count).Select(_ => generator.Next())];

        var source = new NormalSource();
        source.Seed(5, 6, Purpose.Path);
        double[] noise = Paths.Normals(source, Count);
        IMemoryProcess process = generated.New(5, 6);
        Paths.Agree(Expected([], noise), process.Take(Count), 1e-10);
        process.Continue(history, 5, 6);
        Paths.Agree(Expected(history, noise), process.Take(Count), 1e-10);

        GeneratedClass.Stepper stepper = generated.NewStepper();
        stepper.Reset(history);
        Assert.Equal(history[^1], stepper.Value());
        double[] forced = [.. noise.Select(x => x * linear.Innovation + 0.3 * linear.Recurrence.ForceGain)];
        Paths.Agree(Paths.Plain(linear, history, forced), [.. noise.Select(x => stepper.Step(x, 0.3))], 1e-10);

        GeneratedClass.Ensemble ensemble = generated.NewEnsemble(2, seed: 5, firstPath: 7);
        double[] second = new double[Count];
        for (int n = 0; n < Count; n++)
        {
            ensemble.Step();
            second[n] = ensemble.Values()[1];
        }

        Paths.Agree(Expected([], Normals(new(5, 8, Purpose.EnsembleStep, 0))), second, 1e-10);
        if (linear.Recurrence.Order < 400)
            Paths.Agree(Expected([], Normals(new(5, 6, Purpose.Value, 0))), TestProject.OfStruct(attributes, Identity).Run().Class(allowed: "KG027").New(5, 6).Take(Count), 1e-10);
    }
}
