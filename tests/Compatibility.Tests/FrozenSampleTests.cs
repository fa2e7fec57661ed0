using System.Globalization;
using Release020;

namespace KernelGen.Tests;

/// <summary>
/// The structs, distributions and responses that version 0.2.0 generated, on today's runtime. They must give the samples
/// that they gave then: a struct has its own copy of the noise, and saved states tie down the noise of a class.
/// </summary>
public class FrozenSampleTests
{
    private static readonly Dictionary<string, Action<Span<double>>> Paths = new()
    {
        [nameof(Uniform)] = samples => new Uniform(1).Fill(samples),
        [nameof(Saturating)] = samples => new Saturating(1).Fill(samples),
        [nameof(SwellValue)] = samples => new SwellValue(1).Fill(samples),
        [nameof(PinkValue)] = samples => new PinkValue(1).Fill(samples),
        [nameof(LevelsValue)] = samples => new LevelsValue(1).Fill(samples),
        [nameof(SaturatingValue)] = samples => new SaturatingValue(1).Fill(samples),
    };

    public static TheoryData<string> Names => new(Paths.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void APathIsWhatItWas(string name)
    {
        string[] line = File.ReadLines(Repository.PathOf("tests", "Compatibility.Tests", "Release0.2.0", "samples.txt"))
            .Select(text => text.Split(' ')).Single(words => words[0] == name);
        double[] samples = new double[3000];
        Paths[name](samples);
        Close.All([.. line.Skip(1).Select(word => double.Parse(word, CultureInfo.InvariantCulture))], [.. samples.Where((_, n) => n % 250 == 0)], 1e-11);
    }

    [Fact]
    public void EveryKindOfClassIsSavedAndRestored()
    {
        foreach (IMemoryProcess process in (IMemoryProcess[])
            [new Direct(1), new Bank(1), new Pink(1), new LongKernel(1), new Uniform(1), new Saturating(1), new Unoptimised(1), new Release020.Scalar(1)])
        {
            double[] first = new double[700], second = new double[700];
            process.Fill(first);
            byte[] saved = process.Save();
            process.Fill(first);
            process.Restore(saved);
            process.Fill(second);
            Assert.Equal(first, second);
        }
    }

    [Fact]
    public void TheEnsemblesAndTheStepperOfNonlinearClassesStillRun()
    {
        // Five standard errors of the mean of a uniform number.
        var uniform = new Uniform.Ensemble(paths: 4000, seed: 1);
        uniform.Step();
        Close.Absolute(0.5, uniform.Values.ToArray().Average(), 5 / Math.Sqrt(12 * 4000));

        // Under a force of 1.25 the value settles where V + 0.5·V/(1 + V) = 1.25, which is at 1.
        var stepper = new Saturating.Stepper();
        Saturating.Ensemble forced = new(paths: 1, seed: 1), free = new(paths: 1, seed: 1);
        for (int n = 0; n < 2000; n++)
            stepper.Step(noise: 0, force: 1.25);
        Close.Absolute(1, stepper.Value, 1e-9);
        forced.Step([0.0]);
        free.Step();
        Assert.Equal(free.Values[0], forced.Values[0]);
    }

    [Fact]
    public void AStructStillHasItsModel()
    {
        Close.Relative(Math.PI, PinkValue.Discrete.Spectrum(1), 0.01);
        Close.Absolute(0, SwellValue.Characteristic(SwellValue.Model.Roots(1)[0]).Magnitude, 1e-10);
    }
}
