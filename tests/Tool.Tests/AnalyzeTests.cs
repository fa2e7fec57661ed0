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

    [Fact]
    public void NamesTheOptionThatMendsACorrelation()
    {
        string file = Save("c.csv", "1\n0.9\n0\n");
        Refused("--dt", "analyze --correlation", file);
        Refused("--white-noise 0.28", "analyze --dt 1 --correlation", file);
        Close.Absolute(1.28, (double)Json("analyze --dt 1 --white-noise 0.28 --correlation", file)["variance"]!, 1e-9);
    }

    [Theory]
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
