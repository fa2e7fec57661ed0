using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class AnalyzeTests : ToolTest
{
    [Fact]
    public void GivesTheClosedFormsOfADelay()
    {
        JsonNode found = Json("analyze --delta 1 1");
        Assert.Equal("Oscillating", (string)found["regime"]!);
        Close.Absolute(0.318131505204764, (double)found["roots"]![0]!["real"]!, 1e-9);
        Close.Absolute(Math.PI / 2, (double)found["thresholds"]!["upper"]!, 1e-8);
        Close.Absolute(1 / Math.E, (double)found["thresholds"]!["oscillation"]!, 1e-6);
        Close.Relative((1 + Math.Sin(1)) / (2 * Math.Cos(1)), (double)found["variance"]!, 1e-7);

        var model = new MemoryModel(0, 1, MemoryKernel.Delta(1, 1));
        Close.Relative(model.Variance, model.Discretize((double)found["suitableTimeStep"]!).Variance, 0.01);
    }

    [Fact]
    public void AddsUpRepeatedKernelsWithNegativeNumbers()
    {
        JsonNode found = Json(
            "analyze --delta -0.5 1 --exponential 1 2 --damping 2 --delta .25 2 --exponential -1e-1 1 -3 --step -0.1 "
            + "1 --table", Save("mu.csv", "0,0.5\n0.5,0.25\n2,0\n"));
        var model = new MemoryModel(
            2, 1,
            MemoryKernel.Delta(-0.5, 1),
            MemoryKernel.Delta(0.25, 2),
            MemoryKernel.Exponential(1, 2),
            MemoryKernel.Exponential(-0.1, 1, -3),
            MemoryKernel.Step(-0.1, 1), MemoryKernel.Tabulated([0.5, 0.25, 0.25 * 2 / 3, 0.25 / 3, 0], 0.5));
        Close.Relative(model.Variance, (double)found["variance"]!, 1e-7);
    }

    [Fact]
    public void SetsSigmaFromTheVariance() =>
        Close.Relative(Math.Sqrt(12), (double)Json("analyze --damping 2 --variance 3")["sigma"]!, 1e-9);

    [Theory]
    [InlineData("--delta 2 1", "Diverging")]
    [InlineData("--damping 0", "Marginal")]
    public void DescribesWhatIsNotStationary(string model, string regime)
    {
        JsonNode found = Json($"analyze {model}");
        Assert.Equal(regime, (string)found["regime"]!);
        Assert.Null(found["variance"]);
    }

    [Fact]
    public void WarnsOfAPoorTimeStep()
    {
        Assert.Contains("off by", Warnings(Json("analyze --step 4 1 --dt 0.025 --scheme euler")));
        Assert.Equal("", Warnings(Json("analyze --step 4 1 --dt 0.025")));
        Assert.Contains("unstable", Warnings(Json("analyze --damping 10 --dt 1 --scheme euler")));
    }

    [Fact]
    public void ResamplesACorrelationAndFindsItsRoot()
    {
        string file = Save("c.csv", Rows(Enumerable.Range(0, 21).Select(i => Math.Exp(-0.2 * i)), i => $"{i / 10.0}"));
        JsonNode found = Json("analyze --dt 0.2 --variance 4 --correlation", file);
        Close.Absolute(2, (double)found["roots"]![0]!["real"]!, 1e-9);
        Close.Absolute(4, (double)found["variance"]!, 1e-9);
        Close.All([Math.Exp(-0.4)], Numbers(found["coefficients"]), 1e-12);
    }

    [Theory]
    [InlineData("--step 4 1 --dt 0.025", "Oscillating")]
    [InlineData("--dt 1 --depth 5 --correlation", "Decaying")]
    [InlineData("--dt 1 --correlation", "Stationary")]
    [InlineData("--power-law 1 1 --dt 1 --depth 1000", "Stationary")]
    public void TheJsonHasARegimeAndOnlyDocumentedFields(string model, string regime)
    {
        // The roots of 600 lags are not computed.
        string[] file = model.EndsWith("--correlation", StringComparison.Ordinal)
            ? [Save("c.csv", Rows(Enumerable.Range(0, 601).Select(lag => 1 / Math.Sqrt(1 + lag))))]
            : [];
        JsonNode found = Json($"analyze {model}", file);
        Assert.Equal(regime, (string?)found["regime"]);

        string manual = File.ReadAllText(Repository.PathOf("docs", "tool.md")).Split("\n## ").Single(part => part.StartsWith("analyze", StringComparison.Ordinal));
        Assert.All(found.AsObject().Select(field => field.Key).Append(regime), word => Assert.Contains($"`{word}`", manual));
    }

    [Fact]
    public void NamesTheOptionThatMendsACorrelation()
    {
        string file = Save("c.csv", "1\n0.9\n0\n");
        Refused("--dt", "analyze --correlation", file);
        Refused("--white-noise 0.28", "analyze --dt 1 --correlation", file);
        Close.Absolute(1.28, (double)Json("analyze --dt 1 --white-noise 0.28 --correlation", file)["variance"]!, 1e-9);
    }

    [Fact]
    public void ASpectrumGivesItsCorrelationUpToTheDepth()
    {
        // S = 2 − ω/π up to π has C(0) = 3/2 and C(1) = 2/π².
        string pairs = Save("s.csv", $"omega,S\n0,2\n{Math.PI:R},1\n"), single = Save("values.csv", "2\n1\n");
        JsonNode found = Json("analyze --dt 1 --depth 1 --spectrum", pairs);
        Close.Absolute(1.5, (double)found["variance"]!, 1e-12);
        Close.All([2 / (Math.PI * Math.PI) / 1.5], Numbers(found["coefficients"]), 1e-12);
        Assert.Contains("Raise --depth", Warnings(found));
        Close.Absolute(1.5, (double)Json($"analyze --dt 1 --depth 1 --spacing {Math.PI:R} --spectrum", single)["variance"]!, 1e-12);
        Refused("--spacing", "analyze --dt 1 --depth 1 --spectrum", single);
        Refused("--spectrum needs --depth", "analyze --dt 1 --spectrum", pairs);
        Refused("give --dt", "analyze --depth 1 --spectrum", pairs);
    }

    [Fact]
    public void DepthCutsAFileShort()
    {
        Assert.Equal(1, (int)Json("analyze --depth 1 --correlation", Save("c.csv", "0,1\n1,0.9\n2,0\n"))["order"]!);
        JsonNode cut = Json("analyze --depth 1 --table", Save("mu.csv", "0 2\n3 2\n"));
        Close.Relative((double)Json("analyze --step 2 1")["variance"]!, (double)cut["variance"]!, 1e-7);
    }

    [Theory]
    [InlineData("--damping 1 --depth 1", "--depth goes with")]
    [InlineData("--damping 1 --tolerance 0.1", "--tolerance goes with")]
    [InlineData("--power-law 1 1 --dt 1 --depth 9 --tolerance 1", "below 1")]
    [InlineData("--power-law 1 --dt 1 --depth 9", "EXPONENT LEVEL")]
    [InlineData("--power-law 7 1 --dt 1 --depth 9", "--power-law: exponent must be between")]
    [InlineData("--power-law 1 1 --dt 1", "--power-law needs --depth")]
    [InlineData("--power-law 1 1 --depth 9", "give --dt")]
    [InlineData("--sensor 1 -1 0 --dt 1 --depth 9", "--sensor: B must be")]
    [InlineData("--sensor 1 1 1 --dt 1 --depth 9 --variance 1", "Remove --variance")]
    [InlineData("--delta 2 1 --scheme exact", "--scheme exact needs")]
    [InlineData("", "Give a model")]
    [InlineData("--delta 1", "STRENGTH DELAY")]
    [InlineData("--delta 1 1 1 1", "STRENGTH DELAY")]
    [InlineData("--delta 1 1 --delta", "--delta")]
    [InlineData("--step 1 nan", "finite")]
    [InlineData("--delta 1 -1", "--delta: delay must be positive")]
    [InlineData("--damping 1 --sigma 1 --variance 1", "one of them")]
    [InlineData("--damping 1 --damping 2", "--damping")]
    [InlineData("--damping 1 --correlation c.csv", "--damping cannot")]
    [InlineData("--delta 2 1 --variance 1", "stationary")]
    public void RefusesInOneLine(string options, string cause) => Refused(cause, $"analyze {options}");
}
