using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using static KernelGen.Tests.GeneratedClass;

namespace KernelGen.Tests;

/// <summary>Saved states of structs and ensembles, which have format 4.</summary>
public class StructSavingTests
{
    private const string Functions = "static double F(double x) => Math.Tanh(x); static double C(double t) => (1 - t) * Math.Exp(-1.1 * t);";

    // The frozen states are of these declarations, so none of them may change.
    private static readonly Dictionary<string, string> Declarations = new()
    {
        ["Gust"] = "[MemoryProcess(0.02, Damping = 0.25, Variance = 2.25)]",
        ["Windy"] = "[MemoryProcess(0.02, Damping = 0.25, Variance = 9)]",
        ["Kernels"] = "[MemoryProcess(0.02, Damping = 1), DeltaKernel(0.5, 1.25), StepKernel(1, 0.6), ExponentialKernel(2, 1, Frequency = 3)]",
        ["Table"] = "[MemoryProcess(0.5), PrescribedCorrelation(Function = nameof(C), Depth = 12)]",
        ["Pink"] = "[MemoryProcess(0.02), PowerLawNoise(1, 1, Depth = 1000)]",
        ["Shaped"] = "[MemoryProcess(1), PrescribedCorrelation(Values = new[] { 1, 0.2 }), PrescribedDistribution(Function = nameof(F))]",
        ["Responding"] = "[MemoryProcess(0.1, Damping = 1, Response = nameof(F)), StepKernel(1, 0.5), ExponentialKernel(1, 2)]",
    };

    private const string Many = """
        public static byte[] Many(int count) { var all = new SELF[count]; for (int i = 1; i < count; i++) { all[i].Reset(i); all[i].Advance(0.37 * i); } return SaveAll(all); }
        public static byte[] Again(byte[] saved) => SaveAll(RestoreAll(saved));
        """;

    private static readonly Lazy<GeneratorRun> Built = new(() => new TestProject(string.Concat(Declarations.Select(entry =>
        $"{entry.Value} partial struct {entry.Key} : IMemoryProcess {{ {Functions} {Many.Replace("SELF", entry.Key)} }} {entry.Value} partial class {entry.Key}Class {{ {Functions} }}")))
        .In(LanguageVersion.CSharp11).Run());

    public static TheoryData<string> Names => [.. Declarations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ADefaultValueGoesOnBitForBitFromAnyMoment(string name)
    {
        IMemoryProcess original = Of(name).New(3);
        var random = new Random(1);
        for (int round = 0; round < 20; round++)
        {
            var restored = (IMemoryProcess)Activator.CreateInstance(Of(name).Type)!;
            Restore(restored, Save(original));
            Assert.Equal(Save(original), Save(restored));
            double time = 100 * random.NextDouble() * random.NextDouble() * original.TimeStep;
            Assert.Equal(Advance(original)(0), Advance(restored)(0));
            Assert.Equal(original.Take(round % 2 * 200), restored.Take(round % 2 * 200));
            Assert.Equal(Advance(original)(time), Advance(restored)(time));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ManyStructsTakeLittleMoreThanTheirSize(string name)
    {
        foreach (int count in (int[])[0, 1, 300])
        {
            byte[] saved = Of(name).Static<Func<int, byte[]>>("Many")(count);
            Assert.InRange(saved.Length, 1, 4096 + 1.25 * count * RuntimeHelpers.SizeOf(Of(name).Type.TypeHandle));
            Assert.Equal(saved, Of(name).Static<Func<byte[], byte[]>>("Again")(saved));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AnEnsembleGoesOnBitForBit(string name)
    {
        Ensemble original = Of(name + "Class").NewEnsemble(11, seed: 1), restored = Of(name + "Class").NewEnsemble(11, seed: 2, firstPath: 5);
        foreach (int steps in (int[])[0, 7, 1100])
        {
            restored.Restore(original.Save());
            for (int step = 0; step <= steps; step++)
            {
                Assert.Equal(original.Values().ToArray(), restored.Values().ToArray());
                original.Step();
                restored.Step();
            }
        }

        Assert.Contains("11 paths", Assert.Throws<ArgumentException>(() => Of(name + "Class").NewEnsemble(12, 1).Restore(original.Save())).Message);
    }

    [Theory]
    [InlineData("Kernels")]
    [InlineData("Table")]
    [InlineData("Pink")]
    public void TheRunTimeEnsembleAndStepperAreTheGeneratedOnes(string name)
    {
        GeneratedClass generated = Of(name + "Class");
        Ensemble expected = generated.NewEnsemble(9, seed: 4, firstPath: 2);
        ProcessEnsemble actual = generated.Discrete.CreateEnsemble(9, seed: 4, firstPath: 2);
        (Stepper expectedOne, ProcessStepper actualOne) = (generated.NewStepper(), generated.Discrete.CreateStepper());
        expected.ResetPathAtRest(3, 7, true);
        actual.ResetPath(3, 7, atRest: true);
        Assert.Equal(0, actual.Values[3]);
        expectedOne.Reset([1, 2]);
        actualOne.Reset([1, 2]);
        for (int step = 0; step < 200; step++)
        {
            double[] forces = [.. Enumerable.Range(0, 9).Select(path => Math.Sin(step + path))];
            expected.StepForced(forces);
            actual.Step(forces);
            Close.All(expected.Values(), actual.Values, 1e-11);
            Close.Absolute(expectedOne.Step(forces[0], forces[1]), actualOne.Step(forces[0], forces[1]), 1e-11);
            if (step == 100)
                actual.Restore(expected.Save());
        }
    }

    // Two paths with one noise differ only by their starts, and a path at rest gives what a stepper does with that noise.
    [Fact]
    public void APathAtRestRemembersNothing()
    {
        Ensemble paths = Of("KernelsClass").NewEnsemble(2, seed: 1);
        Stepper stepper = Of("KernelsClass").NewStepper();
        paths.ResetPathAtRest(1, 9, true);
        var noise = new Noise.NormalGenerator(9, 1, Noise.Purpose.EnsembleStep, 0);
        for (int step = 0; step < 100; step++, paths.Step(), stepper.Step(noise.Next(), 0))
            Close.Absolute(stepper.Value(), paths.Values()[1], 1e-12);
    }

    [Fact]
    public void AStateThatIsDamagedOrOfAnotherKindThrowsAndChangesNothing()
    {
        IMemoryProcess value = Of("Gust").New(1);
        byte[] saved = Save(Of("Gust").New(2)), before = Save(value);
        for (int i = 0; i < saved.Length; i++)
        {
            Assert.Throws<ArgumentException>(() => Restore(value, saved[..i]));
            Assert.Throws<ArgumentException>(() => Adopt(value, [.. saved.Select((entry, k) => (byte)(k == i ? entry ^ (1 << (i % 7)) : entry))]));
        }

        (byte[] State, string Cause)[] others =
        [
            (Save(Of("Windy").New(2)), "Adopt goes on"),
            (Save(Of("Table").New(2)), "time step"),
            (Of("GustClass").New(2).Save(), "from a class"),
            (Of("GustClass").NewEnsemble(1, 1).Save(), "from an ensemble"),
            (Of("Gust").Static<Func<int, byte[]>>("Many")(3), "RestoreAll"),
        ];
        Assert.All(others, other => Assert.Contains(other.Cause, Assert.Throws<ArgumentException>(() => Restore(value, other.State)).Message));
        Assert.Contains("from a struct", Assert.Throws<ArgumentException>(() => Of("GustClass").New(1).Restore(saved)).Message);
        Assert.Equal(before, Save(value));
    }

    [Theory]
    [InlineData("Gust", "Windy")]
    [InlineData("Kernels", "Pink")]
    [InlineData("Pink", "Kernels")]
    public void AStructAdoptsTheValueBetweenTwoSamples(string from, string to)
    {
        IMemoryProcess old = Of(from).New(1), adopting = Of(to).New(2);
        double value = Advance(old)(3.333);
        Adopt(adopting, Save(old));
        Assert.Equal(value, Advance(adopting)(0));
    }

    // The next value is the damped last one plus one step's noise, which is a tenth of the standard deviation.
    [Fact]
    public void AdoptPassesBetweenAStructAndAClass()
    {
        double squares = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            IMemoryProcess value = Of("Gust").New(seed), instance = Of("WindyClass").New(0);
            double last = value.Take(seed + 1)[^1];
            instance.Adopt(Save(value));
            double[] next = instance.Take(3);
            squares += Math.Pow((next[0] - Of("Windy").Discrete.Transition([last]).Mean) / Of("Windy").Discrete.Innovation, 2) / 200;
            Adopt(value, instance.Save());
            Assert.Equal(next[^1], Advance(value)(0));
        }

        Close.Absolute(1, squares, 4 * Math.Sqrt(2.0 / 200));
    }

    [Fact]
    public void AStructOfSeveralChannelsIsSavedWithItsMixing()
    {
        GeneratorRun run = new TestProject(string.Concat(((string[])["0.5", "0.6"]).Select((correlation, i) =>
            $"{Declarations["Kernels"].Replace("Damping", "Channels = 3, Damping")} [ChannelCorrelation({correlation})] partial struct P{i} : IMultichannelProcess;"))).Run();
        IMultichannelProcess original = run.Class("P0").NewChannels(1), restored = run.Class("P0").NewChannels(2);
        double[] expected = new double[300], actual = new double[300];
        original.Fill(expected);
        Restore(restored, Save(original));
        original.Fill(expected);
        restored.Fill(actual);
        Assert.Equal(expected, actual);
        Assert.Contains("correlation of the channels", Assert.Throws<ArgumentException>(() => Restore(run.Class("P1").NewChannels(1), Save(original))).Message);
        Assert.Contains("number of channels", Assert.Throws<ArgumentException>(() => Restore(Of("Kernels").New(1), Save(original))).Message);
    }

    [Theory]
    [InlineData("partial struct P { public int Save => 1; public void Restore(string file) { } public class Average { } const int SaveAll = 2; }", "P", "Adopt")]
    [InlineData("partial struct Adopt { }", "Adopt", "SaveAll")]
    [InlineData("partial struct P<Save> { }", "P`1", "RestoreAll")]
    [InlineData("ref partial struct P { }", "P", "Save")]
    public void AMemberIsLeftOutWhereTheTypeCannotHaveIt(string declaration, string name, string kept) =>
        Assert.NotNull(new TestProject($"{Declarations["Gust"]} {declaration}").In(LanguageVersion.CSharp9).Run().Class(name).Type.GetMethod(kept));

    [Fact]
    public void AStructThatHasOverflowedKeepsThrowing()
    {
        IMemoryProcess value = TestProject.OfStruct("[MemoryProcess(0.1, Response = nameof(G)), DeltaKernel(-5, 0.5)]", "static double G(double x) => x * x * x;").Run().Class().New(1);
        Assert.Throws<OverflowException>(() => Advance(value)(1000));
        Assert.Throws<OverflowException>(() => Advance(value)(0));
        Assert.Throws<OverflowException>(() => value.Next());
        Assert.Throws<OverflowException>(() => Save(value));
        value.Reset(2);
        Assert.True(double.IsFinite(value.Next()));
    }

    // Each line has a name, the states of a struct and of an ensemble of two paths, and every 50th of the 500 values that followed in each.
    [Theory]
    [MemberData(nameof(Names))]
    public void AFrozenStateGoesOnAsItDid(string name)
    {
        IMemoryProcess value = Of(name).New(0);
        Ensemble paths = Of(name + "Class").NewEnsemble(2, 0);
        string file = Repository.PathOf("tests", "Generator.Tests", "Release0.3.0", "states-format-4.txt");
        string[] cells = File.ReadLines(file).Select(line => line.Split(' ')).Single(cells => cells[0] == name);
        Restore(value, Convert.FromBase64String(cells[1]));
        paths.Restore(Convert.FromBase64String(cells[2]));
        Close.All([.. cells.Skip(3).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))], Following(value, paths), 1e-9);
    }

    private static double[] Following(IMemoryProcess value, Ensemble paths) => [.. Enumerable.Range(0, 10).SelectMany(_ =>
    {
        for (int step = 0; step < 50; step++)
            paths.Step();
        return (double[])[Advance(value)(50 * value.TimeStep), paths.Values()[1]];
    })];

    private static GeneratedClass Of(string name) => Built.Value.Class(name);

    private static byte[] Save(object value) => Bind<Func<byte[]>>(value, "Save")();

    private static void Restore(object value, byte[] saved) => Bind<Action<ReadOnlySpan<byte>>>(value, "Restore")(saved);

    private static void Adopt(object value, byte[] saved) => Bind<Action<ReadOnlySpan<byte>>>(value, "Adopt")(saved);
}
