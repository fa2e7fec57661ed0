using System.Text.Json.Nodes;
using KernelGen.Tool.Fitting;

namespace KernelGen.Tests.Tool;

public class EmitTests : ToolTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(12)]
    public void TheTableGivesBackTheFittedModel(int order)
    {
        JsonNode fit = Json(
            $"fit --dt 0.0333333333333 --order {order} --name Wind --emit", Folder, Save("a.csv", Rows(Series(500))));
        JsonNode read = Json("analyze --correlation", PathOf("Wind.correlation.csv"));
        Close.All(order == 0 ? [0] : Numbers(fit["coefficients"]), Numbers(read["coefficients"]), 1e-12);
        Close.Relative((double)fit["sigma"]!, (double)read["sigma"]!, 1e-12);
        Assert.Equal(0.0333333333333, (double)read["timeStep"]!);
        Assert.Contains("[MemoryProcess(timeStep: 0.0333333333333)]", File.ReadAllText(PathOf("Wind.cs")));
        Assert.StartsWith(RecurrenceTable.CorrelationFormat, File.ReadAllText(PathOf("Wind.correlation.csv")));
    }

    /// <summary>Users keep these files in their projects. The fixture is never to be edited or written anew.</summary>
    [Fact]
    public void FormatOneStillOpens()
    {
        JsonNode read = Json(
            "analyze --correlation", Repository.PathOf("tests", "Tool.Tests", "Fixtures", "format1.correlation.csv"));
        Assert.Equal(0.1, (double)read["timeStep"]!);
        Close.All(
            [0.97350768717443, -0.01380763917763, -0.014394849715709, -0.046918952122512], Numbers(read["coefficients"]), 1e-12);
        Close.Relative(1.8846816806796, (double)read["sigma"]!, 1e-12);
    }

    /// <summary>Frozen as the one above. It was fitted to white noise and a slow relaxation, whose variance was 1.1586.</summary>
    [Fact]
    public void FormatOneOfASpectrumStillOpens()
    {
        JsonNode read = Json(
            "analyze --dt 0.1 --depth 8000 --tolerance 0.01 --spectrum", Repository.PathOf("tests", "Tool.Tests", "Fixtures", "format1.spectrum.csv"));
        Close.Relative(1.1586, (double)read["variance"]!, 0.01);
    }

    [Fact]
    public void NeverOverwritesWithoutForce()
    {
        string data = Save("a.csv", Rows(Series(100)));
        Save("Wind.correlation.csv", "mine");
        Refused("--force", "fit --name Wind --emit", Folder, data);
        Assert.Equal("mine", File.ReadAllText(PathOf("Wind.correlation.csv")));
        Assert.False(File.Exists(PathOf("Wind.cs")));
        Succeed("fit --force --name Wind --emit", Folder, data);
        Assert.Contains("partial class Wind", File.ReadAllText(PathOf("Wind.cs")));
        Refused("overwrite the input", "fit --report", data, data);
    }

    [Fact]
    public void ASeriesWithoutNoiseGetsNoClass()
    {
        Refused("so little noise", "fit --dt 1 --name Wind --emit", Folder, Save("a.csv", Rows(Enumerable.Range(0, 200).Select(i => Math.Sin(0.3 * i)))));
        Assert.False(File.Exists(PathOf("Wind.cs")));
    }

    [Fact]
    public void PrintsThePathFromTheProject()
    {
        Save("App.csproj", "<Project />");
        string output = Succeed("fit --name Lab.Wind --emit", PathOf("R&D;1"), Save("a.csv", Rows(Series(100))));
        Assert.Contains("<AdditionalFiles Include=\"R&amp;D%3B1/Wind.correlation.csv\" />", output);
        Assert.Contains("namespace Lab\n{", File.ReadAllText(PathOf("R&D;1/Wind.cs")));
    }

    [Theory]
    [InlineData("class")]
    [InlineData("2fast")]
    [InlineData("../Wind")]
    [InlineData("Wind{}")]
    [InlineData("Model")]
    public void RefusesANameThatWouldNotBuild(string name) => Refused("--name", $"fit a.csv --name {name} --emit", Folder);

    [Fact]
    public void TitlesStayText()
    {
        string data = Save(
            "a.csv", "t,\"<script>x</script> & \"\"q\"\"\nclass X {}\u001b[0m\"\n" + Rows(Series(100), i => $"{i}"));
        string output = Succeed("fit --name Wind --emit", Folder, "--report", PathOf("r.html"), data);
        Assert.DoesNotContain('\e', output);
        Assert.DoesNotContain("<script", File.ReadAllText(PathOf("r.html")));
        string comment = Assert.Single(File.ReadAllLines(PathOf("Wind.cs")), line => line.Contains("class X"));
        Assert.StartsWith("/// A process fitted to '&lt;script&gt;", comment);
    }
}
