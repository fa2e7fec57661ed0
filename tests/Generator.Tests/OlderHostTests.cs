using KernelGen.CompilerServices;
using KernelGen.Scalar;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>The scalar back end, which C# 9 gets on any target. The tests of the package run it on the hosts themselves.</summary>
public class OlderHostTests
{
    private const string Ou = "[MemoryProcess(0.1, Damping = 1)]";

    public static TheoryData<string> Loops => Declare.LoopNames;

    [Theory]
    [MemberData(nameof(Loops))]
    public void OneSeedGivesTheSameSamplesToRounding(string name)
    {
        GeneratedClass vector = Declare.Built(name).Class();
        GeneratedClass scalar = Declare.Loops[name].Project.In(LanguageVersion.CSharp9).Run().Class();
        double[] expected = vector.New(4).Take(3000);
        Paths.Agree(expected, scalar.New(4).Take(3000));

        // What the class runs on a host that has no vectors.
        var loop = (ScalarLoop)scalar.Type.Assembly.GetTypes().Single(type => type.Name == "PathLoop").GetField("Shared")!.GetValue(null)!;
        var simulator = new ScalarSimulator(new(scalar.Discrete, scalar.Discrete.Start), loop);
        Paths.HasSameBitsInAnySizes(simulator, 3000);
        simulator.Reset(4);
        Paths.Agree(expected, simulator.Take(3000));

        Paths.Agree(Stepped(vector, expected), Stepped(scalar, expected));
        Paths.Agree(InLockstep(vector), InLockstep(scalar));
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp10)]
    [InlineData(LanguageVersion.CSharp11)]
    public void EveryLoopCompilesInTheVersionsBetween(LanguageVersion language) => Assert.All(
        ["step", "blocked", "Fourier"], name => Declare.Loops[name].Project.In(language).Run().Clean());

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, "class")]
    [InlineData(LanguageVersion.CSharp8, "struct")]
    public void AnOlderLanguageGetsOneErrorThatSaysWhatToDo(LanguageVersion language, string kind)
    {
        var project = new TestProject($"{Ou} partial {kind} P {{ static double Use() => new P(1).Next(); }}");
        GeneratorRun run = (project with { Options = project.Options.WithNullableContextOptions(default) }).In(language).Run();
        Assert.Empty(run.FromCompiler);
        Assert.Equal("KG022", Assert.Single(run.Reported).Id);
        Assert.Contains("<LangVersion>9</LangVersion>", run.Reported[0].GetMessage(null));
    }

    [Fact]
    public void ALibraryThatHidesTheRuntimeIsWarnedOfItsClassesOnly()
    {
        Assert.Equal("KG023", Assert.Single((TestProject.Of(Ou) with { HidesRuntime = true }).Run().Reported).Id);
        (TestProject.OfStruct(Ou) with { HidesRuntime = true }).Run().Clean();
    }

    private static double[] Stepped(GeneratedClass process, double[] values)
    {
        GeneratedClass.Stepper stepper = process.NewStepper();
        stepper.Reset(values.AsSpan(0, 50));
        return [stepper.Value(), .. values.Select((noise, n) => stepper.Step(noise, Math.Cos(n)))];
    }

    private static double[] InLockstep(GeneratedClass process)
    {
        GeneratedClass.Ensemble ensemble = process.NewEnsemble(3, 5, 10);
        List<double> values = [];
        for (int n = 0; n < 300; n++)
        {
            values.AddRange(ensemble.Values());
            ensemble.Step();
            ensemble.StepForced([1, n, -2]);
            if (n % 100 == 50)
                ensemble.ResetPath(1, n);
        }

        return [.. values];
    }
}
