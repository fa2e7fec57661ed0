using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class PublishedResultTests : ToolTest
{
    [PublicDataFact]
    public void Sunspots()
    {
        JsonNode fit = FitOf("sunspots.csv", "--order 4 --method yule-walker");
        Close.All(
            [1.2831003105694765, -0.45240924374091945, -0.20770298557575195, 0.047943648089542337], Numbers(fit["coefficients"]), 1e-12);
        Close.Relative(16.808022730464351, (double)fit["sigma"]!, 1e-12);
        Close.All(
            [1.30934186, -0.48086633, -0.20185982, 0.05501941], Numbers(FitOf("sunspots.csv", "--order 4")["coefficients"]), 1e-8);
        Assert.DoesNotContain("trend", Warnings(fit));

        // The mean is 49.75 and the standard deviation 40.39, and Φ(−1.232) = 0.109.
        Assert.Contains("11% of the model's values are negative", Warnings(fit));
    }

    [PublicDataFact]
    public void CarbonDioxideHasWeeklyDatesGapsAndATrend()
    {
        JsonNode fit = FitOf("co2.csv", "--order 2");
        Assert.Equal(
            (2284, 59, 7.0, "day"), ((int)fit["rows"]!, (int)fit["gaps"]!, (double)fit["timeStep"]!, (string)fit["timeUnit"]!));
        Assert.Contains("has a trend", Warnings(fit));
        Assert.DoesNotContain("uneven", Warnings(fit));
    }

    [PublicDataTheory]
    [InlineData("NileRiverMin.csv", 663, 1148.1252, 0.574938, 1e-6)]
    [InlineData("Lew.dat", 200, -177.435, -0.307304800605679, 1e-14)]
    [InlineData("Mavro.dat", 50, 2.001856, 0.937989183438248, 1e-12)]
    [InlineData("NumAcc4.dat", 1001, 10000000.2, -0.999, 1e-9)]
    public void LagOneAutocorrelation(string file, int rows, double mean, double correlation, double tolerance)
    {
        JsonNode fit = FitOf(file, "--order 1 --method yule-walker");
        Assert.Equal(rows, (int)fit["rows"]!);
        Close.Relative(mean, (double)fit["mean"]!, 1e-7);
        Close.All([correlation], Numbers(fit["coefficients"]), tolerance);
    }

    [PublicDataFact]
    public void AnOscillatorsNoiseSurvivesItsMean()
    {
        JsonNode fit = FitOf("ocxo_frequency.txt", "--order 8");
        Assert.Equal((19_982, 1.0), ((int)fit["rows"]!, (double)fit["timeStep"]!));
        Assert.InRange((double)fit["mean"]! / (double)fit["sigma"]!, 3e9, 3e10);
    }

    [PublicDataFact]
    public void GromacsOutputHasManyColumnsAndThreeJumps()
    {
        Refused("2 'Bond', 3 'G96Angle'", "fit", PublicData.PathOf("irregular.xvg"));
        JsonNode fit = FitOf("irregular.xvg", "--column Bond");
        Assert.Equal((151, 2000.0), ((int)fit["rows"]!, (double)fit["timeStep"]!));
        Assert.Contains("3 jumps", Warnings(fit));
    }

    private JsonNode FitOf(string file, string options) => Json($"fit {options}", PublicData.PathOf(file));
}
