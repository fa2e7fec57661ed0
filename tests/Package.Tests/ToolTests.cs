using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace KernelGen.Tests;

/// <summary>From a measured file to a running simulator, with nothing but the two packages.</summary>
[Collection(nameof(Packages))]
public class ToolTests(Packages packages)
{
    private const int Lags = 12;

    private const string Strict = """
        <OutputType>Exe</OutputType>
        <Nullable>enable</Nullable>
        <GenerateDocumentationFile>true</GenerateDocumentationFile>
        """;

    private const string Program = """
        using KernelGen;

        double[] samples = new double[1_000_000];
        new Wind(seed: 1).Fill(samples);
        System.Console.Write(System.Text.Json.JsonSerializer.Serialize(new
        {
            covariance = TimeSeries.Autocovariance(samples, 12),
            wind = (double[])[Wind.Mean, Wind.Discrete.TimeStep, Wind.Discrete.Sigma, .. Wind.Discrete.Coefficients(12)],
            hiss = (double[])[Lab.Hiss.Mean, Lab.Hiss.Discrete.TimeStep, Lab.Hiss.Discrete.Sigma, .. Lab.Hiss.Discrete.Coefficients(12)],
        }));
        """;

    [Fact]
    public void ThePackageHasItsNotices()
    {
        using ZipArchive package = ZipFile.OpenRead(
            Path.Combine(packages.Feed, $"KernelGen.Tool.{packages.Version}.nupkg"));
        Assert.NotNull(package.GetEntry("README.md"));
        Assert.NotNull(package.GetEntry("THIRD-PARTY-NOTICES.md"));
    }

    [Fact]
    public void AnEmittedClassBuildsAndHasTheCorrelationOfTheData()
    {
        string tools = packages.NewFolder("tools");
        string app = packages.NewProject("Fitted", Strict, "<ItemGroup><!-- tables --></ItemGroup>" + packages.Reference);
        Command.Run(
            tools,
            "dotnet",
            ["tool", "install", "KernelGen.Tool", "--tool-path", tools, "--source", packages.Feed, "--version", packages.Version]);
        string Fit(params string[] options) =>
            Command.Run(app, Path.Combine(tools, "kernelgen"), ["fit", "wind.csv", .. options]);

        double[] data = Recording();
        File.WriteAllLines(
            Path.Combine(app, "wind.csv"),
            data.Select((value, i) => string.Create(CultureInfo.InvariantCulture, $"{i / 30.0:F3},{value:R}"))
                .Prepend("time,speed <m/s> & gusts"));
        string printed = Fit("--emit", "Models", "--name", "Wind")
            + Fit("--order", "0", "--emit", ".", "--name", "Lab.Hiss");
        string project = Path.Combine(app, "Fitted.csproj");
        string items = string.Concat(printed.Split('\n').Where(line => line.Contains("<AdditionalFiles")));
        File.WriteAllText(project, File.ReadAllText(project).Replace("<!-- tables -->", items));
        File.WriteAllText(Path.Combine(app, "Program.cs"), Program);
        JsonNode found = JsonNode.Parse(Command.Run(app, "dotnet", ["run"]))!;

        Close.All(Parameters(Fit("--json")), Numbers(found["wind"]), 1e-10);
        Close.All(Parameters(Fit("--json", "--order", "0")), Numbers(found["hiss"]), 1e-10);

        // Beyond the order, data and model differ by the data's own error: about √(3.5/50,000) = 0.8% of C(0).
        double[] covariance = TimeSeries.Autocovariance(data, Lags);
        Close.All(covariance, Numbers(found["covariance"]), 0.03 * covariance[0]);
    }

    private static double[] Recording()
    {
        var random = new Random(1);
        double[] x = new double[50_100];
        for (int i = 2; i < x.Length; i++)
            x[i] = 1.2 * x[i - 1] - 0.6 * x[i - 2] + random.NextDouble() - 0.5;
        return [.. x.Skip(100).Select(value => value + 9)];
    }

    private static double[] Parameters(string json)
    {
        JsonNode fit = JsonNode.Parse(json)!;
        double[] coefficients = Numbers(fit["coefficients"]);
        return [(double)fit["mean"]!, 1.0 / 30, (double)fit["sigma"]!, .. coefficients, .. new double[Lags - coefficients.Length]];
    }

    private static double[] Numbers(JsonNode? array) => [.. array!.AsArray().Select(number => (double)number!)];
}
