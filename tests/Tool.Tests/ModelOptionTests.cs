using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>What <c>fit --model</c> prints.</summary>
public class ModelOptionTests : ToolTest
{
    [Fact]
    public void AProcessHasItsEstimatesWithErrors()
    {
        JsonNode fit = Fit(Samples.Integrated(1, KernelKind.Step, 2, 1, 6000, 50, seed: 1), "--dt 0.05 --model step");

        foreach ((string name, double truth) in ((string, double)[])[("damping", 1), ("sigma", 1), ("noise", 0), ("strength", 2), ("depth", 1)])
        {
            double error = (double)fit["estimates"]![name]!["standardError"]!;
            Assert.InRange(error, 0, 0.3);
            Close.Absolute(truth, (double)fit["estimates"]![name]!["value"]!, 3.5 * error, name);
        }

        Assert.Equal(("step", "good", ""), ((string)fit["model"]!, (string)fit["verdict"]!, Warnings(fit)));
    }

    [Fact]
    public void ASensorsTermsAreInSecondsAndAnAbsentOneIsNamed()
    {
        double[] series = Samples.Sensor(20_000, 0.01, 1e-3, 0, 2e-3, seed: 1);

        JsonNode fit = Fit(series, "--dt 10 --time-unit ms --model sensor");

        // The standard errors are 0.5% and 7%.
        Close.Relative(1e-3, (double)fit["density"]!, 0.02);
        Close.Relative(2e-3, (double)fit["randomWalk"]!, 0.25);
        Assert.Equal((0, "good"), ((double)fit["biasInstability"]!, (string)fit["verdict"]!));
        Assert.Equal("The record cannot detect the bias instability B, so it is given as zero.", Warnings(fit));
    }

    [Fact]
    public void ARecurrenceSaysWhatItsDampingAndOrderMean()
    {
        string file = Save("a.csv", Rows(Samples.White(20_000, 1, 1).Zip(Samples.Relaxing(20_000, 0.002, 0.15, 2), (a, b) => a + b)));

        JsonNode fit = Json("fit --dt 1", file);

        Assert.Equal(("ar", "good"), ((string)fit["model"]!, (string)fit["verdict"]!));
        Assert.InRange((int)fit["states"]!, 1, (int)fit["order"]! - 1);
        Assert.Contains("depend on the time step", (string)fit["notes"]![0]!);
        Assert.Contains("go on past it", (string)fit["notes"]![1]!);
        Assert.Contains("depends on the time step and on noise", Succeed("fit --dt 1 --order 1", file));
    }
}
