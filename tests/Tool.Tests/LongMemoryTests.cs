using System.Globalization;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class LongMemoryTests : ToolTest
{
    [Fact]
    public void AnalyzeGivesTheAllanCurveOfASensorAndItsReport()
    {
        JsonNode found = Json("analyze --sensor 3e-3 1e-3 2e-5 --dt 0.005 --depth 1e6 --tolerance 0.005 --report", PathOf("gyro.html"));

        Assert.InRange((double)found["approximation"]!["error"]!, 0, 0.005);
        Assert.Contains("exponential states", File.ReadAllText(PathOf("gyro.html")));
        Assert.Equal(7, found["allanDeviation"]!.AsArray().Count);
        foreach (JsonNode? point in found["allanDeviation"]!.AsArray())
        {
            double tau = (double)point!["tau"]!;
            Close.Relative(Math.Sqrt(9e-6 / tau + 0.44127e-6 + 4e-10 * tau / 3), (double)point["value"]!, 0.01, $"τ = {tau}");
        }
    }

    [Fact]
    public void NoisesAndFilesAddUp()
    {
        // White noise of 2 per hertz up to 5 Hz has the variance 10, blue noise of f per hertz 12.5, and the file 3.
        string file = Save("c.csv", "0,3\n0.1,0\n");

        Close.Relative(25.5, (double)Json("analyze --power-law 0 2 --power-law -1 1 --dt 0.1 --depth 100 --correlation", file)["variance"]!, 0.015);
        Close.Relative(13, (double)Json("analyze --dt 0.1 --depth 1 --correlation", file, "--spectrum", Save("s.csv", "0 1\n40 1\n"))["variance"]!, 1e-9);
    }

    [Fact]
    public void SimulateGivesTheSamplesOfTheLibrary()
    {
        double[] expected = new double[50];
        new SensorModel(1, 2, 3).Discretize(0.01, 1e5).CreateSimulator(seed: 7).Fill(expected);
        string[] rows = Succeed("simulate --sensor 1 2 3 --dt 0.01 --depth 1e5 --samples 50 --seed 7").Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(expected, rows.Skip(1).Select(row => double.Parse(row.Split(',')[1], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void AKernelTakesAToleranceOnlyWithATimeStep()
    {
        string file = Save("mu.csv", Rows(Enumerable.Range(0, 401).Select(i => Math.Exp(-i * 0.05)), i => $"{i * 0.05:F2}"));

        // With μ = e^(−t) and no damping, C(0) = 1.
        JsonNode found = Json("analyze --tolerance 0.01 --dt 0.05 --table", file);
        Assert.Equal(1, (int)found["approximation"]!["states"]!);
        Close.Relative(1, (double)found["variance"]!, 0.01);
        Refused("give --dt", "analyze --tolerance 0.01 --table", file);
    }

    [Fact]
    public void ACoarseStepIsOfferedTheExactScheme()
    {
        Assert.Contains("--scheme exact", Warnings(Json("analyze --step 2 1 --dt 0.5")));
        Assert.Empty(Warnings(Json("analyze --step 2 1 --dt 0.5 --scheme exact")));
    }
}
