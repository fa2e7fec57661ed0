using System.Globalization;
using System.Reflection;

namespace KernelGen.Tests;

/// <summary>
/// States in format 1 that version 0.2.0 saved, in builds with two different exponential functions, and states in format 2
/// that version 0.3.0 saved of the same declarations. Each line has a name, a state, and the samples that followed it: the
/// first 50, and then every 50th of 3,000. None of the files may change.
/// </summary>
public class EarlierStateTests
{
    private static readonly string[] Files = ["Release0.2.0/states.txt", "Release0.2.0/states-other-exp.txt", "Release0.3.0/states.txt"];

    private static readonly Lazy<GeneratorRun> Today = new(() => new TestProject(File.ReadAllText(PathOf("Release0.2.0/Declarations.cs"))).InDebug().Run());

    public static TheoryData<string> Names => [.. NamesIn(Files[0])];

    [Theory]
    [MemberData(nameof(Names))]
    public void AStateOpensAndItsPathGoesOnWithoutAJump(string name)
    {
        IMemoryProcess process = New(name);
        foreach (string file in Files.Where(file => NamesIn(file).Contains(name)))
        {
            (byte[] saved, double[] expected) = Read(file, name);
            process.Restore(saved);
            double[] samples = [.. process.Take(3000).Where((_, n) => n < 50 || n % 50 == 0)];

            // The spread of these samples is at most the standard deviation, and far less for a slow process.
            double mean = expected.Average(), spread = Math.Sqrt(expected.Average(sample => Math.Pow(sample - mean, 2)));
            double step = Math.Sqrt(Enumerable.Range(1, 49).Average(n => Math.Pow(expected[n] - expected[n - 1], 2)));

            // The response holds that process away from zero, and each release has the memory that does so only within 1%.
            double offset = name == "LongResponse" ? 0.02 * Math.Abs(mean) : 0;
            Close.All(expected, samples, 0.03 * spread + offset);
            Close.All(Differences(expected), Differences(samples), 0.03 * step);
        }

        static double[] Differences(double[] samples) => [.. Enumerable.Range(1, 49).Select(n => samples[n] - samples[n - 1])];
    }

    [Fact]
    public void AStateOpensInNoOtherProcess()
    {
        foreach (string name in NamesIn(Files[0]))
        {
            IMemoryProcess process = New(name);
            foreach ((string file, string other) in Files.SelectMany(file => NamesIn(file).Except([name]).Select(other => (file, other))))
                Assert.Contains("another model", Assert.Throws<ArgumentException>(() => process.Restore(Read(file, other).Saved)).Message);
            Assert.Equal(New(name).Take(10), process.Take(10));
        }
    }

    [Theory]
    [InlineData("NineDecades", "MemoryProcess(0.01), PowerLawNoise(1, 1.05, Depth = 2.3e7)")]
    [InlineData("NineDecades", "MemoryProcess(0.01), PowerLawNoise(1.01, 1, Depth = 2.3e7)")]
    [InlineData("NineDecades", "MemoryProcess(0.01), PowerLawNoise(1, 1, Depth = 2.3e7), PrescribedSpectrum(Function = nameof(Hum), Depth = 2.3e7)")]
    [InlineData("Rescaled", "MemoryProcess(1, Variance = 5), PrescribedSpectrum(Function = nameof(Law), Depth = 1e6)")]
    public void NorInOneThatDiffersALittle(string name, string attributes)
    {
        const string Members = """
            static double Hum(double omega) => 1e-9 + 1 / (1 + Math.Pow((omega - 100) / 0.01, 2));
            static double Law(double omega) => Math.Pow(omega, -1.5);
            """;
        IMemoryProcess process = TestProject.Of($"[{attributes}]", Members).InDebug().Run().Class().New(0);
        Assert.Contains("another model", Assert.Throws<ArgumentException>(() => process.Restore(Read(Files[0], name).Saved)).Message);
    }

    private static string PathOf(string file) => Repository.PathOf("tests", "Generator.Tests", file);

    private static IEnumerable<string> NamesIn(string file) => File.ReadLines(PathOf(file)).Select(line => line.Split(' ')[0]);

    private static IMemoryProcess New(string name) =>
        Today.Value.Class("AtRunTime").Type.GetMethod(name, BindingFlags.Public | BindingFlags.Static)?.Invoke(null, []) as IMemoryProcess
        ?? Today.Value.Class(name).New(0);

    private static (byte[] Saved, double[] Samples) Read(string file, string name)
    {
        string[] words = File.ReadLines(PathOf(file)).Select(line => line.Split(' ')).Single(words => words[0] == name);
        return (Convert.FromBase64String(words[1]), [.. words.Skip(2).Select(word => double.Parse(word, CultureInfo.InvariantCulture))]);
    }
}
