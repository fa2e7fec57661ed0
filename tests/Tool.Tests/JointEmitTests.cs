using System.Text.Json.Nodes;
using KernelGen.Channels;
using KernelGen.Tests.Fitting;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests.Tool;

/// <summary>Builds the classes that <c>--emit</c> writes for several columns, as C# 9.</summary>
public class JointEmitTests : ToolTest
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void ASimulatedNetworkComesBackAndItsClassReproducesIt()
    {
        const string Attributes = """
            [MemoryProcess(0.25, Channels = 2, Damping = 1), Channel(1, Sigma = 0.58309518948453), ChannelCorrelation(0.51449575542753)]
            [DeltaKernel(0.5, 0.5, From = 1, To = 0), DeltaKernel(-1.5, 1.5, From = 0, To = 1)]
            """;

        // The covariances of that equation at the times 0, 1 and 2, by quadrature of its spectrum.
        (int Lag, double[] Entries)[] theory =
            [(0, [0.68267, -0.00063, -0.00063, 0.50733]), (4, [0.25788, -0.28977, 0.18437, 0.29408]), (8, [-0.03997, -0.28213, 0.42248, 0.07495])];
        double[][] data = Simulate(TestProject.Of(Attributes).InDebug().Run().Class(), 100_000);

        (JsonNode fit, GeneratedClass built) = Emit([data[0], [.. data[1].Select(value => value + 5)]], "--dt 0.25");

        // The longer delay is six steps, and the trapezoid scheme reaches one further.
        Assert.Equal(("good", 0.25), ((string)fit["verdict"]!, built.Channels.TimeStep));
        Assert.InRange((int)fit["order"]!, 7, 9);
        AssertSameModel(fit, built);
        Close.All([0, 5], Numbers(fit["means"]), 0.02);

        // A covariance of 100,000 frames has a standard error of 0.011 or less, and the scheme is off by 0.005 or less.
        double[][] again = Simulate(built, 100_000);
        foreach ((int lag, double[] entries) in theory)
        {
            double[] modelled = built.Channels.Covariance(lag).ByRows();
            Close.All(entries, modelled, 0.05);
            Close.All(modelled, [.. from later in again from earlier in again select later.Skip(lag).Zip(earlier, (x, y) => x * y).Average()], 0.045);
        }
    }

    [Theory]
    [InlineData("--order 0")]
    [InlineData("--order 6 --method yule-walker")]
    public void TheClassIsTheFitWhateverTheUnitsAndGaps(string options)
    {
        double[][] pair = Columns.OfOrderTwo(500, 1);
        double[][] columns = [[.. pair[0].Select(x => 1e9 * x)], pair[1], [.. Series(500).Select(x => 1e-9 * x)]];

        (JsonNode fit, GeneratedClass built) = Emit(columns.WithGaps(0.05, 1), $"--dt 0.1 {options}");

        AssertSameModel(fit, built);
    }

    [Fact]
    public void NearlyEqualColumnsGetAdviceThatWorks()
    {
        double[][] pair = Columns.OfOrderTwo(2000, 1);
        double[] twin = [.. pair[0].Zip(pair[1], (a, b) => a + 2e-5 * b)];

        (_, _, string told) = Run($"fit {Chosen(2)} --dt 1 --name Twins --emit", PathOf("twins"), Save("twins.csv", Table([pair[0], twin])));
        (JsonNode fit, GeneratedClass built) = Emit([pair[0], [.. twin.Zip(pair[0], (b, a) => b - a)]], "--dt 1");

        Assert.Contains("fit one of them and their difference", told);
        Assert.Equal("", Warnings(fit));
        AssertSameModel(fit, built);
    }

    /// <summary>Users keep such files in their projects. They are never to be edited or written anew.</summary>
    [Fact]
    public void FormatOneStillBuilds()
    {
        GeneratedClass built = Build(Repository.PathOf("tests", "Tool.Tests", "Fixtures", "Release0.3.0"), "Pair");

        // What the command printed when it wrote them.
        Close.All([0.44069237660788274, 0.10018537709619846, 0.3896902562060173, 0.44747552700827303], Coefficients(built, 1), 1e-10);
        Close.All([0.03807757682428995, 0.057708126943271425, 0.19660211731122115, 0.027247011940286576], Coefficients(built, 2), 1e-10);
        Close.All([0.1265776551598916, 0.04588169060529542, 0.04588169060529542, 0.13837986573746613], built.Channels.Covariance(0).ByRows(), 1e-10);
    }

    private static double[][] Simulate(GeneratedClass process, int frames)
    {
        double[] samples = new double[2 * frames];
        process.NewChannels(seed: 1).Fill(samples);
        return [[.. samples.Where((_, i) => i % 2 == 0)], [.. samples.Where((_, i) => i % 2 == 1)]];
    }

    private static double[] Coefficients(GeneratedClass built, int lag)
    {
        var network = (Network)built.Channels.System;
        return Columns.Coefficients(
            [.. network.Couplings.SelectMany(coupling => coupling.Taps.Select((tap, k) => (k + 1, coupling.To, coupling.From, tap)))], network.Channels, lag);
    }

    // Each number is compared in units of the standard deviations.
    private static void AssertSameModel(JsonNode fit, GeneratedClass built)
    {
        int size = built.Channels.Channels;
        double[] variance = Entries(fit["covariance"]);
        double[] Scaled(double[] matrix, double power) =>
            [.. matrix.Select((entry, k) => entry / Math.Sqrt(variance[k / size * (size + 1)]) * Math.Pow(variance[k % size * (size + 1)], power))];

        Assert.Equal(Numbers(fit["means"]), built.Type.GetField("Means")!.GetValue(null));
        Close.All(Scaled(variance, -0.5), Scaled(built.Channels.Covariance(0).ByRows(), -0.5), 1e-9);
        foreach ((int index, JsonNode? coefficients) in fit["coefficients"]!.AsArray().Index())
            Close.All(Scaled(Entries(coefficients), 0.5), Scaled(Coefficients(built, index + 1), 0.5), 1e-8);
        Close.All(new double[size * size], Scaled(Coefficients(built, (int)fit["order"]! + 1), 0.5), 1e-8);
    }

    private static GeneratedClass Build(string folder, string name)
    {
        string file = name.Split('.')[^1];
        var project = new TestProject(File.ReadAllText(Path.Combine(folder, $"{file}.cs"))) { Language = LanguageVersion.CSharp9 };
        return project.InDebug().WithFile($"/app/{file}.correlation.csv", File.ReadAllText(Path.Combine(folder, $"{file}.correlation.csv"))).Run().Class(name);
    }

    private (JsonNode Fit, GeneratedClass Class) Emit(double[][] columns, string options)
    {
        JsonNode fit = Json($"fit {Chosen(columns.Length)} {options} --name Lab.Fitted --emit", Folder, Save("data.csv", Table(columns)));
        Assert.StartsWith("# KernelGen channel correlation table, format 1\n", File.ReadAllText(PathOf("Fitted.correlation.csv")));
        return (fit, Build(Folder, "Lab.Fitted"));
    }
}
