using System.Numerics;

namespace KernelGen.Tests;

/// <summary>Approximated processes and the exact scheme, as generated classes and structs.</summary>
public class LongMemoryTests
{
    private const string Members = """
        static double Kaimal(double omega) => 136 / Math.Pow(1 + 32.5 * omega, 5 / 3.0);
        static double Peak(double omega) => 100 / (Math.Pow(1 - omega * omega / 100, 2) + Math.Pow(omega / 500, 2));
        static double Memory(double t) => 1 / Math.Sqrt(1 + t) + Math.Exp(-t) * Math.Sin(4 * t);
        """;

    private static readonly Dictionary<string, (string Attributes, Func<double, double> Spectrum)> Targets = new()
    {
        ["blue"] = PowerLaw(-1),
        ["half pink"] = PowerLaw(0.5),
        ["pink"] = PowerLaw(1),
        ["between pink and red"] = PowerLaw(1.7),
        ["red"] = PowerLaw(2),
        ["Kaimal"] = ("PrescribedSpectrum(Function = nameof(Kaimal), Depth = 2.3e7)", omega => 136 / Math.Pow(1 + 32.5 * omega, 5 / 3.0)),
        ["a resonance on a power law"] = (
            "PowerLawNoise(1, 1, Depth = 2.3e7), PrescribedSpectrum(Function = nameof(Peak), Depth = 2.3e7)",
            omega => Math.PI / omega + 100 / (Math.Pow(1 - omega * omega / 100, 2) + Math.Pow(omega / 500, 2))),
    };

    public static TheoryData<string> Names => [.. Targets.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void NineDecadesHoldInTheModelAndTheSamples(string name)
    {
        GeneratorRun run = TestProject.Of($"[MemoryProcess(0.01), {Targets[name].Attributes}]", Members).Run();
        GeneratedClass process = run.Class();
        Spectra.Follows(Targets[name].Spectrum, process.Discrete, 2.3e7);
        Assert.Matches(@"\d+ exponential states, with an error in the spectrum of at most 0\.\d+%.*standard deviation", run.Source.Replace("\n//", ""));

        // The Allan deviation is the spectrum under a band-pass filter. Its estimate from n blocks has a relative
        // standard error below 1/√n, and more at a resonance, which makes neighbours alike.
        double[] samples = process.New(1).Take(1 << 21);
        foreach (int steps in (int[])[1, 300, 3000])
        {
            double error = 1 / Math.Sqrt(samples.Length / Math.Max(steps, 300));
            Close.Relative(process.Discrete.AllanDeviation(steps), TimeSeries.AllanDeviation(samples, steps), 4 * error, $"{steps} steps");
        }
    }

    [Theory]
    [InlineData("[MemoryProcess(0.005), SensorNoise(Density = 3e-3, BiasInstability = 1e-3, RandomWalk = 2e-5, Depth = 1e6)]")]
    [InlineData("[MemoryProcess(0.02), TabulatedKernel(Function = nameof(Memory), Depth = 1e6)]")]
    [InlineData("[MemoryProcess(0.5, Scheme = Scheme.Exact), StepKernel(4, 1)]")]
    public void ClassesAndStructsRunTheSameRecurrenceAndAClassCanBeSaved(string attributes)
    {
        GeneratedClass asClass = TestProject.Of(attributes, Members).Run().Class(), asStruct = TestProject.OfStruct(attributes, Members).Run().Class();
        DiscreteModel model = asClass.Discrete;
        Assert.Equal(model.Coefficients(50), asStruct.Discrete.Coefficients(50));
        Paths.Agree(model.CreateSimulator(3).Take(5000), asClass.New(3).Take(5000), 1e-9);

        IMemoryProcess original = asClass.New(1), restored = asClass.New(2);
        original.Take(12_345);
        restored.Restore(original.Save());
        Assert.Equal(original.Take(3000), restored.Take(3000));

        // 4.5 standard errors of a mean square, for the start and for a change over 100 steps.
        const int Count = 10_000;
        IMemoryProcess value = asStruct.New(0);
        double first = 0, change = 0;
        for (int stream = 0; stream < Count; stream++)
        {
            value.Reset(1, stream);
            double[] samples = value.Take(101);
            (first, change) = (first + samples[0] * samples[0] / Count, change + Math.Pow(samples[100] - samples[0], 2) / Count);
        }

        Close.Relative(model.Variance, first, 4.5 * Math.Sqrt(2.0 / Count));
        Close.Relative(2 * (model.Variance - model.Autocovariance(100)[100]), change, 4.5 * Math.Sqrt(2.0 / Count));
    }

    [Fact]
    public void ModelAndCharacteristicHoldTheExponentials()
    {
        GeneratedClass kernel = TestProject.Of("[MemoryProcess(0.02), TabulatedKernel(Function = nameof(Memory), Depth = 1e6)]", Members).Run().Class();
        Assert.Equal(kernel.Discrete.Coefficients(50), kernel.Model.Discretize(0.02).Coefficients(50));
        Close.Relative(kernel.Discrete.Spectrum(2), Math.Pow(kernel.Characteristic(new(0, 2)).Magnitude, -2), 0.001);

        GeneratedClass pink = TestProject.Of("[MemoryProcess(0.01), PowerLawNoise(1, 1, Depth = 1e4)]").Run().Class();
        Complex rate = new(-1, 2), series = 0;
        foreach ((int index, double coefficient) in pink.Discrete.Coefficients(4000).Index())
            series += coefficient * Complex.Exp(rate * (index + 1) * 0.01);
        Close.Absolute(0, ((series - 1) / 0.01 - pink.Characteristic(rate)).Magnitude, 1e-10);
    }

    private static (string, Func<double, double>) PowerLaw(double exponent) =>
        (FormattableString.Invariant($"PowerLawNoise({exponent}, 3, Depth = 2.3e7)"), omega => 1.5 * Math.Pow(omega / (2 * Math.PI), -exponent));
}
