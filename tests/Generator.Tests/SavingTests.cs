using KernelGen.CompilerServices;
using KernelGen.Scalar;

namespace KernelGen.Tests;

/// <summary>Saving, restoring and continuing, on every kind of loop.</summary>
public class SavingTests
{
    private const string Smooth = "static double C(double t) => Math.Exp(-t * t);";

    private static readonly Dictionary<string, TestProject> Projects = new(Declare.Loops.Select(loop => KeyValuePair.Create(loop.Key, loop.Value.Project)))
    {
        ["sequential"] = TestProject.Of("[MemoryProcess(0.3), PrescribedCorrelation(Function = nameof(C), Depth = 3)]", Smooth),
        ["long transforms"] = TestProject.Of("[MemoryProcess(0.001, Damping = 1), TabulatedKernel(Values = [1, 0.3, 0], Spacing = 5.3)]"),
    };

    public static TheoryData<string> Loops => new(Projects.Keys);

    [Theory]
    [MemberData(nameof(Loops))]
    public void AProcessSavedAtAnyMomentGoesOnBitForBitAndOnOtherLoopsToRounding(string name)
    {
        GeneratedClass generated = Built(name).Class("P", "KG019");
        var process = new CompiledProcess(generated.Discrete, generated.Discrete.Start);
        int count = 3000 + generated.Discrete.Filter.Order;
        IMemoryProcess[] Kinds(long seed) => [generated.New(seed), generated.Discrete.CreateSimulator(seed), Scalar(process, seed)];
        IMemoryProcess[] originals = Kinds(1), others = Kinds(2);

        // The scalar loop is slow on a long table.
        int kinds = generated.Discrete.Filter.Order > 2000 ? 2 : 3;
        var random = new Random(3);
        for (int round = 0; round < 12; round++)
        {
            int kind = round % kinds;
            IMemoryProcess original = originals[kind];
            original.Take(round < kinds ? 0 : random.Next(count));
            byte[] saved = original.Save();
            double[] expected = original.Take(count);

            others[kind].Restore(saved);
            Assert.Equal(saved, others[kind].Save());
            Assert.Equal(expected, others[kind].Take(count));

            IMemoryProcess other = others[(kind + 1 + round / kinds % (kinds - 1)) % kinds];
            other.Restore(saved);
            Paths.Agree(expected, other.Take(count), 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void ContinueFollowsTheHistoryAndFloatsAreTheSamplesRounded(string name)
    {
        GeneratedClass generated = Built(name).Class("P", "KG019");
        IMemoryProcess process = generated.New(0);
        var noise = new Noise.NormalSource();
        foreach (int known in (int[])[0, 3, 2000])
        {
            double[] history = process.Take(known);
            process.Continue(history, seed: 5, stream: 6);
            noise.Seed(5, 6, Noise.Purpose.Path);
            Paths.Agree(Paths.Plain(generated.Discrete, history, Paths.Normals(noise, 1200, generated.Discrete.Innovation)), process.Take(1200), 1e-9);
        }

        float[] rounded = new float[2345];
        Assert.Equal(0, Paths.Allocation(() =>
        {
            process.Continue([1, 2, 3], 1);
            process.Reset(9);
            process.Fill(rounded);
        }));
        Assert.Equal(generated.New(9).Take(rounded.Length).Select(sample => (float)sample), rounded);
    }

    [Fact]
    public void AnApproximationKnowsItsDepthAndLevel()
    {
        static IMemoryProcess Pink(double depth, double level = 1) => DiscreteModel.ApproximateSpectrum(omega => level / omega, 1, depth).CreateSimulator(1);
        byte[] saved = Pink(1e6).Save();
        Assert.Contains("depth or tolerance differs", Assert.Throws<ArgumentException>(() => Pink(1e4).Restore(saved)).Message);
        Assert.Contains("another model", Assert.Throws<ArgumentException>(() => Pink(1e6, level: 1.05).Restore(saved)).Message);
    }

    // A later release may find another chain for one declaration. A target that differs by 0.1% stands in for that here.
    [Theory]
    [InlineData(-3, 0)]
    [InlineData(2, 0)]
    [InlineData(0, 12)]
    [InlineData(0, -16)]
    public void TheStateOfOneChainIsConvertedToAnother(double exponent, double steepness)
    {
        DiscreteModel With(double ripple) => DiscreteModel.ApproximateSpectrum(
            omega => (1 + ripple * Math.Sin(3 * Math.Log(omega))) * Math.Pow(omega, exponent) / (1 + Math.Pow(omega / 0.02, steepness)), 1, 1e6);
        IMemoryProcess original = With(0).CreateSimulator(1), converted = With(0.001).CreateSimulator(2);
        original.Take(25_600);
        converted.Restore(original.Save());

        double[] expected = original.Take(3000), samples = converted.Take(3000);
        Close.All(expected, samples, 0.03 * Math.Sqrt(With(0).Variance));
        Close.Absolute(expected[0], samples[0], 0.03 * With(0).AllanDeviation(1));
    }

    private static ScalarSimulator Scalar(CompiledProcess process, long seed)
    {
        var simulator = new ScalarSimulator(process, ScalarLoop.Of(process));
        simulator.Reset(seed);
        return simulator;
    }

    private static GeneratorRun Built(string name) => Declare.Loops.ContainsKey(name) ? Declare.Built(name) : Projects[name].Run();
}
