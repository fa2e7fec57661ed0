using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>The fits that need the time step in seconds: a sensor's, and that of a clock's time errors.</summary>
public class SecondsTests : ToolTest
{
    // White noise of 0.01 at 200 Hz has the density 0.01/√200. Its estimate has a standard error of 1.1%.
    private static readonly double[] Rates = Samples.White(4000, 0.01, 1);

    private static readonly double[] Frequencies = [.. Samples.White(1000, 1e-11, 1).Select(noise => 1e-9 + noise)];

    [Theory]
    [InlineData(5_000_000_000)]
    [InlineData(83_000_000_000_000)]
    [InlineData(1_700_000_000_000_000)]
    public void TheUnitOfTicksSinceBootIsFoundOrAskedFor(long first)
    {
        string rows = Rows(Rates, row => $"{first + 5_000_000L * row}");

        Refused("Give it with --time-unit", "fit --model sensor", Save("a.csv", "time,gx\n" + rows));
        Close.Relative(0.01 / Math.Sqrt(200), (double)Fit("time,gx\n" + rows, "--model sensor --time-unit ns")["density"]!, 0.04);
        Close.Relative(0.01 / Math.Sqrt(200), (double)Fit("time_ns,gx\n" + rows, "--model sensor")["density"]!, 0.04);
    }

    [Fact]
    public void AStepThatMayBeMillisecondsIsDoubted()
    {
        string table = "time,gx\n" + Rows(Rates, row => $"{5 * row}");

        JsonNode fit = Fit(table, "--model sensor");

        Assert.Equal("doubtful", (string)fit["verdict"]!);
        Assert.Contains("--time-unit", Warnings(fit));
        Assert.Equal("good", (string)Fit(table, "--model sensor --time-unit ms")["verdict"]!);
    }

    [Theory]
    [InlineData("x", 1)]
    [InlineData("x (ns)", 1e9)]
    public void TimeErrorsGiveTheFitOfTheirFrequency(string title, double perSecond)
    {
        JsonNode direct = Fit(Frequencies, "--dt 10");

        JsonNode fit = Fit($"time (s),{title}\n" + Rows(TimeErrors().Select(error => perSecond * error), row => $"{10 * row}"), "--phase");

        Close.Relative(Frequencies.Average(), (double)fit["mean"]!, 1e-9);
        Close.Relative((double)direct["variance"]!, (double)fit["variance"]!, 1e-6);
    }

    [Fact]
    public void AMissingTimeErrorSpoilsTwoFrequenciesOfItsOwnColumn()
    {
        double[] other = Samples.White(Frequencies.Length + 1, 1e-9, 2);
        other[500] = double.NaN;

        JsonNode fit = Fit(Table([TimeErrors(), other]), $"{Chosen(2)} --phase --dt 10 --order 1");

        Assert.Equal([0, 2], Numbers(fit["gaps"]));
        Close.Relative(Frequencies.Average(), Numbers(fit["means"])[0], 1e-9);
    }

    [Theory]
    [InlineData("phase (rad)", "an angle")]
    [InlineData("x (µm)", "a length")]
    [InlineData("x/nm", "a length")]
    [InlineData("TIE (UIpp)", "unit intervals")]
    public void AnotherQuantityIsNoTimeError(string title, string quantity) =>
        Refused($"holds {quantity}", "fit --phase --dt 1", Save("a.csv", $"{title}\n" + Rows(Rates)));

    [Fact]
    public void AnUnknownUnitOfTimeErrorsIsWarnedOf() =>
        Assert.Contains("taken to be in seconds", Warnings(Fit("x (counts)\n" + Rows(Rates), "--phase --dt 1")));

    // They are ten seconds apart.
    private static double[] TimeErrors()
    {
        double error = 0;
        return [0, .. Frequencies.Select(frequency => error += 10 * frequency)];
    }
}
