using System.Text.Json.Nodes;
using KernelGen.Tests.Fitting;
using KernelGen.Tool.Fitting.Means;

namespace KernelGen.Tests.Tool;

/// <summary>Steady cycles, and <c>--cycle</c>. The records have a value each hour.</summary>
public class CycleTests : ToolTest
{
    private static readonly double[] Noise = Samples.Relaxing(24 * 70, 0.3, 1, 1);

    [Theory]
    [InlineData("sine", "--cycle 86400")]
    [InlineData("office hours", "--cycle 86400")]
    [InlineData("weekends", "--cycle 86400 --cycle 604800")]
    [Trait("Speed", "Slow")]
    public void ACycleIsNamedAndItsRemovalLeavesTheNoise(string shape, string options)
    {
        string table = Hourly(Noise.Select((noise, hour) => noise + shape switch
        {
            "sine" => Math.Sin(2 * Math.PI * hour / 24),
            "office hours" => hour % 24 is >= 9 and < 17 ? 4 : 0,
            _ => 3 * Math.Sin(2 * Math.PI * hour / 24) + (hour % 168 >= 120 ? 3 : 0),
        }));

        JsonNode plain = Fit(table), fit = Fit(table, options);

        Assert.NotEqual("good", (string)plain["verdict"]!);
        Assert.Contains($"Remove it with {options}.", Warnings(plain));
        Assert.Equal("good", (string)fit["verdict"]!);

        // The weekly cycle takes up to 168 numbers from 1,680, and so up to a tenth of the noise.
        Close.Relative(Samples.Autocovariance(Noise, 0)[0], (double)fit["variance"]!, 0.1);
    }

    // Every 20th, 3rd or 25th harmonic of these periods folds to within one or a few frequencies of another.
    [Theory]
    [InlineData(2.8572)]
    [InlineData(2.8573)]
    [InlineData(3.0005)]
    [InlineData(3.0003004)]
    [InlineData(8.333)]
    [InlineData(8.3325)]
    [InlineData(6.6667)]
    [InlineData(6.66668)]
    [InlineData(2.22223)]
    public void APeriodNearASimpleFractionTakesNoHarmonicsFromTheNoise(double period)
    {
        double[] series = [.. Samples.Relaxing(10_000, 0.1, 1, 1).Select((noise, n) => noise + 0.2 * Math.Sin(2 * Math.PI * n / period))];

        Assert.Single(CycleFit.Of(series, [period], hasSlope: false).Cycles[0].Harmonics);
    }

    [Fact]
    public void ASharpCycleKeepsTheHarmonicsThatFoldIntoClusters()
    {
        double[] pulses = [.. Samples.White(2401, 0.2, 1).Select((noise, n) => noise + (n / 24.013 % 1 < 0.08 ? 5 : 0))];

        // The harmonics below the Nyquist frequency alone leave a variance of 0.27, and the noise has 0.04.
        Assert.InRange(CycleFit.Of(pulses, [24.013], hasSlope: false).Residuals.Average(value => value * value), 0.02, 0.08);
    }

    // Each amplitude has a standard error of 0.1·√(2/1,200) = 0.004.
    [Fact]
    public void APeriodNeedNotBeWholeStepsAndGapsDoNotBiasIt()
    {
        double[] tide = [.. Samples.White(1500, 0.1, 1).Select((noise, hour) => noise + 2 * Math.Cos(2 * Math.PI * hour / 12.42) - Math.Sin(4 * Math.PI * hour / 12.42))];

        JsonNode cycle = Fit(Hourly(tide.WithGaps(0.2, 1, run: 5)), "--cycle 12.42h")["removedCycles"]![0]!;

        Close.Relative(12.42 * 3600, (double)cycle["period"]!, 1e-9);
        Close.All([2, 0], Numbers(cycle["cosines"]).AsSpan(0, 2), 0.02);
        Close.All([0, -1], Numbers(cycle["sines"]).AsSpan(0, 2), 0.02);
    }

    // A false harmonic has a chance of a few percent, since the noise is itself estimated.
    [Fact]
    public void ASineSeldomGetsMoreHarmonics()
    {
        int Harmonics(int seed) => CycleFit.Of([.. Samples.Relaxing(1728, 0.2, 0.5, seed).Select((noise, n) => noise + 2 * Math.Sin(2 * Math.PI * n / 288))], [288], hasSlope: false)
            .Cycles[0].Harmonics.Length;

        Assert.InRange(Enumerable.Range(0, 40).Count(seed => Harmonics(seed) > 1), 0, 5);
    }

    [Fact]
    public void FourDaysShowADailyCycle() => Assert.Contains(
        "Remove it with --cycle 86400.", Warnings(Fit(Hourly(Noise[..96].Select((noise, hour) => noise + 2.5 * Math.Sin(2 * Math.PI * hour / 24))))));

    [Fact]
    public void AResonanceIsNoCycle()
    {
        double[] resonance = [2 * 0.99 * Math.Cos(2 * Math.PI / 24), -0.99 * 0.99];
        foreach (int seed in Enumerable.Range(1, 5))
            Assert.DoesNotContain("steady cycle with", Warnings(Fit(Samples.Autoregression(resonance, 2000, seed), "--dt 1")));
    }

    [Fact]
    public void EachOfSeveralColumnsLosesItsOwnCycle()
    {
        double[][] columns = [[.. Noise.Select((noise, hour) => noise + 2 * Math.Cos(2 * Math.PI * hour / 24))], Samples.White(Noise.Length, 1, 2)];

        JsonNode fit = Fit(columns, "--cycle 24");

        Assert.Contains("In column 'a', the series has a steady cycle with a period of 24.", Warnings(Fit(columns)));
        Assert.Equal("good", (string)fit["verdict"]!);

        // The standard error is 0.07 in the first column, and less in the second.
        Close.All([2, 0], [.. fit["removedCycles"]!.AsArray().Select(cycles => (double)cycles![0]!["cosines"]![0]!)], 0.25);
    }

    [Theory]
    [InlineData(0.01, "--cycle 20", "--model step")]
    [InlineData(0, "--model ar", "")]
    [Trait("Speed", "Slow")]
    public void ASquareWaveGetsAdviceThatGivesAClass(double noise, string advice, string rest)
    {
        string file = Save("square.txt", Rows(Samples.White(600, 1, 1).Select((value, i) => noise * value + (i % 20 < 10 ? 1 : -1))));

        Refused(advice, "fit --dt 1 --model step --name Square --emit", Folder, file);
        Succeed($"fit --dt 1 {advice} {rest} --name Square --emit", Folder, file);

        Assert.Contains("partial class Square", File.ReadAllText(PathOf("Square.cs")));
    }

    [Theory]
    [InlineData("daily", "must be a positive number")]
    [InlineData("0", "must be a positive number")]
    [InlineData("24", "shorter than two time steps")]
    [InlineData("1year", "needs a record of two periods")]
    public void APeriodThatTheRecordCannotShowIsRefused(string period, string cause) =>
        Refused(cause, $"fit --cycle {period}", Save("a.csv", Hourly(Noise)));

    [Fact]
    public void APeriodWithAUnitNeedsTimesWithOne() => Refused("--time-unit", "fit --dt 1 --cycle 24h", Save("a.csv", Rows(Noise)));

    private static string Hourly(IEnumerable<double> values) => "time,v\n" + Rows(values, hour => $"{new DateTime(2024, 3, 1, 7, 0, 0).AddHours(hour):s}");
}
