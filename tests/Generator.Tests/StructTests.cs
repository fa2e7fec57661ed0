using System.Runtime.CompilerServices;
using KernelGen.Noise;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>Processes as values. The tests box them through the interface that their own part adds.</summary>
public class StructTests
{
    private const string Gust = "[MemoryProcess(0.02, Damping = 0.25, Variance = 2.25)]";

    private static readonly Lazy<GeneratedClass> Gusts = new(() => TestProject.OfStruct(Gust).Run().Class());

    [Theory]
    [InlineData("ref partial struct P { public ref int Count; public P(ref int count) : this(1) => Count = ref count; }", LanguageVersion.CSharp12)]
    [InlineData("partial struct P { public unsafe int* Count; public unsafe delegate*<void> Call { get; set; } }", LanguageVersion.CSharp12)]
    [InlineData("unsafe partial struct P { public int*[] Counts; public fixed int Some[3]; }", LanguageVersion.CSharp9)]
    public void FieldsOfAnyKindMayStandBesideTheProcess(string declaration, LanguageVersion language)
    {
        TestProject project = new TestProject(
            $"[MemoryProcess(0.1, Damping = 1)] {declaration} [MemoryProcess(0.1, Damping = 1)] partial struct Plain {{ public static bool Agrees => new Plain(1).Next() == new P(1).Next(); }}")
            .In(language);
        project = project with { Options = project.Options.WithAllowUnsafe(true) };
        Assert.Equal(true, project.Run().Class("Plain").Type.GetProperty("Agrees")!.GetValue(null));
    }

    [Fact]
    public void RandomModelsFollowTheirRecurrenceFromTheFirstSample() =>
        Gen.Select(RandomModels.Model, RandomModels.OneOf(0.05, 0.1), RandomModels.AnyScheme).ForAll(24, drawn =>
        {
            (MemoryModel model, double timeStep, Scheme scheme) = drawn;
            GeneratedClass process = TestProject.OfStruct(Declare.Attributes(model, timeStep, scheme)).Run().Class("P", "KG013");
            DiscreteModel discrete = model.Discretize(timeStep, scheme);
            Paths.Agree(Reference(discrete, seed: 8, stream: 3, 1500), process.New(8, 3).Take(1500), 1e-10);

            int numbers = discrete.Recurrence.Order + discrete.Recurrence.Windows.Length + discrete.Recurrence.States;
            Assert.InRange(RuntimeHelpers.SizeOf(process.Type.TypeHandle), 1, 96 + 8 * numbers);
        });

    [Fact]
    public void ATableThatIsTooLargeIsOfferedAToleranceThatFits()
    {
        static GeneratorRun With(string setting) => TestProject.OfStruct(
            $"[MemoryProcess(0.01), PrescribedCorrelation(Function = nameof(C), Depth = 20{setting})]",
            "static double C(double t) => Math.Exp(-3 * Math.Sqrt(t));").Run();

        Assert.Contains("Tolerance = 0.01", Assert.Single(With("").Reported).GetMessage(null));
        Assert.Empty(With(", Tolerance = 0.01").Reported);
    }

    [Theory]
    [InlineData("[MemoryProcess(0.1, Damping = 1), DeltaKernel(0.5, 1.25), StepKernel(1, 0.6), ExponentialKernel(2, 1, Frequency = 3)]")]
    [InlineData("[MemoryProcess(0.1), PrescribedCorrelation(Function = nameof(C), Depth = 12)]")]
    public void TheFirstSamplesHaveTheStationaryCovariance(string attributes)
    {
        const int Count = 40_000, Lags = 20;
        GeneratedClass process = TestProject.OfStruct(attributes, "static double C(double t) => (1 - t) * Math.Exp(-1.1 * t);").Run().Class();
        IMemoryProcess value = process.New(0);
        double[] withFirst = new double[Lags], squares = new double[Lags];
        for (int stream = 0; stream < Count; stream++)
        {
            value.Reset(1, stream);
            double[] samples = value.Take(Lags);
            for (int n = 0; n < Lags; n++)
                (withFirst[n], squares[n]) = (withFirst[n] + samples[0] * samples[n] / Count, squares[n] + samples[n] * samples[n] / Count);
        }

        // 4.5 standard errors of at most √(2/Count)·C(0).
        double variance = process.Discrete.Variance, tolerance = 4.5 * Math.Sqrt(2.0 / Count) * variance;
        Close.All(process.Discrete.Autocovariance(Lags - 1), withFirst, tolerance);
        Close.All([.. Enumerable.Repeat(variance, Lags)], squares, tolerance);
    }

    [Fact]
    public void AdvanceReadsTheLineBetweenSamplesHoweverTimeIsCut()
    {
        double[] samples = Gusts.Value.New(5).Take(3000);
        var random = new Random(1);
        foreach (double longest in (double[])[0.003, 0.02, 0.3])
        {
            Func<double, double> advance = GeneratedClass.Advance(Gusts.Value.New(5));
            Assert.Equal(samples[0], advance(0));
            for (double time = 0; time < 50;)
            {
                double frame = longest * random.NextDouble(), steps = (time += frame) / 0.02;
                Close.Absolute(double.Lerp(samples[(int)steps], samples[(int)steps + 1], steps % 1), advance(frame), 1e-9);
            }
        }
    }

    [Fact]
    public void NextGivesTheFirstSampleThatWasNeitherGivenNorPassed()
    {
        double[] samples = Gusts.Value.New(5).Take(20);
        IMemoryProcess value = Gusts.Value.New(5);
        Func<double, double> advance = GeneratedClass.Advance(value);
        Assert.Equal([samples[0], samples[1], samples[1]], [advance(0), value.Next(), advance(0)]);
        advance(0.03);
        Assert.Equal([samples[3], samples[4]], value.Take(2));

        // In doubles, 0.14 / 0.02 is a little more than 7.
        Close.Absolute(samples[11], advance(0.14), 1e-12);
        Assert.Equal(samples[12], value.Next());
    }

    [Theory]
    [InlineData(-1e-9)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void ABadTimeIsRefusedAndChangesNothing(double elapsed)
    {
        IMemoryProcess value = Gusts.Value.New(5);
        Assert.Throws<ArgumentOutOfRangeException>(() => GeneratedClass.Advance(value)(elapsed));
        Assert.Equal(Gusts.Value.New(5).Take(3), value.Take(3));
    }

    [Fact]
    public void ACopyIsASnapshotOfAtMost64Bytes()
    {
        IMemoryProcess value = Gusts.Value.New(5);
        value.Take(7);
        var copy = (IMemoryProcess)RuntimeHelpers.GetObjectValue(value);
        Assert.Equal(value.Take(100), copy.Take(100));
        Assert.InRange(RuntimeHelpers.SizeOf(Gusts.Value.Type.TypeHandle), 1, 64);
    }

    [Fact]
    public void TheDefaultValueIsNoFlatLine()
    {
        var value = (IMemoryProcess)Activator.CreateInstance(Gusts.Value.Type)!;
        Assert.Throws<InvalidOperationException>(() => value.Next());
        Assert.Throws<InvalidOperationException>(() => GeneratedClass.Advance(value)(1));
    }

    [Fact]
    public void AGrowingValueThrowsAndNeverGivesInfinity()
    {
        IMemoryProcess value = TestProject.OfStruct("[MemoryProcess(0.1, Damping = -5, AllowNonStationary = true)]").Run().Class().New(1);
        Assert.Throws<OverflowException>(() => value.Take(10_000));
        Assert.Throws<OverflowException>(() => value.Next());
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp9, "public int Id; public string? Name { get; set; } readonly double _gain; public double Gain => _gain;")]
    [InlineData(LanguageVersion.CSharp12, "public int Id = 3; public event Action? Changed; public void Raise() => Changed?.Invoke();")]
    public void AStructMayHaveMembersOfItsOwn(LanguageVersion language, string members) =>
        Assert.Equal(Gusts.Value.New(1).Take(5), TestProject.OfStruct(Gust, members).In(language).Run().Class().New(1).Take(5));

    [Fact]
    public void ItIsUnmanagedAndNothingAllocatesEvenInADebugBuild()
    {
        TestProject project = TestProject.OfStruct(
            "[MemoryProcess(0.1, Damping = 1), StepKernel(1, 3), ExponentialKernel(1, 1)]",
            "static void Takes<T>() where T : unmanaged => Takes<P>();");
        IMemoryProcess value = (project with { Options = project.Options.WithOptimizationLevel(OptimizationLevel.Debug) }).Run().Class().New(1);
        double[] buffer = new double[100];
        Assert.Equal(0, Paths.Allocation(() =>
        {
            value.Reset(2);
            value.Fill(buffer);
        }));
    }

    [Fact]
    public void TwoAssembliesThatSeeEachOtherCanBothHaveStructs()
    {
        GeneratorRun library = (new TestProject($"""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]
            {Gust} partial struct L;
            """) with { Name = "Library" }).Run().Clean();
        TestProject app = TestProject.OfStruct(Gust, "static double Both() => new L(1).Next() + new P(1).Next();");
        (app with { References = [MetadataReference.CreateFromImage(library.Image)] }).Run().Clean();
    }

    // The lattice and the plain loop, on the numbers of the one generator that a struct has.
    private static double[] Reference(DiscreteModel model, long seed, long stream, int count)
    {
        var noise = new NormalGenerator(seed, stream, Purpose.Value, 0);
        double[] history = new double[model.Filter.Order], core = new double[1 + model.Filter.States];
        if (model.Filter is Chains.Chain)
            core = [0, .. core.Skip(1).Select(_ => model.Innovation * noise.Next())];
        if (model.Start is Discrete.RecurrenceLaw { Lattice: var lattice })
        {
            Draw(core);
            Draw(history.AsSpan(1..));
            lattice.Draw(history, core, new double[lattice.ScratchLength], model.Innovation);
        }

        return Paths.Plain(model, history, core, [.. Enumerable.Range(0, count).Select(_ => model.Innovation * noise.Next())]);

        void Draw(Span<double> normals)
        {
            foreach (ref double normal in normals)
                normal = noise.Next();
        }
    }
}
