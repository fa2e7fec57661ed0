using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>Clocks that are reset, rounded or badly written, and the sampling that they must not hide.</summary>
public class FaultyClockTests : ToolTest
{
    private static readonly DateTime Start = new(2024, 3, 5, 10, 0, 0);
    private static readonly double[] Values = Series(600);

    [Theory]
    [InlineData("time [ns]", 0, "s", "seem to be in ns")]
    [InlineData("time", 1_700_000_000, "min", "seem to be in s")]
    public void AUnitThatContradictsTheFileIsWarnedOf(string title, long origin, string unit, string warning)
    {
        string text = $"{title},v\n" + Rows(Values, i => $"{origin + 5 * i}");
        AssertRead(Fit(text, $"--order 1 --time-unit {unit}"), 5, 0, warning);
    }

    [Fact]
    public void RunsOfSamplesKeepTheirStepAndPauses()
    {
        static double Seconds(int i) => i / 100 * 3600 + i % 100 * 0.5;

        AssertRead(Read(i => $"{Start.AddSeconds(Seconds(i)):yyyy-MM-dd HH:mm:ss.f}"), 0.5, 5 * 7100);
        AssertRead(Read(i => $"{Seconds(i)}"), 36, 0, "give --dt 0.5.");
        AssertRead(Read(i => $"{Seconds(i)}", "--dt 0.5"), 0.5, 5 * 7100);
    }

    [Fact]
    public void AClockThatGoesBackDropsNoRows()
    {
        AssertRead(Read(i => $"{1000 + 10 * (i < 250 ? i : i - 249)}"), 10, 0, "starts again");
        AssertRead(Read(i => $"{Start.AddSeconds(i < 250 ? i : i - 5):s}"), 1, 0, "starts again");
        AssertRead(Read(i => $"{1_700_000_000 + (i < 250 ? i : i - 5)}"), 1, 0, "starts again");
    }

    [Fact]
    public void RowsThatALoggerSendsAgainCountOnce()
    {
        IEnumerable<int> rows = Enumerable.Range(0, 300).Concat(Enumerable.Range(250, 350));
        string text = "time,v\n" + string.Concat(rows.Select(i => $"{Start.AddSeconds(i):s},{Values[i]:R}\n"));
        AssertRead(Fit(text, "--order 1"), 1, 0, "overlap");
    }

    [Fact]
    public void ARestartFromAnEarlyCheckpointCountsOnce()
    {
        string abandoned = Rows([.. Values[..6], .. Series(300, seed: 2)], i => $"{i}");
        AssertRead(Fit("time,v\n" + abandoned + Rows(Values[5..], i => $"{5 + i}"), "--order 1"), 1, 0, "values differ");
    }

    [Theory]
    [InlineData("yyyy-MM-dd hh:mm:ss", 0)]
    [InlineData("yyyy-MM-dd hh:mm:ss", 5)]
    [InlineData("hh:mm:ss", 0)]
    public void AClockOfTwelveHoursRunsOn(string format, int later) =>
        AssertRead(Read(i => Start.AddHours(later).AddMinutes(10 * i).ToString(format, null)), 600, 0, "without AM and PM");

    [Fact]
    public void MillisecondsMayLackTheirZeros()
    {
        AssertRead(Read(i => $"{Start.AddSeconds(i / 50):HH:mm:ss}.{i % 50 * 20}"), 0.02, 0, "leading zeros");
        AssertRead(Read(i => $"{Start.AddMilliseconds(125 * i):HH:mm:ss.FFF}"), 0.125, 0);
    }

    [Fact]
    public void RoundedOrLateStampsLeaveNoGaps()
    {
        AssertRead(Read(i => $"{i * 0.0025:0.00e+00}"), 0.0025, 0);
        AssertRead(Read(i => $"{(i < 597 ? i * 0.01 : 5.991 + (i - 597) * 1e-4):F6}"), 0.01, 0);

        static string Seconds(int i) => $"{Start.AddSeconds(1.024 * i):s}";
        AssertRead(Read(Seconds), 1, 14, "only rounded, give --dt 1.024");
        AssertRead(Read(Seconds, "--dt 1.024"), 1.024, 0, "evenly sampled");
    }

    [Theory]
    [InlineData(0, -20)]
    [InlineData(0, 20)]
    [InlineData(599, 20)]
    public void AWildStampAtAnEndLeavesNoGap(int row, int years) =>
        AssertRead(Read(i => $"{Start.AddMinutes(i).AddYears(i == row ? years : 0):s}"), 60, 0, "far from all others");

    private static void AssertRead(JsonNode fit, double step, int gaps, string? warning = null)
    {
        Assert.Equal((step, gaps), ((double)fit["timeStep"]!, (int)fit["gaps"]!));
        Assert.Equal(Values.Average(), (double)fit["mean"]!, 1e-12);
        if (warning is not null)
            Assert.Contains(warning, Warnings(fit));
    }

    private JsonNode Read(Func<int, string> time, string options = "") =>
        Fit("time,v\n" + Rows(Values, time), $"--order 1 {options}");
}
